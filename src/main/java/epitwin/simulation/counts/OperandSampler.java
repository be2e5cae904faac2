package epitwin.simulation.counts;

import epitwin.base.storage.Archive;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws the terms of sums by rejection, in a time that does not grow with their length.
 *
 * <p>Each count has a range, over which each operand is bounded, and above that bound is a ceiling
 * that seldom moves. A table proposes a term by its weight times its ceiling, and the term is taken
 * with the chance of its value against the ceiling. Its bounds nearly always settle that.
 */
public final class OperandSampler implements OperandChoice {
  private static final double RANGE = 1.0 / 32;
  private static final double HEADROOM = 1.15;

  /** So many in a row show that the ceilings are too high. */
  private static final int MOST_REJECTIONS = 7;

  /** After a fresh start most proposals are taken, so this many fail only if no term has a part. */
  private static final int MOST_PROPOSALS = 200;

  private final SharedSums sums;
  private final StateBounds box;
  private final double[] counts;
  private final BoundedRate[] operands;
  private final int[][] slotsRead;

  // By slot: the range of its count, which is endless if no operand reads it.
  private final double[] least;
  private final double[] most;

  // By operand: the bounds of its magnitude, and its ceiling.
  private final double[] low;
  private final double[] high;
  private final double[] ceilings;

  // By sum: its table, and the version of the ceilings for which that was built.
  private final AliasTable[] tables;
  private final long[] versions;
  private long version = 1;

  /** Whether the ranges and the ceilings must start afresh before the next draw. */
  private boolean lost = true;

  /** Whether the bounds must be found again before they are used. */
  private boolean outdated;

  OperandSampler(SharedSums sums, StateBounds box, double[] counts) {
    this.sums = sums;
    this.box = box;
    this.counts = counts;
    operands = sums.newOperands();
    least = new double[sums.slotInputs().length];
    most = new double[least.length];
    Arrays.fill(least, Double.NEGATIVE_INFINITY);
    Arrays.fill(most, Double.POSITIVE_INFINITY);
    Readers slots =
        new Readers(
            IntStream.range(0, least.length)
                .mapToObj(slot -> Arrays.stream(sums.operandsReading(slot)))
                .toList());
    slotsRead = IntStream.range(0, operands.length).mapToObj(slots::of).toArray(int[][]::new);
    low = new double[operands.length];
    high = low.clone();
    ceilings = low.clone();
    tables =
        IntStream.range(0, sums.size())
            .mapToObj(sum -> new AliasTable(sums.operandsOf(sum).length))
            .toArray(AliasTable[]::new);
    versions = new long[tables.length];
  }

  /** Comes after the counts have changed from outside. */
  void forgetCounts() {
    lost = true;
  }

  /** Comes after the box has taken parameters. */
  void noteParameters() {
    outdated = true;
    version++;
  }

  /** Follows a slot that has come to a count. */
  void follow(int slot, double count) {
    if ((count < least[slot] || count > most[slot]) && !lost) {
      double margin = Math.floor(RANGE * count);
      setRange(slot, count - margin, count + margin);
      renew(sums.operandsReading(slot));
    }
  }

  /** Comes before a series of calls to {@link #follow} and {@link #draw}. */
  public void catchUp() {
    if (outdated && !lost) {
      boundAll();
      if (IntStream.range(0, high.length).anyMatch(k -> !(high[k] <= ceilings[k]))) {
        lost = true;
      }
    }
  }

  @Override
  public int draw(int sum, UniformRandomProvider random) {
    int[] terms = sums.operandsOf(sum);
    for (int rejections = 0; rejections < MOST_PROPOSALS; rejections++) {
      if (lost || rejections == MOST_REJECTIONS) {
        restart();
      }
      if (versions[sum] != version && !buildTable(sum)) {
        return -1;
      }
      int operand = terms[tables[sum].index(random.nextDouble())];
      double height = random.nextDouble() * ceilings[operand];
      if (height < low[operand] || (height < high[operand] && height < magnitude(operand))) {
        return operand;
      }
    }
    return -1;
  }

  /** A term of negative weight only damps its sum, unless all are negative. */
  private boolean buildTable(int sum) {
    double[] weights = box.sums().weights(sum);
    int[] terms = sums.operandsOf(sum);
    boolean built =
        tables[sum].build(k -> weights[k] > 0 ? weights[k] * ceilings[terms[k]] : 0)
            || tables[sum].build(k -> weights[k] < 0 ? -weights[k] * ceilings[terms[k]] : 0);
    versions[sum] = built ? version : 0;
    return built;
  }

  private double magnitude(int operand) {
    int[] inner = box.sums().innerSums(operand);
    for (int slot : slotsRead[operand]) {
      box.noteChange(slot);
    }
    box.sums().evaluate(inner);
    return Math.abs(operands[operand].at(box));
  }

  /** Shrinks every range to its count, so that the ceilings lie just above the values. */
  private void restart() {
    for (int slot = 0; slot < least.length; slot++) {
      if (sums.operandsReading(slot).length > 0) {
        double count = sums.count(slot, counts);
        setRange(slot, count, count);
      }
    }
    boundAll();
    Arrays.setAll(ceilings, k -> Double.isFinite(high[k]) ? HEADROOM * high[k] : 0);
    version++;
    lost = false;
  }

  private void setRange(int slot, double from, double to) {
    least[slot] = from;
    most[slot] = to;
    box.setCountBounds(slot, from, to);
  }

  private void boundAll() {
    for (int operand = 0; operand < operands.length; operand++) {
      bound(operand);
    }
    outdated = false;
  }

  private void renew(int[] changed) {
    for (int operand : changed) {
      bound(operand);
      if (!Double.isFinite(high[operand])) {
        lost = true;
      } else if (high[operand] > ceilings[operand]) {
        raiseCeilings();
      }
      renew(box.sums().outerOperands(operand));
    }
  }

  /** All at once, since each rise outdates every table. */
  private void raiseCeilings() {
    for (int k = 0; k < ceilings.length; k++) {
      if (Double.isFinite(high[k])) {
        ceilings[k] = Math.max(ceilings[k], HEADROOM * high[k]);
      }
    }
    version++;
  }

  private void bound(int operand) {
    for (int inner : box.sums().innerSums(operand)) {
      boundSum(inner);
    }
    BoundedRate value = operands[operand];
    value.bound(box);
    low[operand] = Math.max(0, Math.max(value.least(), -value.most()));
    high[operand] = Math.max(value.most(), -value.least());
  }

  private void boundSum(int sum) {
    double[] weights = box.sums().weights(sum);
    int[] terms = sums.operandsOf(sum);
    double from = 0;
    double to = 0;
    for (int k = 0; k < terms.length; k++) {
      double one = weights[k] * operands[terms[k]].least();
      double other = weights[k] * operands[terms[k]].most();
      from += Math.min(one, other);
      to += Math.max(one, other);
    }
    box.low[sums.input(sum)] = from;
    box.high[sums.input(sum)] = to;
  }

  /** The next draws depend on the ranges and the ceilings. */
  public void save(Archive archive) {
    if (!lost) {
      archive.putDoubles("least counts", least);
      archive.putDoubles("most counts", most);
      archive.putDoubles("ceilings", ceilings);
    }
  }

  public void restore(Archive archive) {
    lost = !archive.has("ceilings");
    if (!lost) {
      archive.fill("least counts", least);
      archive.fill("most counts", most);
      archive.fill("ceilings", ceilings);
      IntStream.range(0, least.length).forEach(slot -> setRange(slot, least[slot], most[slot]));
      noteParameters();
    }
  }
}
