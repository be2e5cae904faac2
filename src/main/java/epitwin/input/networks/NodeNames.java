package epitwin.input.networks;

import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the nodes that a user names. */
public final class NodeNames {
  private final List<String> labels;
  private final Map<String, Integer> numbers = new HashMap<>();

  public NodeNames(List<String> labels) {
    this.labels = labels;
    for (int node = 0; node < labels.size(); node++) {
      numbers.putIfAbsent(labels.get(node), node);
    }
  }

  /** A label as an edge list would read it. */
  static String tidied(String label) {
    return Values.plain(Values.normalised(label).strip());
  }

  Optional<Integer> labelled(String label) {
    return Optional.ofNullable(numbers.get(label))
        .or(() -> Optional.ofNullable(numbers.get(tidied(label))));
  }

  /** The number from 0 of the node that {@link Edges#label} calls so. */
  public int number(Scalar name) {
    String digits = name.text().substring(name.text().startsWith("#") ? 1 : 0);
    boolean unlabelled =
        (labels.isEmpty() || name.text().startsWith("#"))
            && digits.matches("\\d{1,9}")
            && Integer.parseInt(digits) > labels.size();
    return labelled(name.text())
        .or(() -> unlabelled ? Optional.of(Integer.parseInt(digits) - 1) : Optional.empty())
        .orElseThrow(
            () ->
                name.error(
                    "The network has no node \""
                        + name.text()
                        + "\". "
                        + (labels.isEmpty()
                            ? "Give a node's number, from 1."
                            : Words.suggestion(
                                name.text(), labels.subList(0, Math.min(labels.size(), 5000))))));
  }
}
