package epitwin.input.networks;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.text.Words;
import epitwin.input.tables.Table;
import epitwin.input.tables.TableReader;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Dimension;
import epitwin.model.Strata;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the table under {@code nodes} adds to a network.
 *
 * @param labels those of the edges' nodes, and then of the nodes without edges
 * @param strata each node's stratum, or nothing if none are asked for
 */
public record NodeTable(List<String> labels, List<Integer> strata) {
  private static final Pattern LABEL_COLUMN =
      Pattern.compile("(?i)(node|person|vertex)?[ _]?(id|name|label)?s?");
  private static final int MOST_LISTED = 40;

  /** Reads the table for a network whose edges name the nodes {@code known}. */
  public static NodeTable read(
      YamlValue value, List<String> known, Strata strata, Path folder, Consumer<String> warnings) {
    Problems problems = new Problems();
    YamlSection section =
        YamlSection.of(
            value,
            problems,
            Stream.concat(TableReader.KEYS.stream(), Stream.of("strata", "label"))
                .toArray(String[]::new));
    section.require("file", "file: people.csv");
    Map<String, Scalar> columns = new LinkedHashMap<>();
    List<Scalar> named = new ArrayList<>();
    section
        .get("strata")
        .ifPresent(
            given -> {
              if (given.isMapping()) {
                given
                    .entries(problems)
                    .forEach(
                        entry -> {
                          named.add(entry.key());
                          columns.put(entry.name(), entry.value().scalar());
                        });
              } else {
                given.items().forEach(item -> named.add(item.scalar()));
              }
            });
    problems.throwIfAny();
    NodeNames names = new NodeNames(known);
    Table table = table(section, folder, names, strata, warnings);
    int label =
        section.get("label").map(given -> table.column(given.scalar())).orElse(firstColumn(table));
    Map<Dimension, Integer> sources = new LinkedHashMap<>();
    for (Scalar name : named) {
      int column =
          columns.containsKey(name.text())
              ? table.column(columns.get(name.text()))
              : table.hasHeader()
                  ? table.column(name)
                  : table.column(
                      new Scalar(Integer.toString(label + sources.size() + 2), name.location()));
      sources.put(dimension(name, strata, table, column), column);
    }
    if (!named.isEmpty() && sources.size() < strata.dimensions().size()) {
      throw named
          .get(0)
          .error(
              "A node needs a label in every dimension. Write \"strata: "
                  + strata.dimensions().stream().map(Dimension::name).toList()
                  + "\".");
    }
    NodeTable nodes = of(table, label, known, names, sources, strata);
    int unplaced = nodes.strata().indexOf(-1);
    if (unplaced >= 0) {
      throw new InputException(
          value.location(),
          table.source()
              + " gives no stratum for "
              + Words.count(Collections.frequency(nodes.strata(), -1), "node")
              + " of the network, such as \""
              + known.get(unplaced)
              + "\". Add a row for each.");
    }
    return nodes;
  }

  private static NodeTable of(
      Table table,
      int labelColumn,
      List<String> known,
      NodeNames names,
      Map<Dimension, Integer> sources,
      Strata strata) {
    List<String> labels = new ArrayList<>(known);
    List<Integer> placed = new ArrayList<>(Collections.nCopies(known.size(), -1));
    Map<String, Integer> rows = new HashMap<>();
    Map<String, String> spellings = new HashMap<>();
    known.forEach(label -> spellings.put(label.toLowerCase(Locale.ROOT), label));
    for (int row = 0; row < table.rows(); row++) {
      String cell = table.text(row, labelColumn);
      Optional<Integer> node = names.labelled(cell);
      String label = node.map(known::get).orElseGet(() -> NodeNames.tidied(cell));
      Integer earlier = rows.putIfAbsent(label, row);
      if (earlier != null) {
        throw new InputException(
            table.location(row, labelColumn),
            "The node \""
                + label
                + "\" is already on line "
                + table.location(earlier, labelColumn).line()
                + ". Keep one of the two.");
      }
      if (node.isEmpty()) {
        requireNewLabel(label, spellings, table.location(row, labelColumn));
        labels.add(label);
        placed.add(-1);
      }
      if (!sources.isEmpty()) {
        placed.set(node.orElse(labels.size() - 1), stratum(table, row, sources, strata));
      }
    }
    return new NodeTable(List.copyOf(labels), sources.isEmpty() ? List.of() : List.copyOf(placed));
  }

