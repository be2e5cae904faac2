package epitwin.study.run;

import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.simulation.agents.Epidemic;
import epitwin.simulation.agents.Transition;
import epitwin.simulation.run.RunAddress;
import epitwin.study.setup.PreparedScenario;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Who infected whom in one run. */
public final class TransmissionTree implements Consumer<Transition> {
  /** One spell of infection. */
  private static final class Case {
    private final double since;
    private int offspring;
    private boolean over;

    Case(double since) {
      this.since = since;
    }
  }

  private final Model model;
  private final RunAddress address;
  private final List<Case> cases = new ArrayList<>();
  private final Map<Long, Case> current = new HashMap<>();
  private final Set<Case> initial = new HashSet<>();
  private final DoubleStream.Builder intervals = DoubleStream.builder();
  private double[] generationIntervals = {};

  private TransmissionTree(Model model, RunAddress address) {
    this.model = model;
    this.address = address;
  }

  public RunAddress address() {
    return address;
  }

  /** Replays one run, and hands on each of its transitions. */
  public static TransmissionTree trace(
      Scenario scenario, RunAddress address, Consumer<Transition> transitions) {
    TransmissionTree lineage = new TransmissionTree(scenario.model(), address);
    Epidemic epidemic = PreparedScenario.of(scenario).simulator().newAgents();
    epidemic.population().listen(transitions.andThen(lineage));
    epidemic.start(address);
    epidemic.advanceTo(scenario.time().end());
    lineage.generationIntervals = lineage.intervals.build().toArray();
    return lineage;
  }

  @Override
  public void accept(Transition transition) {
    transition
        .infector()
        .ifPresent(
            id -> {
              Case source = caseOf(id);
              source.offspring++;
              // Nobody knows when the start's cases were infected.
              if (!initial.contains(source)) {
                intervals.add(transition.time() - source.since);
              }
            });
    Flow flow = transition.flow();
    if (model.isInfection(flow)) {
      current.put(transition.id(), open(transition.time()));
    } else if (model.isInfected(flow.from()) && !model.isInfected(flow.to())) {
      caseOf(transition.id()).over = true;
      current.remove(transition.id());
    }
  }

  private Case caseOf(long id) {
    return current.computeIfAbsent(
        id,
        unused -> {
          Case first = open(0);
          initial.add(first);
          return first;
        });
  }

  private Case open(double time) {
    Case opened = new Case(time);
    cases.add(opened);
    return opened;
  }

  /** The secondary cases of those infected in a span of time; empty if over 2% are not done. */
  public DoubleSummaryStatistics offspring(double from, double to) {
    List<Case> cohort =
        cases.stream().filter(each -> each.since >= from && each.since < to).toList();
    boolean complete = 50 * cohort.stream().filter(each -> !each.over).count() <= cohort.size();
    return cohort.stream()
        .filter(each -> complete)
        .mapToDouble(each -> each.offspring)
        .summaryStatistics();
  }

  public double lastInfection() {
    return cases.stream().mapToDouble(each -> each.since).max().orElse(0);
  }

  /** The times from an infector's own infection to each infection that it caused. */
  public double[] generationIntervals() {
    return generationIntervals.clone();
  }
}
