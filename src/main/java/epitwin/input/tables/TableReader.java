package epitwin.input.tables;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.TextFile;
import epitwin.input.yaml.TextFiles;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The one reader of the tables that users bring. */
public final class TableReader {
  /** The keys that every section which names a table takes. */
  public static final List<String> KEYS =
      List.of("file", "where", "encoding", "dates", "decimal", "header");

  private static final int MOST_SUGGESTIONS = 5000;

  private TableReader() {}

  /**
   * The table that a section names, or else a located {@link InputException}.
   *
   * @param folder where a relative path starts
   */
  public static Table read(YamlSection section, Path folder, Consumer<String> warnings) {
    return read(section, folder, scalar(section, "header").map(TableReader::truth), warnings);
  }

  /** The same, where the caller may know whether the first row is a header. */
  public static Table read(
      YamlSection section, Path folder, Optional<Boolean> header, Consumer<String> warnings) {
    Scalar file =
        section.require("file", "file: cases.csv").orElseThrow(() -> noFile(section)).scalar();
    Optional<DateOrder> order =
        scalar(section, "dates").map(value -> value.choice("an order of dates", DateOrder.class));
    Optional<DecimalMark> decimal =
        scalar(section, "decimal").map(value -> value.choice("a decimal mark", DecimalMark.class));

    Path path = path(file, folder);
    TextFile content =
        scalar(section, "encoding")
            .map(encoding -> TextFiles.read(path, file.location(), encoding))
            .orElseGet(() -> TextFiles.read(path, file.location()));
    Grid grid = new Grid(path.toString(), content.text(), decimal);
    if (content.encodingAssumed()) {
      warnOfEncoding(grid, warnings);
    }
    Layout layout = new LayoutFinder(grid, header, decimal).find(warnings);
    Table table =
        new Table(grid, layout, new NumberColumns(grid, layout, decimal), order, layout.dataRows());
    Problems problems = new Problems();
    List<YamlValue.Entry> conditions =
        section.get("where").map(where -> where.entries(problems)).orElse(List.of());
    problems.throwIfAny();
    for (YamlValue.Entry condition : conditions) {
      table = filtered(table, condition, !condition.equals(conditions.get(0)));
    }
    return table;
  }

  private static InputException noFile(YamlSection section) {
    return new InputException(
        KEYS.stream()
            .flatMap(key -> section.get(key).stream())
            .map(YamlValue::location)
            .findFirst()
            .orElse(Location.of("The scenario")),
        "The table cannot be read without its file. Name it under \"file\".");
  }

  private static Optional<Scalar> scalar(YamlSection section, String key) {
    return section.get(key).map(YamlValue::scalar);
  }

  private static boolean truth(Scalar value) {
    return switch (value.text().strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> true;
      case "false", "no" -> false;
      default ->
          throw value.error(
              "\"header\" says whether the first row names the columns. Write true or false.");
    };
  }

  private static Path path(Scalar file, Path folder) {
    try {
      return folder.resolve(file.text());
    } catch (InvalidPathException e) {
      throw file.error("\"" + file.text() + "\" cannot be the name of a file. Check the path.");
    }
  }

  private static void warnOfEncoding(Grid grid, Consumer<String> warnings) {
    for (int row = 0; row < grid.rows(); row++) {
      for (int column = 0; column < grid.width(row); column++) {
        String cell = grid.cell(row, column);
        if (cell.chars().anyMatch(character -> character > 0x7F)) {
          warnings.accept(
              grid.location(row, column)
                  + ": this file is not valid UTF-8, so Epitwin assumed the encoding Windows-1252"
                  + " (Western European) and reads \""
                  + cell
                  + "\" here. Add \"encoding: windows-1252\" if that is right, or else name the"
                  + " file's own encoding.");
          return;
        }
      }
    }
  }

  /** Values are compared as text, so 01000 is not 1000. Letter case counts only if it can. */
  private static Table filtered(Table table, YamlValue.Entry condition, boolean afterOthers) {
    int column = table.column(condition.key());
    Scalar value = condition.value().scalar();
    String wanted = composed(value.text().strip());
    Table kept = table.keeping(row -> composed(table.text(row, column)).equals(wanted));
    if (kept.rows() == 0) {
      kept = table.keeping(row -> composed(table.text(row, column)).equalsIgnoreCase(wanted));
    }
    if (kept.rows() == 0) {
      List<String> present =
          IntStream.range(0, table.rows())
              .mapToObj(row -> table.text(row, column))
              .map(cell -> cell.isEmpty() ? "\"\"" : cell)
              .distinct()
              .limit(MOST_SUGGESTIONS)
              .toList();
      throw value.error(
          "No row of "
              + table.source()
              + (afterOthers ? " that meets the conditions before this one" : "")
              + " has \""
              + wanted
              + "\" in the column \""
              + table.label(column)
              + "\". "
              + Words.suggestion(wanted, present));
    }
    return kept;
  }

  /** Some systems save an accent apart from its letter. */
  private static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
