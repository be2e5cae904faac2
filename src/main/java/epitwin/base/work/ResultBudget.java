package epitwin.base.work;

import epitwin.base.errors.ComputationException;
import java.util.List;

/**
 * Decides how many bytes of results a cluster's driver takes at once. Units are computed in waves
 * that fill the cluster. A small result comes back with its task. A larger one stays where it was
 * computed and only its size comes back, so nothing is guessed from earlier results.
 *
 * @param limit the most bytes that Spark lets one job return, or 0 for no limit
 * @param heap the driver's largest heap, in bytes
 */
public record ResultBudget(long limit, long heap) {
  /** Room for the metrics that Spark adds to each task's result, and counts against the limit. */
  static final long TASK_OVERHEAD = 8 << 10;

  private static final int TASKS_PER_CORE = 8;
  private static final long MEBIBYTE = 1 << 20;

  /** The bytes of one job. The heap also holds Spark's copies, and the statistics being merged. */
  long bytes() {
    return limit == 0 ? heap / 8 : Math.min(limit, heap / 8);
  }

  /** How many units to compute at once, whatever the size of their results. */
  public int wave(int cores) {
    return (int) Math.max(1, Math.min((long) TASKS_PER_CORE * cores, bytes() / TASK_OVERHEAD));
  }

  /** The largest result that may come back with its task, in a wave of so many. */
  public long allowance(int tasks) {
    return Math.max(0, bytes() / tasks - TASK_OVERHEAD);
  }

  /**
   * How many of the waiting results to fetch next. It is at least the first.
   *
   * @param sizes their bytes, in the order of their units
   * @throws ComputationException if the first does not fit the limit even by itself
   */
  public int batch(List<Integer> sizes) {
    long total = sizes.get(0) + TASK_OVERHEAD;
    if (limit > 0 && total > limit) {
      // Twice the need, since later results can be larger.
      throw new ComputationException(
          "One task's result needs "
              + Math.floorDiv(total + 1023, 1024)
              + " KiB, and spark.driver.maxResultSize allows "
              + limit / 1024
              + " KiB. Give the same command again with --conf spark.driver.maxResultSize="
              + (2 * total / MEBIBYTE + 1)
              + "m before the jar's name. It goes on from the last save.");
    }
    int count = 1;
    while (count < sizes.size() && total + sizes.get(count) + TASK_OVERHEAD <= bytes()) {
      total += sizes.get(count++) + TASK_OVERHEAD;
    }
    return count;
  }
}
