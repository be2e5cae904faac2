package epitwin.input.strata;

import epitwin.base.text.Words;
import epitwin.model.Dimension;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Puts the ages of a file into age groups, so that no one is lost or counted twice. */
final class AgePooling {
  /** A population that ends below this age, with no open last row, may be numbered groups. */
  private static final int OLD_AGE = 70;

  private final Dimension dimension;
  private final List<AgeRange> groups;
  private final Names names;

  AgePooling(Dimension dimension, List<AgeRange> groups, Names names) {
    this.dimension = dimension;
    this.groups = groups;
    this.names = names;
  }

  Match match(boolean mayPool, Consumer<String> warnings) {
    Map<String, Integer> labels = new HashMap<>();
    List<Integer> lowest = groups.stream().map(AgeRange::first).toList();
    names.distinct().forEach(name -> labels.put(name, lowest.indexOf(Names.number(name))));
    if (labels.size() == groups.size() && !labels.containsValue(-1)) {
      return Match.of(names, labels, Match.Way.LOWEST_AGE);
    }
    List<String> rising =
        names.distinct().stream()
            .sorted(Comparator.comparingInt(name -> range(name).first()))
            .toList();
    if (!mayPool) {
      String stranger =
          rising.stream()
              .filter(name -> !groups.contains(range(name)))
              .findFirst()
              .orElse(rising.get(0));
      throw names.error(
          stranger,
          "\""
              + stranger
              + "\" is not a label of "
              + dimension.name()
              + " ("
              + Cells.some(dimension.labels())
              + "). A matrix is not pooled, since its rows would need weights. Use the file's "
              + Words.count(rising.size(), "group")
              + " as the labels, or a matrix for your groups.");
    }
    rising.forEach(name -> labels.put(name, group(name)));
    checkOverlaps(rising);
    for (int group = 0; group < groups.size(); group++) {
      int wanted = group;
      checkCovered(
          group,
          rising.stream().filter(name -> Objects.equals(labels.get(name), wanted)).toList(),
          rising);
    }
    String oldest = rising.get(rising.size() - 1);
    if (range(oldest).last() < OLD_AGE && groups.stream().anyMatch(AgeRange::isOpen)) {
      warnings.accept(
          names.place().apply(names.texts().indexOf(oldest))
              + ": Epitwin takes these names for years of age and pools them, but they end at "
              + oldest
              + ". If they number the file's own age groups, give "
              + dimension.name()
              + " those "
              + rising.size()
              + " groups.");
    }
    return Match.of(names, labels, Match.Way.POOLED);
  }

  private AgeRange range(String name) {
    return AgeRange.parse(name)
        .orElseThrow(
            () ->
                names.error(
                    name,
                    "\""
                        + name
                        + "\" is not an age such as 7, 0-4 or 75+. Correct it, or remove it from"
                        + " the file if it is a total."));
  }

  private int group(String name) {
    AgeRange range = range(name);
    List<Integer> touched =
        IntStream.range(0, groups.size())
            .filter(k -> groups.get(k).overlaps(range))
            .boxed()
            .toList();
    if (touched.size() == 1 && groups.get(touched.get(0)).contains(range)) {
      return touched.get(0);
    }
    throw names.error(
        name,
        touched.size() > 1
            ? "The age \""
                + name
                + "\" falls in more than one label of "
                + dimension.name()
                + " ("
                + Cells.some(touched.stream().map(dimension.labels()::get).toList())
                + "), and cannot be split. Join those labels, or let each end before the next"
                + " begins."
            : "No label of "
                + dimension.name()
                + " holds all of the age \""
                + name
                + "\", so people would be lost. Add a label or widen one. The last can be open, as"
                + " 75+ is.");
  }

  private void checkOverlaps(List<String> rising) {
    for (int k = 1; k < rising.size(); k++) {
      if (range(rising.get(k)).overlaps(range(rising.get(k - 1)))) {
        throw names.error(
            rising.get(k),
            "The ages \""
                + rising.get(k - 1)
                + "\" and \""
                + rising.get(k)
                + "\" overlap, so people would count twice. Remove one of the two.");
      }
    }
  }

  private void checkCovered(int group, List<String> members, List<String> rising) {
    AgeRange whole = groups.get(group);
    long next = whole.first();
    boolean gap = members.isEmpty();
    for (String member : members) {
      if (range(member).first() > next) {
        gap = true;
        break;
      }
      next = range(member).last() + 1L;
    }
    if (gap || (!whole.isOpen() && next <= whole.last())) {
      String oldest = rising.get(rising.size() - 1);
      throw names.error(
          members.isEmpty() ? oldest : members.get(0),
          "The file has no age "
              + next
              + ", which the label "
              + dimension.labels().get(group)
              + " needs. It has "
              + Words.count(rising.size(), "name")
              + ", from "
              + rising.get(0)
              + " to "
              + oldest
              + ". Add the age, or change the labels of "
              + dimension.name()
              + " to fit the file.");
    }
  }
}
