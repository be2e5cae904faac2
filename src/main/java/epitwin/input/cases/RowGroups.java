package epitwin.input.cases;

import epitwin.base.expression.Subscripted;
import epitwin.base.text.Words;
import epitwin.input.tables.Table;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Strata;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A long table's rows, grouped by their labels in the columns that {@code by} names. */
final class RowGroups {
  private final Table table;
  private final List<Integer> columns;
  private final Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();

  RowGroups(Table table, Optional<YamlValue> by) {
    this.table = table;
    this.columns =
        by.stream()
            .flatMap(list -> list.items().stream())
            .map(item -> table.column(item.scalar()))
            .distinct()
            .toList();
    for (int row = 0; row < table.rows(); row++) {
      groups.computeIfAbsent(labels(row), labels -> new ArrayList<>()).add(row);
    }
  }

  private List<String> labels(int row) {
    return columns.stream()
        .map(column -> Normalizer.normalize(table.text(row, column), Normalizer.Form.NFC))
        .toList();
  }

  /** Without {@code by}, brackets are part of a column's name. */
  Subscripted split(String series) {
    return columns.isEmpty() ? new Subscripted(series, List.of()) : Subscripted.of(series);
  }

  /**
   * The series that a key names: itself, or without labels one for each group that is a stratum.
   */
  List<String> series(Scalar key, Strata strata, Consumer<String> warnings) {
    Subscripted name = split(key.text());
    if (columns.isEmpty() || !name.labels().isEmpty()) {
      return List.of(name.toString());
    }
    Map<Boolean, List<List<String>>> known =
        groups.keySet().stream()
            .collect(
                Collectors.partitioningBy(
                    labels -> DataReader.stratum(labels, strata).isPresent()));
    List<List<String>> matched = known.getOrDefault(true, List.of());
    List<List<String>> others = known.getOrDefault(false, List.of());
    if (matched.isEmpty()) {
      throw key.error(
          "No label under "
              + heading()
              + " is a label of the model's strata. Give the strata the file's labels, or observe"
              + " each by name, as in \""
              + new Subscripted(name.stem(), others.get(0))
              + "\".");
    }
    if (!others.isEmpty()) {
      warnings.accept(
          key.location()
              + ": the rows with "
              + shown(others)
              + " under "
              + heading()
              + " belong to no stratum, so they are left out. To observe the others without this"
              + " warning, name each, as in \""
              + new Subscripted(name.stem(), matched.get(0))
              + "\".");
    }
    return matched.stream().map(labels -> new Subscripted(name.stem(), labels).toString()).toList();
  }

  /** The rows of one series, in the file's order. */
  List<Integer> rows(Scalar series) {
    List<String> labels =
        split(series.text()).labels().stream()
            .map(label -> Normalizer.normalize(label, Normalizer.Form.NFC))
            .toList();
    List<Integer> rows = groups.get(labels);
    if (rows == null) {
      throw series.error(
          "No row of "
              + table.source()
              + " has "
              + shown(List.of(labels))
              + " under "
              + heading()
              + ". "
              + Words.suggestion(
                  String.join("][", labels),
                  groups.keySet().stream().map(each -> String.join("][", each)).toList()));
    }
    return rows;
  }

  private String heading() {
    return Words.list(
        columns.stream().map(column -> "\"" + table.label(column) + "\"").toList(), "and");
  }

  private static String shown(List<List<String>> groups) {
    String first = "\"" + String.join("][", groups.get(0)) + "\"";
    return groups.size() == 1
        ? first
        : first + " or " + Words.count(groups.size() - 1L, "other label");
  }
}
