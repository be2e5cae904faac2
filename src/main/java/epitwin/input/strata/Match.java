package epitwin.input.strata;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Which label each of a file's names belongs to, and how that was decided. */
record Match(List<Integer> labels, Way way) {
  /** With the words that tell the user. */
  enum Way {
    NAME("by name"),
    NUMBER("by number"),
    ORDER("in order"),
    LOWEST_AGE("by the lowest age of each group"),
    POOLED(
        "by adding up the ages in each group, which is right for numbers of people and wrong for"
            + " rates");

    final String words;

    Way(String words) {
      this.words = words;
    }
  }

  static Match inOrder(int size) {
    return new Match(IntStream.range(0, size).boxed().toList(), Way.ORDER);
  }

  static Match of(Names names, Map<String, Integer> labels, Way way) {
    return new Match(
        names.texts().stream().map(name -> Objects.requireNonNull(labels.get(name))).toList(), way);
  }
}
