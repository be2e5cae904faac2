package epitwin.model;

import java.util.List;

/**
 * A parameter with a value for each label of some dimensions. Each entry is a parameter of the
 * model, named as in {@code sigma[child]} or {@code C[child][adult]}.
 */
public record ParameterArray(String name, List<Dimension> by) {
  /** Whether it pairs one dimension with itself, as a contact matrix does. */
  public boolean isMatrix() {
    return by.size() == 2 && by.get(0).equals(by.get(1));
  }

  /** The entries' names, with the last dimension varying fastest. */
  public List<String> entries() {
    List<String> names = List.of(name);
    for (Dimension dimension : by) {
      names =
          names.stream()
              .flatMap(stem -> dimension.labels().stream().map(label -> stem + "[" + label + "]"))
              .toList();
    }
    return names;
  }

  /** The model's values in the order of the {@link #entries}. */
  public double[] values(Model model) {
    return entries().stream().mapToDouble(model::parameter).toArray();
  }
}
