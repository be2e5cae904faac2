package epitwin.input.yaml;

import epitwin.base.text.Json;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays out maps, lists and single values as a person would type them into a scenario. */
public final class YamlText {
  private static final int WIDTH = 100;

  /** Text that needs no quotes on a line of its own. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "(?:[\\p{L}\\p{N}_(]|-[>\\p{L}\\p{N}(])(?:[\\p{L}\\p{N}_"
              + " ()\\[\\].,*/^+<>=@-]*[\\p{L}\\p{N}_)\\]+])?");

  /** All that YAML or the reader's tidying might change, and so is written as an escape. */
  private static final Pattern UNSAFE = Pattern.compile("[[\\p{C}\\p{Z}]&&[^ ]]");

  private final StringBuilder text = new StringBuilder();

  private YamlText() {}

  /** Keys whose value is an empty map are left out. */
  public static String of(Map<String, ?> fields) {
    YamlText yaml = new YamlText();
    yaml.mapping(fields, "", "");
    return yaml.text.toString();
  }

  private void mapping(Map<?, ?> fields, String opening, String indent) {
    String lead = opening;
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      if (!(field.getValue() instanceof Map<?, ?> inner && inner.isEmpty())) {
        value(lead + scalar(field.getKey(), false) + ":", field.getValue(), indent + "  ");
        lead = indent;
      }
    }
  }

  private void value(String lead, Object value, String indent) {
    if (value instanceof Map<?, ?> fields) {
      Optional<String> line = oneLine(fields).filter(flow -> lead.length() + flow.length() < WIDTH);
      if (line.isPresent()) {
        text.append(lead).append(' ').append(line.get()).append('\n');
      } else if (lead.endsWith("-")) {
        mapping(fields, lead + " ", indent);
      } else {
        text.append(lead).append('\n');
        mapping(fields, indent, indent);
      }
    } else if (value instanceof Collection<?> items) {
      list(lead, items, indent);
    } else {
      text.append(lead).append(' ').append(scalar(value, false)).append('\n');
    }
  }

  private void list(String lead, Collection<?> items, String indent) {
    int lineStart = text.length();
    text.append(lead);
    if (!items.stream().allMatch(YamlText::isSingle)) {
      text.append('\n');
      items.forEach(item -> value(indent + "-", item, indent + "  "));
      return;
    }
    text.append(" [");
    boolean first = true;
    for (Object item : items) {
      String written = scalar(item, true);
      if (!first && text.length() - lineStart + written.length() + 3 > WIDTH) {
        lineStart = text.append(",\n").length();
        text.append(indent);
      } else if (!first) {
        text.append(", ");
      }
      text.append(written);
      first = false;
    }
    text.append("]\n");
  }

  /** Between braces, if nothing in it would need quotes there. */
  private static Optional<String> oneLine(Map<?, ?> fields) {
    boolean plain =
        fields.entrySet().stream()
            .flatMap(field -> Stream.of(field.getKey(), field.getValue()))
            .allMatch(part -> isSingle(part) && scalar(part, true).matches("[^\"(@]*"));
    return plain
        ? Optional.of(
            fields.entrySet().stream()
                .map(field -> scalar(field.getKey(), true) + ": " + scalar(field.getValue(), true))
                .collect(Collectors.joining(", ", "{", "}")))
        : Optional.empty();
  }

  private static boolean isSingle(Object value) {
    return !(value instanceof Map || value instanceof Collection);
  }

  private static String scalar(Object value, boolean inBrackets) {
    String written =
        value instanceof Double number
            ? Numbers.exact(number)
            : value instanceof Enum<?> constant ? Words.label(constant) : value.toString();
    boolean plain =
        PLAIN.matcher(written).matches()
            && !(inBrackets
                && written.chars().anyMatch(character -> ",[]".indexOf(character) >= 0));
    return plain ? written : Json.escape(UNSAFE, Json.quoted(written));
  }
}
