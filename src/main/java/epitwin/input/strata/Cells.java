package epitwin.input.strata;

import epitwin.base.text.Words;
import epitwin.model.Dimension;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The entries of an array as one row of numbers, with the last dimension varying fastest. */
final class Cells {
  private static final int MOST_SHOWN = 8;

  private Cells() {}

  static int count(List<Dimension> by) {
    return by.stream().mapToInt(Dimension::size).reduce(1, Math::multiplyExact);
  }

  /** How far apart the entries of neighbouring labels of one dimension lie. */
  static int stride(List<Dimension> by, int axis) {
    return count(by.subList(axis + 1, by.size()));
  }

  /** The labels of one entry, for a message. */
  static String labels(List<Dimension> by, int cell) {
    return Words.list(
        IntStream.range(0, by.size())
            .mapToObj(
                axis ->
                    "\""
                        + by.get(axis).labels().get(cell / stride(by, axis) % by.get(axis).size())
                        + "\"")
            .toList(),
        "with");
  }

  static double[] transposed(double[] values, int rows) {
    int columns = values.length / rows;
    double[] turned = new double[values.length];
    Arrays.setAll(turned, cell -> values[cell % rows * columns + cell / rows]);
    return turned;
  }

  /** The start of a list that may be too long for a message. */
  static String some(List<String> names) {
    return names.size() <= MOST_SHOWN
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_SHOWN))
            + " and "
            + (names.size() - MOST_SHOWN)
            + " more";
  }
}
