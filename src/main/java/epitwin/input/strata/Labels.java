package epitwin.input.strata;

import epitwin.base.text.Words;
import epitwin.model.Dimension;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the labels of one dimension among the names in a file. */
final class Labels {
  private final Dimension dimension;
  private final List<AgeRange> ages;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, List<Integer>> loose = new HashMap<>();

  Labels(Dimension dimension) {
    this.dimension = dimension;
    this.ages = dimension.counted() ? List.of() : AgeRange.parseAll(dimension.labels());
    for (int k = 0; k < dimension.size(); k++) {
      String label = dimension.labels().get(k);
      exact.put(label, k);
      // R's read.csv turns the heading 0-4 into X0.4.
      String asInR = label.replaceAll("[^\\p{L}\\d_]", ".").replaceFirst("^(?=\\d)", "X");
      for (String spelling : Stream.of(label, asInR).map(Labels::plain).distinct().toList()) {
        loose.computeIfAbsent(spelling, key -> new ArrayList<>()).add(k);
      }
    }
  }

  /** One spelling for any letter case, any way to save an accent, and any way to write a range. */
  private static String plain(String name) {
    return AgeRange.parse(name)
        .map(range -> range.first() + " to " + range.last())
        .orElseGet(() -> Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT));
  }

  Optional<Integer> find(String name) {
    return Optional.ofNullable(exact.get(name))
        .or(
            () ->
                Optional.ofNullable(loose.get(plain(name)))
                    .filter(found -> found.size() == 1)
                    .map(found -> found.get(0)));
  }

  String unknown(String name) {
    return "\""
        + name
        + "\" is not a label of "
        + dimension.name()
        + ". "
        + Words.suggestion(name, dimension.labels());
  }

  /**
   * The share of the names that could stand for a label. A label itself outweighs an age in one.
   */
  double fit(List<String> names) {
    return names.stream().distinct().mapToDouble(this::fit).average().orElse(0);
  }

  private double fit(String name) {
    if (dimension.counted()) {
      int number = Names.number(name);
      return number >= 0 && number <= dimension.size() ? 0.75 : 0;
    }
    if (find(name).isPresent()) {
      return 1;
    }
    // A code that lost its zeros is still a name, so that it is refused and not taken in order.
    if (Stream.of("0", "00", "000", "0000").anyMatch(zeros -> exact.containsKey(zeros + name))) {
      return 0.6;
    }
    return hasAgeGroups() && AgeRange.parse(name).isPresent() ? 0.75 : 0;
  }

  private boolean hasAgeGroups() {
    return ages.stream().anyMatch(range -> range.first() < range.last());
  }

  /** With {@code mayPool}, several ages may belong to one label. */
  Match match(Names names, boolean mayPool, Consumer<String> warnings) {
    List<String> distinct = names.distinct();
    if (dimension.counted()) {
      return counted(names, distinct);
    }
    Map<String, Integer> found = new HashMap<>();
    distinct.forEach(name -> find(name).ifPresent(label -> found.put(name, label)));
    if (found.size() == distinct.size()) {
      return Match.of(names, found, Match.Way.NAME);
    }
    if (distinct.size() == dimension.size() && new Names(distinct, names.place()).isIndex()) {
      return inOrder(names, distinct);
    }
    if (hasAgeGroups() && fit(distinct) > 0.5) {
      return new AgePooling(dimension, ages, names).match(mayPool, warnings);
    }
    String stranger =
        distinct.stream().filter(name -> !found.containsKey(name)).findFirst().orElseThrow();
    throw names.error(
        stranger,
        found.isEmpty()
            ? "None of the file's names ("
                + Cells.some(distinct)
                + ") is a label of "
                + dimension.name()
                + " ("
                + Cells.some(dimension.labels())
                + "). Use the file's names as the labels, or give their number to take them in"
                + " order."
            : unknown(stranger));
  }

  private Match counted(Names names, List<String> distinct) {
    int start = distinct.stream().anyMatch(name -> Names.number(name) == 0) ? 0 : 1;
    Map<String, Integer> numbers = new HashMap<>();
    distinct.forEach(name -> numbers.put(name, Names.number(name) - start));
    if (numbers.values().stream().allMatch(label -> label >= 0 && label < dimension.size())) {
      return Match.of(names, numbers, Match.Way.NUMBER);
    }
    if (distinct.size() != dimension.size()) {
      throw names.error(
          distinct.get(Math.min(dimension.size(), distinct.size() - 1)),
          "The file has "
              + Words.count(distinct.size(), "name")
              + " ("
              + Cells.some(distinct)
              + "), but "
              + dimension.name()
              + " has "
              + Words.count(dimension.size(), "label")
              + ". Correct that number, or list the labels. Labels such as 0-4 and 75+ pool a"
              + " population of single ages.");
    }
    return inOrder(names, distinct);
  }

  private static Match inOrder(Names names, List<String> distinct) {
    Map<String, Integer> places = new HashMap<>();
    distinct.forEach(name -> places.put(name, places.size()));
    return Match.of(names, places, Match.Way.ORDER);
  }
}
