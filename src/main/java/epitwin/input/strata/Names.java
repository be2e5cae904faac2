package epitwin.input.strata;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.input.tables.Table;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names that a file gives to its rows or its columns.
 *
 * @param place where each stands; it searches the file, so it is for messages
 */
record Names(List<String> texts, IntFunction<Location> place) {
  private static final Pattern NUMBERED =
      Pattern.compile("[VX]?(0|[1-9]\\d{0,8})(?:[.,]0*(?:[eE]\\+?0+)?)?");
  private static final Pattern SCIENTIFIC = Pattern.compile("\\d\\.\\d{1,30}[eE]\\+0\\d");

  static Names ofColumn(Table table, int column) {
    return new Names(
        IntStream.range(0, table.rows()).mapToObj(row -> table.text(row, column)).toList(),
        row -> table.location(row, column));
  }

  /** The number in 3, 3.0, NumPy's 3.00e+00 or R's V3, or else -1. */
  static int number(String text) {
    if (SCIENTIFIC.matcher(text).matches()) {
      double value = Double.parseDouble(text);
      return value == Math.rint(value) ? (int) value : -1;
    }
    Matcher matcher = NUMBERED.matcher(text);
    return matcher.matches() ? Integer.parseInt(matcher.group(1)) : -1;
  }

  List<String> distinct() {
    return texts.stream().distinct().toList();
  }

  /** Whether they only count from 0 or 1. The last may be open, as 84+ is. */
  boolean isIndex() {
    int start = number(texts.get(0));
    return (start == 0 || start == 1)
        && IntStream.range(1, texts.size())
            .allMatch(
                k -> number(texts.get(k)) == start + k || texts.get(k).equals((start + k) + "+"));
  }

  Names followedBy(Names others) {
    int size = texts.size();
    return new Names(
        Stream.concat(texts.stream(), others.texts.stream()).toList(),
        k -> k < size ? place.apply(k) : others.place.apply(k - size));
  }

  InputException error(String name, String message) {
    return new InputException(place.apply(texts.indexOf(name)), message);
  }
}
