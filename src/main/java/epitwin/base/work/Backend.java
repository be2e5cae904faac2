package epitwin.base.work;

import epitwin.base.storage.Archive;
import java.util.function.Consumer;

/** Somewhere to do work. */
public interface Backend extends AutoCloseable {
  /** How many units it can compute at once. */
  int parallelism();

  /** Computes the units, and hands on their results in order. */
  void run(Work work, Consumer<Archive> results);

  @Override
  default void close() {}
}
