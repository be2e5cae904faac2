package epitwin.base.work;

import epitwin.base.errors.ComputationException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;

/** Works on tasks in parallel, and hands on their results in order with few held in memory. */
public final class OrderedPool {
  private OrderedPool() {}

  /** Calls {@code results} on the calling thread, and throws what the first failing task threw. */
  public static <T, R> void map(
      Iterator<T> tasks, int threads, Function<T, R> work, Consumer<R> results) {
    ExecutorService pool = Executors.newFixedThreadPool(threads, OrderedPool::daemon);
    try {
      Deque<Future<R>> pending = new ArrayDeque<>();
      while (tasks.hasNext() || !pending.isEmpty()) {
        while (tasks.hasNext() && pending.size() < 2 * threads) {
          T task = tasks.next();
          pending.add(pool.submit(() -> work.apply(task)));
        }
        results.accept(await(pending.remove()));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** A thread that does not keep the JVM alive. */
  public static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "epitwin-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** The future's value, or whatever its task threw. */
  public static <R> R await(Future<R> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ComputationException("The work was interrupted.", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }
}
