package epitwin.simulation.ensemble;

import epitwin.base.storage.Archive;
import epitwin.base.work.Work;
import epitwin.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's runs as units of work: blocks of consecutive runs from one start. A result holds the
 * block's statistics and outcomes, or the failure of its first run that failed.
 */
final class RunBlocks implements Work {
  private static final long serialVersionUID = 1;

  private final Simulator.Source source;
  private final int starts;
  private final int runs;
  private final int firstStart;
  private final int firstRun;
  private final int blockSize;
  private final Ensemble.Detail detail;
  private transient @Nullable ThreadLocal<BlockRunner> workers;

  /** The runs after the first {@code done}, counted through all the starts. */
  RunBlocks(Simulator.Source source, long done, int blockSize, Ensemble.Detail detail) {
    this.detail = detail;
    this.source = source;
    Scenario scenario = source.simulator().scenario();
    starts = scenario.starts().size();
    runs = scenario.ensemble().runs();
    firstStart = (int) (done / runs);
    firstRun = (int) (done % runs);
    this.blockSize = blockSize;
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
          BlockRunner worker = workers().get();
          Outcome.save(
              worker.play(start, first, Math.min(blockSize, runs - first)),
              result.part("outcomes"));
          worker.statistics().save(result);
        });
  }

  private synchronized ThreadLocal<BlockRunner> workers() {
    if (workers == null) {
      workers = ThreadLocal.withInitial(() -> new BlockRunner(source.simulator(), detail));
    }
    return workers;
  }
}
