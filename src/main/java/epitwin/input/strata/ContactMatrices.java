package epitwin.input.strata;

import epitwin.base.text.Numbers;
import epitwin.model.Dimension;
import epitwin.model.ParameterArray;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Shows which way a matrix is turned, which R0 cannot: the transpose has the same eigenvalues. */
public final class ContactMatrices {
  /** Rounding alone can give a misfit below this. */
  private static final double LEAST_MISFIT = 0.01;

  /**
   * The transpose fits much better if its misfit is below this share of the matrix's own. A matrix
   * made for an earlier census gives about 0.55, and one that was never made reciprocal gives over
   * 0.9 either way.
   */
  private static final double MUCH_BETTER = 0.7;

  private ContactMatrices() {}

  /** What one entry says when the matrix holds contacts. */
  public static String meaning(ParameterArray matrix, double[] values) {
    int cell = example(matrix, values);
    return "In "
        + matrix.name()
        + ", each person in "
        + label(matrix, cell / size(matrix))
        + " meets "
        + Numbers.rounded(values[cell], 2)
        + " in "
        + label(matrix, cell % size(matrix))
        + " per unit of time.";
  }

  /** What one entry says when the matrix holds moves from row to column. */
  public static String meaningAsMoves(ParameterArray matrix, double[] values) {
    int cell = example(matrix, values);
    return "In "
        + matrix.name()
        + ", each person in "
        + label(matrix, cell / size(matrix))
        + " moves to "
        + label(matrix, cell % size(matrix))
        + " at a rate of "
        + Numbers.rounded(values[cell], 3)
        + " per unit of time.";
  }

  /** The same where a formula turns the entries into rates. */
  public static String meaningAsAmounts(ParameterArray matrix, double[] values) {
    int cell = example(matrix, values);
    return "In "
        + matrix.name()
        + ", the entry for moves from "
        + label(matrix, cell / size(matrix))
        + " to "
        + label(matrix, cell % size(matrix))
        + " is "
        + Numbers.rounded(values[cell], 3)
        + ". The move's formula turns it into a rate per person.";
  }

  /**
   * A warning if the transpose is much nearer to reciprocity, which says that two groups have as
   * many contacts with each other seen from either side.
   *
   * @param people the size of each group
   */
  public static Optional<String> transposeWarning(
      ParameterArray matrix, double[] values, double[] people) {
    double given = misfit(values, people);
    double turned = misfit(Cells.transposed(values, size(matrix)), people);
    if (given > LEAST_MISFIT && turned < MUCH_BETTER * given) {
      return Optional.of(
          "The matrix "
              + matrix.name()
              + " may be turned the wrong way. Two groups should have as many contacts with each"
              + " other seen from either side. With this population "
              + matrix.name()
              + " misses that by "
              + percent(given)
              + ", and its transpose by only "
              + percent(turned)
              + ". A row should hold the contacts of one person in that row's group. If it does"
              + " not, add \"transpose: true\" to "
              + matrix.name()
              + ", or remove it if it is there.");
    }
    return Optional.empty();
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  /** The share of the contacts between different groups that the other side does not return. */
  private static double misfit(double[] values, double[] people) {
    int size = people.length;
    double difference = 0;
    double total = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        // An empty group has no contacts to compare.
        if (people[i] > 0 && people[j] > 0) {
          double there = people[i] * values[i * size + j];
          double back = people[j] * values[j * size + i];
          difference += Math.abs(there - back);
          total += Math.abs(there) + Math.abs(back);
        }
      }
    }
    return total > 0 ? difference / total : 0;
  }

  /** The first entry that is not 0, and off the diagonal if there is one. */
  private static int example(ParameterArray matrix, double[] values) {
    int size = size(matrix);
    return IntStream.concat(
            IntStream.range(0, values.length).filter(cell -> cell / size != cell % size),
            IntStream.range(0, values.length))
        .filter(cell -> values[cell] != 0)
        .findFirst()
        .orElse(0);
  }

  private static int size(ParameterArray matrix) {
    return matrix.by().get(0).size();
  }

  /** A bare number would read as an amount: "meets 0.46 in 2". */
  private static String label(ParameterArray matrix, int index) {
    Dimension dimension = matrix.by().get(0);
    String label = dimension.labels().get(index);
    if (dimension.counted()) {
      return dimension.name() + " group " + label;
    }
    return label.matches("\\d+") ? dimension.name() + " " + label : label;
  }
}
