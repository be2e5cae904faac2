package epitwin.spark;

import epitwin.errors.ComputationException;
import epitwin.errors.InputException;
import epitwin.errors.Location;
import epitwin.storage.Archive;
import epitwin.storage.ArchiveFile;
import epitwin.work.Backend;
import epitwin.work.Work;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Runs each unit as one Spark task, in waves whose results fit the driver's memory. */
public final class SparkBackend implements Backend {
  private static final ArchiveFile RESULT = new ArchiveFile("result", 1);
  private static final int TASKS_PER_CORE = 8;

  private final JavaSparkContext spark;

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
  }

  @Override
  public int parallelism() {
    return spark.defaultParallelism();
  }

  @Override
  public void run(Work work, Consumer<Archive> results) {
    Broadcast<Work> shared = spark.broadcast(work);
    for (long next = 0; next < work.units(); ) {
      List<Long> wave =
          LongStream.range(
                  next, Math.min(work.units(), next + (long) TASKS_PER_CORE * parallelism()))
              .boxed()
              .toList();
      for (byte[] result : collect(shared, wave)) {
        results.accept(unpack(result));
      }
      next += wave.size();
    }
  }

  private List<byte[]> collect(Broadcast<Work> shared, List<Long> wave) {
    try {
      return spark
          .parallelize(wave, wave.size())
          .map(unit -> pack(shared.value().compute(unit)))
          .collect();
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
}
