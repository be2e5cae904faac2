package epitwin.ensemble;

import epitwin.counts.CompiledModel;
import epitwin.scenario.Scenario;
import epitwin.scenario.ScenarioData;
import epitwin.storage.Archive;
import epitwin.work.Work;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's runs as units of work: blocks of consecutive runs from one start. A result holds the
 * block's statistics and outcomes, or the failure of its first run that failed.
 */
final class Runs implements Work {
  private static final long serialVersionUID = 1;

  private final String scenarioText;
  private final int starts;
  private final int runs;
  private final int firstStart;
  private final int firstRun;
  private final int blockSize;
  private transient @Nullable ThreadLocal<Worker> workers;

  /** The runs after the first {@code done}, counted through all the starts. */
  Runs(Scenario scenario, CompiledModel compiled, long done, int blockSize) {
    scenarioText = ScenarioData.text(scenario);
    starts = scenario.starts().size();
    runs = scenario.ensemble().runs();
    firstStart = (int) (done / runs);
    firstRun = (int) (done % runs);
    this.blockSize = blockSize;
    workers = ThreadLocal.withInitial(() -> new Worker(scenario, compiled));
  }

  @Override
  public long units() {
    return firstStart == starts
        ? 0
        : blocks(runs - firstRun) + (starts - firstStart - 1L) * blocks(runs);
  }

  private long blocks(int count) {
    return (count + blockSize - 1L) / blockSize;
  }

  @Override
  public Archive compute(long unit) {
    long later = unit - blocks(runs - firstRun);
    int start = later < 0 ? firstStart : (int) (firstStart + 1 + later / blocks(runs));
    int first = (int) (later < 0 ? firstRun + unit * blockSize : later % blocks(runs) * blockSize);
    return Work.attempt(
        result -> {
          Worker worker = workers().get();
          Outcome.save(
              worker.play(start, first, Math.min(blockSize, runs - first)),
              result.part("outcomes"));
          worker.statistics().save(result);
        });
  }

  private synchronized ThreadLocal<Worker> workers() {
    if (workers == null) {
      Scenario scenario = ScenarioData.parse(scenarioText);
      CompiledModel compiled = new CompiledModel(scenario.model());
      workers = ThreadLocal.withInitial(() -> new Worker(scenario, compiled));
    }
    return workers;
  }
}
