package epitwin.simulation.counts;

import static java.util.Objects.requireNonNull;

import epitwin.model.EnsembleSettings;
import epitwin.model.Scenario;
import epitwin.simulation.run.GrowthCheck;
import epitwin.simulation.run.Run;
import epitwin.simulation.run.RunGroup;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs of the counts that share their working space, and move into {@link Lanes} once those are
 * ready.
 */
public final class CountGroup implements RunGroup {
  /** In a large group, lanes may become ready in the middle of a row. */
  private static final int RUNS_BETWEEN_LOOKS = 1024;

  private final CompiledModel compiled;
  private final List<CountRun> members = new ArrayList<>();
  private final @Nullable LaneSupply supply;
  private @Nullable Lanes lanes;

  public CountGroup(Scenario scenario, CompiledModel compiled, GrowthCheck growthCheck) {
    this.compiled = compiled;
    members.add(new CountRun(scenario, compiled, null, growthCheck));
    supply = runsAtOnce(scenario, compiled) > 1 ? requireNonNull(compiled.loop()).lanes() : null;
  }

  /** How many of a scenario's runs can advance at once in this JVM. */
  public static int runsAtOnce(Scenario scenario, CompiledModel compiled) {
    CompiledLoop loop = compiled.loop();
    return scenario.ensemble().engine() == EnsembleSettings.Engine.COUNTS
            && loop != null
            && loop.lanes().isPossible()
        ? LaneLayout.LANES
        : 1;
  }

  @Override
  public Run get(int index) {
    while (members.size() <= index) {
      members.add(members.get(0).companion());
    }
    return members.get(index);
  }

  @Override
  public void advanceTo(double time, int runs) {
    int done = 0;
    for (; done < runs && !hasLanes(); done += RUNS_BETWEEN_LOOKS) {
      oneByOne(members.subList(done, Math.min(runs, done + RUNS_BETWEEN_LOOKS)), time);
    }
    if (lanes != null && done < runs) {
      lanes.advance(members.subList(done, runs), time);
    }
  }

  private boolean hasLanes() {
    LaneKernel kernel = supply == null ? null : supply.kernel();
    if (lanes == null && kernel != null) {
      useLanes(kernel);
    }
    return lanes != null;
  }

  private void oneByOne(List<CountRun> runs, double time) {
    long events = 0;
    for (CountRun run : runs) {
      long before = run.process().events();
      run.advanceTo(time);
      events += run.process().events() - before;
    }
    if (supply != null && runs.size() >= Lanes.FEWEST) {
      supply.noteEvents(events);
    }
  }

  void useLanes(LaneKernel kernel) {
    lanes = new Lanes(requireNonNull(supply).layout(), kernel, compiled.changes());
  }
}
