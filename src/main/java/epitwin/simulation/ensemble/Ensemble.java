package epitwin.simulation.ensemble;

import epitwin.base.errors.ComputationException;
import epitwin.base.work.Backend;
import epitwin.base.work.LocalBackend;
import epitwin.base.work.ProgressJournal;
import epitwin.base.work.Work;
import epitwin.model.Scenario;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plays a scenario's runs on several threads. No result depends on how many. */
public final class Ensemble {
  /** How closely the runs are watched. They are the same runs either way. */
  public enum Detail {
    COUNTS,
    /** Who infects whom as well, if the engine has individuals. */
    CASES
  }

  private static final int BLOCKS_PER_THREAD = 32;
  private static final int FEWEST_BLOCKS_PER_THREAD = 4;
  private static final int CELLS_PER_RUN_OF_A_BLOCK = 1500;
  private static final int LARGEST_BLOCK = 2000;

  private Ensemble() {}

  /**
   * The statistics of each start.
   *
   * @param outcomes gets every run's outcome in order, on the calling thread
   * @throws ComputationException for the first run in order that fails
   */
  public static List<Statistics> run(
      Simulator.Source source, int threads, Consumer<Outcome> outcomes) {
    return run(source, new LocalBackend(threads), ProgressJournal.NONE, outcomes);
  }

  /** Plays some consecutive runs from each start, on this thread. */
  public static Stream<Outcome> outcomes(Simulator simulator, int firstRun, int runs) {
    BlockRunner worker = new BlockRunner(simulator, Detail.COUNTS);
    return IntStream.range(0, simulator.scenario().starts().size())
        .boxed()
        .flatMap(start -> worker.play(start, firstRun, runs).stream());
  }

  /** The same on any backend, going on from whatever the journal holds. */
  public static List<Statistics> run(
      Simulator.Source source,
      Backend backend,
      ProgressJournal journal,
      Consumer<Outcome> outcomes) {
    return run(source, Detail.COUNTS, backend, journal, outcomes);
  }

  /** The same in any detail. */
  public static List<Statistics> run(
      Simulator.Source source,
      Detail detail,
      Backend backend,
      ProgressJournal journal,
      Consumer<Outcome> outcomes) {
    Scenario scenario = source.simulator().scenario();
    List<Statistics> totals =
        scenario.starts().stream().map(start -> new Statistics(scenario)).toList();
    journal
        .replay(record -> Outcome.restore(record, scenario).forEach(outcomes))
        .ifPresent(
            state ->
                IntStream.range(0, totals.size())
                    .forEach(start -> totals.get(start).merge(state.part("start " + start))));
    long all = (long) scenario.ensemble().runs() * totals.size();
    int blockSize =
        Math.max(
            blockSize(scenario, all / backend.parallelism()),
            source
                .simulator()
                .fillingLanes((all + backend.parallelism() - 1) / backend.parallelism()));
    MemoryBudget.fitted(backend, scenario)
        .run(
            new RunBlocks(
                source, totals.stream().mapToLong(Statistics::runs).sum(), blockSize, detail),
            result -> {
              Work.failure(result)
                  .ifPresent(
                      reason -> {
                        throw new ComputationException(reason);
                      });
              List<Outcome> block = Outcome.restore(result.part("outcomes"), scenario);
              totals.get(block.get(0).address().start()).merge(result);
              block.forEach(outcomes);
              journal.add(
                  result.part("outcomes"),
                  block.size(),
                  state ->
                      IntStream.range(0, totals.size())
                          .forEach(start -> totals.get(start).save(state.part("start " + start))));
            });
    return totals;
  }

  /** Each block's statistics are sent and merged whole, so many cells call for few blocks. */
  private static int blockSize(Scenario scenario, long runsPerThread) {
    long cells = (long) scenario.time().size() * scenario.model().variables().size();
    long worthMerging =
        Math.min(cells / CELLS_PER_RUN_OF_A_BLOCK, runsPerThread / FEWEST_BLOCKS_PER_THREAD);
    return (int)
        Math.max(
            1, Math.min(LARGEST_BLOCK, Math.max(worthMerging, runsPerThread / BLOCKS_PER_THREAD)));
  }
}
