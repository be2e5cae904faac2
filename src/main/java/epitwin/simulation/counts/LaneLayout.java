package epitwin.simulation.counts;

import epitwin.base.expression.Term;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Where the runs of {@link Lanes} keep their numbers. Each quantity is a row of {@link #LANES}
 * cells, one for each run, and the rows lie end to end in three kinds of array: what events change,
 * what they leave alone, and the words of the random streams.
 */
final class LaneLayout {
  static final int LANES = 64;

  // Rows that events change. After these come the flows' firings, and then the counts that rates
  // read.
  static final int TIME = 0;
  static final int HAZARD_LEFT = LANES;
  static final int INFECTED = 2 * LANES;
  static final int PEAK = 3 * LANES;
  static final int PEAK_TIME = 4 * LANES;
  static final int LAST_PRESENT = 5 * LANES;
  private static final int FIRST_FIRINGS = 6 * LANES;

  // The other rows: the time to stop at, a step's uniform numbers, and then the coefficients.
  static final int UNTIL = 0;
  static final int UNIFORM = LANES;
  private static final int FIRST_COEFFICIENT = 2 * LANES;

  /** After the four words of a stream, the bits for its next wait. */
  static final int WAIT_BITS = 4 * LANES;

  static final int WORDS = 5 * LANES;

  /**
   * In place of those bits, where a run cannot take the step. A true draw that equals it only sends
   * its run the slow way.
   */
  static final long STOPPED = -1;

  private final LoopTerms terms;
  private final int[] prevalenceChanges;
  private final int[] slotsRead;

  LaneLayout(LoopTerms terms, int[] prevalenceChanges) {
    this.terms = terms;
    this.prevalenceChanges = prevalenceChanges;
    Set<Term> read =
        Set.copyOf(
            Term.inOrder(Stream.concat(terms.signed().stream(), terms.sums().stream()).toList()));
    slotsRead =
        terms.changingSlots().stream()
            .filter(slot -> read.contains(terms.count(slot)))
            .mapToInt(slot -> slot)
            .toArray();
  }

  LoopTerms terms() {
    return terms;
  }

  double[] prevalenceChanges() {
    return Arrays.stream(prevalenceChanges).asDoubleStream().toArray();
  }

  /** The slots whose counts both change and enter a rate; not to be changed. */
  int[] slotsRead() {
    return slotsRead;
  }

  /** The row that counts the firings of a flow and of all before it. The last flow needs none. */
  static int firingsUpTo(int flow) {
    return FIRST_FIRINGS + flow * LANES;
  }

  /** The row of one of the {@link #slotsRead}, by its index there. */
  int count(int index) {
    return firingsUpTo(terms.flows() - 1) + index * LANES;
  }

  static int coefficient(int index) {
    return FIRST_COEFFICIENT + index * LANES;
  }

  double[] newChanging() {
    return new double[count(slotsRead.length)];
  }

  double[] newFixed() {
    return new double[coefficient(terms.coefficients().size())];
  }
}
