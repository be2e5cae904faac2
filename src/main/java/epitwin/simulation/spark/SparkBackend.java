package epitwin.simulation.spark;

import epitwin.base.errors.ComputationException;
import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.storage.Archive;
import epitwin.base.storage.ArchiveFile;
import epitwin.base.work.Backend;
import epitwin.base.work.ResultBudget;
import epitwin.base.work.Work;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Runs each unit as one Spark task, and takes the results within a {@link ResultBudget}. */
public final class SparkBackend implements Backend {
  private static final ArchiveFile RESULT = new ArchiveFile("result", 1);

  /** Executors count as registered once no more have joined for this long. */
  private static final Duration QUIET = Duration.ofSeconds(1);

  private final JavaSparkContext spark;
  private final ResultBudget budget;
  private boolean registered;

  /** Takes its master and settings from spark-submit. */
  public SparkBackend() {
    SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "Epitwin");
    if (!settings.contains("spark.master")) {
      throw new InputException(
          Location.of("--spark"),
          "No Spark master is set. Start Epitwin with spark-submit --master URL.");
    }
    spark = new JavaSparkContext(settings);
    spark.setLogLevel("WARN");
    // Spark reads this setting in bytes where it has no unit.
    budget =
        new ResultBudget(
            Math.max(0, settings.getSizeAsBytes("spark.driver.maxResultSize", "1g")),
            Runtime.getRuntime().maxMemory());
  }

  /** The cores that are there now. The first call waits for executors. */
  @Override
  public int parallelism() {
    if (!registered && !spark.isLocal()) {
      awaitExecutors();
      registered = true;
    }
    return spark.defaultParallelism();
  }

  /** Until they register, Spark reports two cores on a cluster of any size. */
  private void awaitExecutors() {
    // A job ends only once there is an executor, and makes an elastic cluster start one.
    onCluster(() -> spark.parallelize(List.of(0), 1).count());
    for (int cores = 0; cores < spark.defaultParallelism(); ) {
      cores = spark.defaultParallelism();
      LockSupport.parkNanos(QUIET.toNanos());
    }
  }

  @Override
  public void run(Work work, Consumer<Archive> results) {
    Broadcast<Work> shared = spark.broadcast(work);
    for (long next = 0; next < work.units(); ) {
      List<Long> units =
          LongStream.range(next, Math.min(work.units(), next + budget.wave(parallelism())))
              .boxed()
              .toList();
      // The disk leaves an executor's heap to its populations. Spark recomputes what is lost.
      JavaRDD<byte[]> wave =
          spark
              .parallelize(units, units.size())
              .map(unit -> pack(shared.value().compute(unit)))
              .persist(StorageLevel.DISK_ONLY());
      deliver(wave, results);
      wave.unpersist(false);
      next += units.size();
    }
  }

  private void deliver(JavaRDD<byte[]> wave, Consumer<Archive> results) {
    long allowance = budget.allowance(wave.getNumPartitions());
    List<Receipt> receipts =
        onCluster(() -> wave.map(result -> new Receipt(result, allowance)).collect());
    Deque<Integer> waiting =
        new ArrayDeque<>(
            IntStream.range(0, receipts.size())
                .filter(task -> receipts.get(task).result == null)
                .boxed()
                .toList());
    Deque<byte[]> fetched = new ArrayDeque<>();
    for (Receipt receipt : receipts) {
      if (receipt.result == null && fetched.isEmpty()) {
        int count = budget.batch(waiting.stream().map(task -> receipts.get(task).size).toList());
        int[] tasks = IntStream.generate(waiting::remove).limit(count).toArray();
        Arrays.stream(onCluster(() -> wave.collectPartitions(tasks))).forEach(fetched::addAll);
      }
      results.accept(unpack(receipt.result == null ? fetched.remove() : receipt.result));
    }
  }

  private static <T> T onCluster(Callable<T> job) {
    try {
      return job.call();
    } catch (Exception e) {
      // Spark throws checked exceptions that Java cannot see declared.
      throw new ComputationException(
          "The cluster failed: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
              + ". The same command goes on from the last save.",
          e);
    }
  }

  private static byte[] pack(Archive result) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    RESULT.write(result, bytes);
    return bytes.toByteArray();
  }

  private static Archive unpack(byte[] bytes) {
    try {
      return RESULT.read(new ByteArrayInputStream(bytes), Location.of("Spark"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    spark.close();
  }

  /** What a task returns: its result's size, and the result too if that is small enough. */
  private static final class Receipt implements Serializable {
    private final int size;
    private final byte @Nullable [] result;

    Receipt(byte[] result, long allowance) {
      size = result.length;
      this.result = size <= allowance ? result : null;
    }
  }
}
