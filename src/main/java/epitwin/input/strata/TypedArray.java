package epitwin.input.strata;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Problems;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Dimension;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the values of an array that stand in the scenario, as nested lists or by label. */
final class TypedArray {
  private static final Pattern PLAIN =
      Pattern.compile("-?\\d{1,20}(?:\\.\\d+)?(?:[eE][-+]?\\d{1,2})?");

  private TypedArray() {}

  static double[] read(YamlValue value, List<Dimension> by) {
    if (by.isEmpty()) {
      Scalar scalar = value.scalar();
      // A manifest may hold a million plain numbers, which need no formula each.
      return new double[] {
        PLAIN.matcher(scalar.text()).matches() ? Double.parseDouble(scalar.text()) : scalar.number()
      };
    }
    Dimension dimension = by.get(0);
    List<YamlValue> items = value.isMapping() ? byLabel(value, dimension) : inOrder(value, by);
    List<Dimension> rest = by.subList(1, by.size());
    return items.stream().flatMapToDouble(item -> DoubleStream.of(read(item, rest))).toArray();
  }

  private static List<YamlValue> inOrder(YamlValue value, List<Dimension> by) {
    Dimension dimension = by.get(0);
    String item = by.size() > 1 ? "list" : "value";
    List<YamlValue> items = value.isList() ? value.list() : List.of();
    if (items.size() != dimension.size()) {
      throw new InputException(
          value.location(),
          (value.isList()
                  ? "This list has " + Words.count(items.size(), "item")
                  : "This is not a list")
              + ", but "
              + dimension.name()
              + " has "
              + Words.count(dimension.size(), "label")
              + " ("
              + Cells.some(dimension.labels())
              + "). Give one "
              + item
              + " for each, in square brackets.");
    }
    return items;
  }

  private static List<YamlValue> byLabel(YamlValue mapping, Dimension dimension) {
    Labels labels = new Labels(dimension);
    Problems problems = new Problems();
    List<YamlValue.Entry> entries = mapping.entries(problems);
    problems.throwIfAny();
    Map<Integer, YamlValue> items = new TreeMap<>();
    for (YamlValue.Entry entry : entries) {
      int label =
          labels
              .find(entry.name())
              .orElseThrow(() -> entry.key().error(labels.unknown(entry.name())));
      if (items.put(label, entry.value()) != null) {
        throw entry
            .key()
            .error(
                "\""
                    + dimension.labels().get(label)
                    + "\" already has a value. Keep one of the two.");
      }
    }
    List<String> missing =
        IntStream.range(0, dimension.size())
            .filter(k -> !items.containsKey(k))
            .mapToObj(dimension.labels()::get)
            .toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          mapping.location(),
          "There is no value for "
              + Cells.some(missing)
              + ". Give one for each label of "
              + dimension.name()
              + ".");
    }
    return List.copyOf(items.values());
  }
}
