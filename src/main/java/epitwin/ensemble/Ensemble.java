package epitwin.ensemble;

import epitwin.counts.CompiledModel;
import epitwin.scenario.Scenario;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Plays a scenario's runs on several threads. No result depends on how many. */
public final class Ensemble {
  private static final int BLOCKS_PER_THREAD = 16;
  private static final int LARGEST_BLOCK = 2000;

  private Ensemble() {}

  /**
   * The statistics of each start.
   *
   * @param outcomes gets every run's outcome in order, on the calling thread
   * @param progress is called after each run, on any thread
   * @throws ComputationException for the first run in order that fails
   */
  public static List<Statistics> run(
      Scenario scenario, int threads, Consumer<Outcome> outcomes, Runnable progress) {
    CompiledModel compiled = new CompiledModel(scenario.model());
    ThreadLocal<Worker> workers = ThreadLocal.withInitial(() -> new Worker(scenario, compiled));
    List<Statistics> totals =
        scenario.starts().stream().map(start -> new Statistics(scenario)).toList();
    OrderedPool.map(
        blocks(scenario, threads),
        threads,
        block -> workers.get().play(block, progress),
        result -> {
          totals.get(result.block().start()).merge(result.statistics());
          result.outcomes().forEach(outcomes);
        });
    return totals;
  }

  private static Iterator<Block> blocks(Scenario scenario, int threads) {
    int runs = scenario.ensemble().runs();
    long all = (long) runs * scenario.starts().size();
    int size =
        (int) Math.max(1, Math.min(LARGEST_BLOCK, all / ((long) threads * BLOCKS_PER_THREAD)));
    int perStart = (runs + size - 1) / size;
    return LongStream.range(0, (long) perStart * scenario.starts().size())
        .mapToObj(
            index -> {
              int first = (int) (index % perStart) * size;
              return new Block((int) (index / perStart), first, Math.min(size, runs - first));
            })
        .iterator();
  }
}
