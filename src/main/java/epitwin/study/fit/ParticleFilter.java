package epitwin.study.fit;

import epitwin.model.State;
import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.Run;
import epitwin.simulation.run.RunAddress;
import epitwin.simulation.run.RunGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The bootstrap filter (Gordon, Salmond and Smith 1993) with systematic resampling. Its estimate of
 * the likelihood itself, though not of the logarithm, has no bias. For one pass.
 */
final class ParticleFilter {
  /** A particle's history backwards, which its copies share. */
  private record Trail(@Nullable Trail before, Sighting sighting) {}

  private final RunGroup group;
  private final int size;
  private final DataRows rows;
  private final Observer observer;
  private final RandomStream random;
  private final long seed;
  private final double[] variables;
  private final RowWeigher weigher;

  // By particle. Its founder is the particle of time 0 that it descends from.
  private final double[] weights;
  private final int[] offspring;
  private final int[] founders;
  private final double[][] memories;
  private @Nullable Trail[] trails = {};

  ParticleFilter(RunGroup group, int size, DataRows rows, Observer observer, RandomStream random) {
    this.group = group;
    this.size = size;
    this.rows = rows;
    this.observer = observer;
    this.random = random;
    seed = random.nextLong();
    variables = new double[group.get(0).parameters().width()];
    weigher = new RowWeigher(rows);
    weights = new double[size];
    offspring = new int[size];
    founders = IntStream.range(0, size).toArray();
    memories = Stream.generate(observer::newMemory).limit(size).toArray(double[][]::new);
  }

  LogLikelihood run() {
    for (int k = 0; k < size; k++) {
      group.get(k).start(new RunAddress(seed, 0, k));
    }
    double logLikelihood = 0;
    double variance = 0;
    for (int row = 0; row < rows.observed(); row++) {
      group.advanceTo(rows.time(row), size);
      double highest = weigh(row);
      if (highest == Double.NEGATIVE_INFINITY) {
        return LogLikelihood.impossible(weigher.impossibility(row, size));
      }
      double total = 0;
      for (int k = 0; k < size; k++) {
        weights[k] = FastMath.exp(weights[k] - highest);
        total += weights[k];
      }
      logLikelihood += highest + FastMath.log(total / size);
      variance = row == rows.observed() - 1 ? relativeVariance(total) : 0;
      resample(row, total);
    }
    return new LogLikelihood(logLikelihood, Math.sqrt(-StrictMath.log1p(-variance)), "");
  }

  /**
   * One history given all the data, which then goes on through the forecast's rows; empty if the
   * data were impossible.
   */
  Optional<List<Sighting>> history() {
    trails = new Trail[size];
    if (!run().isPossible()) {
      return Optional.empty();
    }
    int chosen = random.nextInt(size);
    List<Sighting> history = new ArrayList<>();
    for (Trail trail = trails[chosen]; trail != null; trail = trail.before()) {
      history.add(trail.sighting());
    }
    Collections.reverse(history);
    Run run = group.get(chosen);
    for (int row = rows.observed(); row < rows.size(); row++) {
      run.advanceTo(rows.time(row));
      history.add(new Sighting(run.parameters(), new State(read(run))));
    }
    return Optional.of(history);
  }

  /** Puts each particle's log-weight in {@link #weights}, and returns the highest. */
  private double weigh(int row) {
    weigher.beginRow();
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < size; k++) {
      Run run = group.get(k);
      observer.observe(row, run.parameters(), read(run), memories[k], weigher);
      weights[k] = weigher.take();
      highest = weights[k] > highest ? weights[k] : highest;
      if (trails.length > 0) {
        trails[k] = new Trail(trails[k], new Sighting(run.parameters(), new State(variables)));
      }
    }
    return highest;
  }

  private double[] read(Run run) {
    int compartments = run.parameters().size();
    for (int i = 0; i < variables.length; i++) {
      variables[i] =
          (double) (i < compartments ? run.count(i) : run.history().total(i - compartments));
    }
    return variables;
  }

  /** From how unevenly the founders share the last weights (Chan and Lai 2013). */
  private double relativeVariance(double total) {
    double[] shares = new double[size];
    IntStream.range(0, size).forEach(k -> shares[founders[k]] += weights[k] / total);
    return Arrays.stream(shares).map(share -> (share - 1.0 / size) * (share - 1.0 / size)).sum();
  }

  /**
   * Survivors stay where they are, and their further offspring take the places of those who have
   * none.
   */
  private void resample(int row, double total) {
    double offset = random.nextDouble();
    double sum = 0;
    for (int k = 0, given = 0; k < size; k++) {
      sum += weights[k];
      // The last sum is the total to the bit, so all the places are given out.
      offspring[k] = (int) Math.min(size, sum / total * size + offset) - given;
      given += offspring[k];
    }
    for (int parent = 0, place = 0; parent < size; parent++) {
      for (int copies = offspring[parent]; copies > 1; copies--, place++) {
        while (offspring[place] > 0) {
          place++;
        }
        group.get(place).copyFrom(group.get(parent));
        group.get(place).reseed(new RunAddress(seed, row + 1, place));
        founders[place] = founders[parent];
        System.arraycopy(memories[parent], 0, memories[place], 0, memories[place].length);
        if (trails.length > 0) {
          trails[place] = trails[parent];
        }
      }
    }
  }
}
