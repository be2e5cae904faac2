package epitwin.input.networks;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Numbers an edge list's nodes from 0, in order of first mention. */
final class NodeNumbers {
  private static final int MOST_DIGITS = 7;

  private final List<String> labels = new ArrayList<>();
  private final Map<String, Integer> bySpelling = new HashMap<>();

  /** Each node's number from 1, where its label is a small number. Large files mostly have such. */
  private int[] byValue = new int[0];

  private boolean anyFinalPoint;

  List<String> labels() {
    return labels;
  }

  int of(String cell, Location place) {
    String label = Values.plain(cell);
    boolean pointed = label.endsWith(".");
    anyFinalPoint |= pointed;
    String stem = pointed ? label.substring(0, label.length() - 1) : label;
    int node;
    if (stem.length() <= MOST_DIGITS && Values.isDigits(stem) && stem.charAt(0) != '0') {
      int value = Integer.parseInt(stem);
      if (value >= byValue.length) {
        byValue = Arrays.copyOf(byValue, 2 * value);
      }
      if (byValue[value] == 0) {
        byValue[value] = add(label, place) + 1;
      }
      node = byValue[value] - 1;
      if (!anyFinalPoint) {
        return node;
      }
    } else {
      node = bySpelling.computeIfAbsent(stem.toLowerCase(Locale.ROOT), key -> add(label, place));
    }
    requireOneSpelling(label, labels.get(node), place);
    return node;
  }

  private int add(String label, Location place) {
    if (label.isEmpty()) {
      throw new InputException(
          place, "This row lacks a node's label. Fill it in or remove the row.");
    }
    if (Values.isMissing(label)) {
      throw new InputException(
          place,
          "\""
              + label
              + "\" marks a missing value. Fill it in or remove the row; if it is a node, rename"
              + " it.");
    }
    labels.add(label);
    return labels.size() - 1;
  }

  /** "Ann" and "ann." may be one person or two, and only the user knows. */
  private static void requireOneSpelling(String label, String earlier, Location place) {
    if (!earlier.equals(label)) {
      throw new InputException(
          place,
          "\""
              + label
              + "\" and \""
              + earlier
              + "\" differ only in case or a final point. Spell one node one way, or rename one of"
              + " two.");
    }
  }
}
