package epitwin.base.work;

import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** One computation on a thread of its own, while the caller does another. */
public final class Background<T> implements AutoCloseable {
  private final FutureTask<T> task;

  public Background(Supplier<T> computation) {
    task = new FutureTask<>(computation::get);
    OrderedPool.daemon(task).start();
  }

  /** Waits for the result, and throws whatever the computation threw. */
  public T result() {
    return OrderedPool.await(task);
  }

  @Override
  public void close() {
    task.cancel(true);
  }
}
