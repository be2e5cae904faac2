package epitwin.work;

import epitwin.storage.Archive;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** This machine's threads. */
public record LocalBackend(int parallelism) implements Backend {
  @Override
  public void run(Work work, long first, Consumer<Archive> results) {
    OrderedPool.map(
        LongStream.range(first, work.units()).iterator(),
        parallelism,
        unit -> work.compute(unit).forReading(),
        results);
  }
}
