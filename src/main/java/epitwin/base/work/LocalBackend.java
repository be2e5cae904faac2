package epitwin.base.work;

import epitwin.base.storage.Archive;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** This machine's threads. */
public record LocalBackend(int parallelism) implements Backend {
  @Override
  public void run(Work work, Consumer<Archive> results) {
    OrderedPool.map(
        LongStream.range(0, work.units()).iterator(),
        parallelism,
        unit -> work.compute(unit),
        results);
  }
}
