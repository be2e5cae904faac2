package epitwin.simulation.counts;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a model's runs move into lanes. Vector code is a hundred times slower until the JIT
 * has compiled it, so once a job has proved long, a thread of its own exercises the kernel. The
 * runs go on one by one until it is quick, and for good if it never is.
 */
final class LaneSupply {
  /** About a tenth of a second's worth. */
  private static final long EVENTS_OF_A_LONG_JOB = 10_000_000;

  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final int STEPS_OF_A_TRIAL = 200;
  private static final int WIDEST = 8;

  // A kernel is quick if an event takes no longer than this, which is still less than the scalar
  // loop needs.
  private static final double NANOSECONDS_PER_EVENT = 4;
  private static final double NANOSECONDS_PER_TERM = 0.2;

  private final LaneLayout layout;
  private final boolean possible;
  private final AtomicLong events = new AtomicLong();
  private volatile @Nullable LaneKernel kernel;

  LaneSupply(LaneLayout layout) {
    this.layout = layout;
    possible = LaneCompiler.canCompile(layout.terms()) && VectorModule.isWithinReach();
  }

  LaneLayout layout() {
    return layout;
  }

  boolean isPossible() {
    return possible;
  }

  /** Null until it is quick. */
  @Nullable LaneKernel kernel() {
    return kernel;
  }

  /** Counts events that were fired one by one, and would have gone into lanes. */
  void noteEvents(long more) {
    long before = events.getAndAdd(more);
    if (possible && before < EVENTS_OF_A_LONG_JOB && before + more >= EVENTS_OF_A_LONG_JOB) {
      Thread thread = new Thread(() -> VectorModule.load().ifPresent(this::warmUp), "lanes");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void warmUp(int width) {
    LaneKernel trial = LaneCompiler.compile(layout, Math.min(WIDEST, width));
    double[] before = layout.newChanging();
    double[] after = layout.newChanging();
    double[] fixed = layout.newFixed();
    long[] words = new long[LaneLayout.WORDS];
    double quick =
        (NANOSECONDS_PER_EVENT + NANOSECONDS_PER_TERM * layout.terms().size())
            * STEPS_OF_A_TRIAL
            * LaneLayout.LANES;
    for (long deadline = System.nanoTime() + PATIENCE.toNanos();
        kernel == null && System.nanoTime() < deadline; ) {
      long begun = System.nanoTime();
      for (int step = 0; step < STEPS_OF_A_TRIAL; step++) {
        trial.draw(words, words, fixed, LaneLayout.LANES);
        trial.fire(before, after, fixed, words, LaneLayout.LANES);
      }
      long taken = System.nanoTime() - begun;
      kernel = taken < quick ? trial : null;
      // The compiler needs a core more than this thread does.
      LockSupport.parkNanos(taken / 2);
    }
  }
}