  private static void requireNewLabel(String label, Map<String, String> spellings, Location place) {
    if (label.isEmpty() || Values.isMissing(label)) {
      throw new InputException(
          place, "This row lacks a node's label. Fill it in or remove the row.");
    }
    String other = spellings.putIfAbsent(label.toLowerCase(Locale.ROOT), label);
    if (other != null) {
      throw new InputException(
          place,
          "\""
              + label
              + "\" and \""
              + other
              + "\" differ only in case. Spell one node one way, or rename one of two.");
    }
  }

  private static int stratum(Table table, int row, Map<Dimension, Integer> sources, Strata strata) {
    int stratum = 0;
    for (Dimension dimension : strata.dimensions()) {
      int column = requireNonNull(sources.get(dimension));
      String cell = table.text(row, column);
      int index =
          dimension
              .labels()
              .indexOf(dimension.labels().contains(cell) ? cell : NodeNames.tidied(cell));
      if (index < 0) {
        throw new InputException(
            table.location(row, column),
            "\""
                + cell
                + "\" is not a label of "
                + dimension.name()
                + ". Correct it, or give the scenario the table's labels: "
                + declaration(dimension.name(), table, column));
      }
      stratum = stratum * dimension.size() + index;
    }
    return stratum;
  }

  private static Dimension dimension(Scalar name, Strata strata, Table table, int column) {
    return strata.dimensions().stream()
        .filter(each -> each.name().equals(name.text()))
        .findFirst()
        .orElseThrow(
            () ->
                name.error(
                    "The scenario has no strata called \""
                        + name.text()
                        + "\". Correct the name, or add them: "
                        + declaration(name.text(), table, column)));
  }

  private static String declaration(String dimension, Table table, int column) {
    List<String> labels =
        IntStream.range(0, table.rows())
            .mapToObj(row -> table.text(row, column))
            .distinct()
            .sorted()
            .toList();
    return "strata: {"
        + dimension
        + ": ["
        + String.join(", ", labels.subList(0, Math.min(labels.size(), MOST_LISTED)))
        + (labels.size() > MOST_LISTED ? ", ..." : "")
        + "]}";
  }

  /** The first column, unless it holds the rows' numbers and the next is named as labels are. */
  private static int firstColumn(Table table) {
    return table.hasRowNames()
            && table.columns().size() > 1
            && LABEL_COLUMN.matcher(table.columns().get(1)).matches()
        ? 1
        : 0;
  }

  /** A table of words alone does not show whether it has a header, but the network may. */
  private static Table table(
      YamlSection section, Path folder, NodeNames names, Strata strata, Consumer<String> warnings) {
    if (section.get("header").isPresent() || section.get("where").isPresent()) {
      return TableReader.read(section, folder, warnings);
    }
    Table guess = TableReader.read(section, folder, warning -> {});
    List<String> first =
        guess.hasHeader()
            ? guess.columns()
            : IntStream.range(0, guess.columns().size())
                .mapToObj(column -> guess.text(0, column))
                .toList();
    boolean header =
        names.labelled(first.get(0)).isEmpty()
            && (LABEL_COLUMN.matcher(first.get(0)).matches()
                || strata.dimensions().stream().map(Dimension::name).anyMatch(first::contains)
                || (!Values.isNumber(first.get(0))
                    && Values.isNumber(guess.text(guess.rows() - 1, 0))));
    boolean data =
        Values.isNumber(first.get(0))
            || recurs(first, guess)
            || first.stream()
                .anyMatch(
                    cell ->
                        names.labelled(cell).isPresent()
                            || strata.dimensions().stream()
                                .anyMatch(dimension -> dimension.labels().contains(cell)));
    if (!header && !data) {
      throw section
          .get("file")
          .orElseThrow()
          .scalar()
          .error(
              "The first row of "
                  + guess.source()
                  + " starts with \""
                  + first.get(0)
                  + "\", which may be a header or a node without edges. Add \"header: true\" or"
                  + " \"header: false\".");
    }
    return TableReader.read(section, folder, Optional.of(header), warnings);
  }

  /** Whether a later row has one of the first row's cells, as it would a stratum's label. */
  private static boolean recurs(List<String> first, Table table) {
    return IntStream.range(table.hasHeader() ? 0 : 1, table.rows())
        .anyMatch(
            row ->
                IntStream.range(1, first.size())
                    .anyMatch(column -> table.text(row, column).equals(first.get(column))));
  }
}
