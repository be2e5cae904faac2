package epitwin.ensemble;

import epitwin.counts.CompiledModel;
import epitwin.errors.ComputationException;
import epitwin.scenario.EnsembleSettings;
import epitwin.scenario.Scenario;
import epitwin.text.Numbers;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Plays a scenario's runs on several threads. No result depends on how many. */
public final class Ensemble {
  private static final int BLOCKS_PER_THREAD = 16;
  private static final int LARGEST_BLOCK = 2000;
  private static final int BYTES_PER_INDIVIDUAL = 32;
  private static final int BYTES_PER_NODE = 32;
  private static final int BYTES_PER_EDGE_END = 12;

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
        threadsThatFit(scenario, threads),
        block -> workers.get().play(block, progress),
        result -> {
          totals.get(result.block().start()).merge(result.statistics());
          result.outcomes().forEach(outcomes);
        });
    return totals;
  }

  /** Each thread holds a whole population, so a large one gets fewer threads, or a refusal. */
  private static int threadsThatFit(Scenario scenario, int threads) {
    if (scenario.ensemble().engine() != EnsembleSettings.Engine.AGENTS) {
      return threads;
    }
    double individuals = scenario.typicalSize() * scenario.scale();
    double bytes =
        individuals
            * (BYTES_PER_INDIVIDUAL
                + scenario
                    .contacts()
                    .map(contacts -> BYTES_PER_NODE + BYTES_PER_EDGE_END * contacts.degree())
                    .orElse(0.0));
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new ComputationException(
          Numbers.brief(individuals)
              + " individuals need about "
              + Numbers.grouped((long) bytes >> 20)
              + " MB, and Java has "
              + Numbers.grouped(heap >> 20)
              + ". Use a smaller scale, the engine counts or tau-leap, or more heap, as in"
              + " EPITWIN_OPTS=-Xmx16g.");
    }
    return (int) Math.max(1, Math.min(threads, heap / (2 * bytes)));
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
