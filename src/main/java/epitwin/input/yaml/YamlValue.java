package epitwin.input.yaml;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A value in a YAML file. Asking for the wrong shape throws a located {@link InputException}. */
public final class YamlValue {
  /** A key of a mapping with its value. */
  public record Entry(Scalar key, YamlValue value) {
    public String name() {
      return key.text();
    }
  }

  private final YamlDocument document;
  private final Node node;

  YamlValue(YamlDocument document, Node node) {
    this.document = document;
    this.node = node;
  }

  public Location location() {
    return document.locate(node.getStartMark());
  }

  public boolean isMapping() {
    return node instanceof MappingNode;
  }

  public boolean isList() {
    return node instanceof SequenceNode;
  }

  /** Whether nothing stands after the key. */
  public boolean isBlank() {
    return node instanceof ScalarNode scalar && scalar.isPlain() && scalar.getValue().isEmpty();
  }

  public Scalar scalar() {
    if (node instanceof ScalarNode scalar) {
      return new Scalar(scalar.getValue(), location().shifted(scalar.isPlain() ? 0 : 1));
    }
    throw new InputException(
        location(),
        "Expected a single value but found a "
            + (isList() ? "list" : "mapping")
            + ". Write one value, in quotes if it is text with brackets or colons.");
  }

  public List<YamlValue> list() {
    if (node instanceof SequenceNode sequence) {
      return sequence.getValue().stream().map(item -> new YamlValue(document, item)).toList();
    }
    throw new InputException(
        location(), "Expected a list. Write it in square brackets, as in [S, I, R].");
  }

  /** The items of a list as they are, or else a single value's text. */
  public List<String> texts() {
    return isList()
        ? list().stream().map(item -> item.scalar().text()).toList()
        : document.lifted(scalar().text()).orElseGet(() -> List.of(scalar().text()));
  }

  /** The items of a list, or else this value alone. */
  public List<YamlValue> items() {
    return isList() ? list() : List.of(this);
  }

  /** A mapping's entries in file order, after noting a repeated key or a decimal comma. */
  public List<Entry> entries(Problems problems) {
    if (isBlank()) {
      return List.of();
    }
    if (!(node instanceof MappingNode mapping)) {
      throw new InputException(
          location(),
          "Expected names with values. Write {name: value, name: value}, with a space after each"
              + " colon.");
    }
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      Entry entry =
          new Entry(
              new YamlValue(document, tuple.getKeyNode()).scalar(),
              new YamlValue(document, tuple.getValueNode()));
      Location place = entry.key().location();
      if (entry.value().isBlank() && entry.name().matches("\\d[\\d.eE+-]*")) {
        problems.add(
            place.shifted(-1),
            "This looks like a decimal comma or a comma between thousands, which YAML reads as the"
                + " end of the value. Write 0.5 for 0,5 and 1000 for 1,000.");
      } else if (entry.value().isBlank() && entry.name().contains(":")) {
        problems.add(
            place.shifted(entry.name().indexOf(':')),
            "This colon does not separate a name from a value. Put a space after it.");
      } else {
        Entry earlier = entries.putIfAbsent(entry.name(), entry);
        if (earlier != null) {
          problems.add(place, repeated(entry, earlier));
        }
      }
    }
    return List.copyOf(entries.values());
  }

  /** Whether this is a mapping with the given key. */
  public boolean has(String key) {
    return isMapping()
        && entries(new Problems()).stream().anyMatch(entry -> entry.name().equalsIgnoreCase(key));
  }

  static String repeated(Entry entry, Entry earlier) {
    return "\""
        + entry.name()
        + "\" is already given on line "
        + earlier.key().location().line()
        + ". Keep one of the two.";
  }
}
