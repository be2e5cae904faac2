package epitwin.study.fit;

import epitwin.base.errors.ComputationException;
import epitwin.base.storage.Archive;
import epitwin.base.work.Backend;
import epitwin.base.work.LocalBackend;
import epitwin.base.work.ProgressJournal;
import epitwin.base.work.Work;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.Draws;
import epitwin.model.Scenario;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;

/**
 * Where a fit's work is done. A fit decides each step from the results so far and from nothing
 * else, so it resumes by being handed the saved results in their order. For one fit.
 */
public final class FitJob {
  /** Hears how a fit is getting on. How long it will take is known only one stage at a time. */
  public interface Listener {
    /** A stage of so many units begins, such as "Agents, round 2". */
    void begin(String stage, long units);

    /** One of them is done. */
    void step();
  }

  /**
   * One of several computations that do not depend on each other. It may travel to a cluster with
   * all that it captures.
   */
  interface Task extends Serializable {
    void compute(FitProblem problem, int unit, Archive result);
  }

  private record Units(FitProblem problem, Task task, int first, long units) implements Work {
    @Override
    public Archive compute(long unit) {
      return Work.attempt(result -> task.compute(problem, first + (int) unit, result));
    }
  }

  /**
   * Rises with any release that changes a step of fitting, since saved results would then answer
   * other questions.
   */
  private static final int STEPS_VERSION = 1;

  private final Backend backend;
  private final ProgressJournal journal;
  private final Listener listener;
  private final Deque<Archive> saved = new ArrayDeque<>();

  public FitJob(Backend backend, ProgressJournal journal, Listener listener) {
    this.backend = backend;
    this.journal = journal;
    this.listener = listener;
    journal.replay(saved::add);
  }

  /** On this machine's threads, with nothing saved or shown. */
  public static FitJob local(int threads) {
    return new FitJob(
        new LocalBackend(threads),
        ProgressJournal.NONE,
        new Listener() {
          @Override
          public void begin(String stage, long units) {}

          @Override
          public void step() {}
        });
  }

  /** Names a fit for a {@link ProgressJournal}. */
  public static String task(Scenario scenario, Set<Method> methods, OptionalInt particles) {
    return "fit "
        + STEPS_VERSION
        + " "
        + Draws.VERSION
        + " "
        + new TreeSet<>(methods)
        + " "
        + particles.orElse(0)
        + "\n"
        + ScenarioWriter.text(scenario);
  }

  void begin(String stage, long units) {
    listener.begin(stage, units);
  }

  /** A stage of its own. */
  List<Archive> compute(String stage, FitProblem problem, int units, Task task) {
    begin(stage, units);
    return compute(problem, units, task);
  }

  List<Archive> compute(FitProblem problem, int units, Task task) {
    List<Archive> results = new ArrayList<>();
    while (results.size() < units && !saved.isEmpty()) {
      results.add(saved.remove());
      listener.step();
    }
    if (results.size() < units) {
      backend.run(
          new Units(problem, task, results.size(), (long) units - results.size()),
          result -> {
            results.add(result);
            journal.add(result, 1, state -> {});
            listener.step();
          });
    }
    results.stream()
        .flatMap(result -> Work.failure(result).stream())
        .findFirst()
        .ifPresent(
            reason -> {
              throw new ComputationException(reason);
            });
    return results;
  }
}
