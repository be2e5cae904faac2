package epitwin.input.networks;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import epitwin.base.errors.InputException;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Edges;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;

/**
 * Edges as a manifest keeps them: "0 1;1 2" for the pairs of node numbers, and "0.5;2" for the
 * weights or times. Each is one text, or for a large network a list of texts.
 */
public final class EdgeText {
  /** Up to so many rows are one text. Saved progress is named by that text, so this must stay. */
  private static final int MOST_IN_ONE = 2_000_000;

  private static final int ROWS_IN_PIECE = 50_000;
  private static final int MOST_DIGITS = 8;

  private EdgeText() {}

  /** Whether the text would take so much memory that it should never be held whole. */
  public static boolean isLong(Edges edges) {
    return edges.size() > MOST_IN_ONE;
  }

  public static Object ofPairs(int[] ends) {
    return written(
        ends.length / 2,
        (text, row) -> text.append(ends[2 * row]).append(' ').append(ends[2 * row + 1]));
  }

  public static Object ofNumbers(double[] numbers) {
    return written(
        numbers.length,
        (text, row) -> {
          long whole = (long) numbers[row];
          text.append(
              (double) whole == numbers[row]
                  ? Long.toString(whole)
                  : NumberOutput.toString(numbers[row], true));
        });
  }

  /** A list makes each of its pieces only when it is asked for. */
  private static Object written(int rows, ObjIntConsumer<StringBuilder> writing) {
    int each = rows > MOST_IN_ONE ? ROWS_IN_PIECE : MOST_IN_ONE;
    List<String> pieces =
        new AbstractList<>() {
          @Override
          public String get(int piece) {
            StringBuilder text = new StringBuilder();
            for (int row = piece * each; row < Math.min(rows, (piece + 1) * each); row++) {
              writing.accept(text.isEmpty() ? text : text.append(';'), row);
            }
            return text.toString();
          }

          @Override
          public int size() {
            return Math.max(1, (rows + each - 1) / each);
          }
        };
    return pieces.size() == 1 ? pieces.get(0) : pieces;
  }

  /** The ends, two by two. */
  public static int[] pairs(YamlValue value) {
    List<String> pieces = value.texts();
    int[] ends = new int[2 * rows(pieces)];
    int end = 0;
    for (String piece : pieces) {
      int digits = 0;
      for (int i = 0; i <= piece.length(); i++) {
        char next = i < piece.length() ? piece.charAt(i) : ';';
        if (next >= '0' && next <= '9' && digits++ < MOST_DIGITS) {
          ends[end] = 10 * ends[end] + next - '0';
        } else if (digits > 0 && next == (end % 2 == 0 ? ' ' : ';')) {
          end++;
          digits = 0;
        } else {
          throw new InputException(
              value.location(),
              "These are not pairs of node numbers. Write them as in \"0 1;1 2\".");
        }
      }
    }
    return ends;
  }

  /** So many numbers, each of which must pass a test that {@code wanted} describes. */
  public static double[] numbers(YamlValue value, int count, DoublePredicate fits, String wanted) {
    List<String> pieces = value.texts();
    double[] numbers =
        pieces.stream()
            .flatMap(Pattern.compile(";")::splitAsStream)
            .mapToDouble(EdgeText::number)
            .toArray();
    if (numbers.length != count || !Arrays.stream(numbers).allMatch(fits.and(Double::isFinite))) {
      throw new InputException(
          value.location(), "These are not " + wanted + ". Write " + count + ", as in \"1;2\".");
    }
    return numbers;
  }

  private static double number(String text) {
    try {
      return NumberInput.parseDouble(text, true);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static int rows(List<String> pieces) {
    return pieces.stream()
        .mapToInt(piece -> 1 + (int) piece.chars().filter(each -> each == ';').count())
        .sum();
  }
}
