package epitwin.input.strata;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.input.tables.Table;
import epitwin.input.tables.TableReader;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Dimension;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads {@code strata}: each dimension as a list of labels, a count, or a column of a file. */
public final class DimensionsReader {
  private static final int MOST_LABELS = 2000;
  private static final int MOST_STRATA = 5000;
  private static final int LONGEST_LABEL = 60;
  private static final Pattern FORBIDDEN = Pattern.compile("[\\[\\]\\p{Cc}\\p{Zl}\\p{Zp}]");
  private static final String[] KEYS =
      Stream.concat(TableReader.KEYS.stream(), Stream.of("column")).toArray(String[]::new);

  private DimensionsReader() {}

  /** The dimensions in the order given. A faulty one is left out, and noted in the problems. */
  public static List<Dimension> read(
      List<YamlValue.Entry> entries, Path folder, Problems problems, Consumer<String> warnings) {
    List<Dimension> dimensions = new ArrayList<>();
    for (YamlValue.Entry entry : entries) {
      problems
          .attempt(
              () -> withinLimit(dimension(entry, folder, problems, warnings), dimensions, entry))
          .ifPresent(dimensions::add);
    }
    return List.copyOf(dimensions);
  }

  private static Dimension withinLimit(
      Dimension next, List<Dimension> earlier, YamlValue.Entry entry) {
    long strata = (long) Cells.count(earlier) * next.size();
    if (strata > MOST_STRATA) {
      throw entry
          .key()
          .error(
              "With \""
                  + next.name()
                  + "\" there are "
                  + Numbers.grouped(strata)
                  + " strata, and the limit is "
                  + Numbers.grouped(MOST_STRATA)
                  + ". Use fewer labels or fewer dimensions.");
    }
    return next;
  }

  private static Dimension dimension(
      YamlValue.Entry entry, Path folder, Problems problems, Consumer<String> warnings) {
    String name = entry.name();
    if (!Formula.isName(name)) {
      throw entry
          .key()
          .error(
              "\""
                  + name
                  + "\" cannot name a dimension. Begin with a letter, and use only letters, digits"
                  + " and underscores.");
    }
    YamlValue value = entry.value();
    if (!value.isList() && !value.isMapping()) {
      if (!value.scalar().text().matches("[-+]?[\\d.]+")) {
        throw entry
            .key()
            .error(
                "\""
                    + name
                    + "\" needs its labels, as in [child, adult], or their number, or {file:"
                    + " regions.csv, column: name}.");
      }
      int count = (int) value.scalar().whole("The number of labels of " + name, 1, MOST_LABELS);
      return new Dimension(
          name, IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList(), true);
    }
    List<String> labels =
        value.isList()
            ? listed(value)
            : ofFile(value, YamlSection.of(value, problems, KEYS), folder, warnings);
    if (labels.isEmpty() || labels.size() > MOST_LABELS) {
      throw entry
          .key()
          .error(
              "\""
                  + name
                  + "\" has "
                  + Words.count(labels.size(), "label")
                  + ". Give from 1 to "
                  + Numbers.grouped(MOST_LABELS)
                  + ".");
    }
    return new Dimension(name, labels, false);
  }

  private static List<String> listed(YamlValue list) {
    Set<String> labels = new LinkedHashSet<>();
    for (YamlValue item : list.list()) {
      Scalar typed = item.scalar();
      String label = checked(typed.text(), typed::location);
      if (!labels.add(label)) {
        throw typed.error("The label \"" + label + "\" is given twice. Keep one of the two.");
      }
    }
    return List.copyOf(labels);
  }

  private static List<String> ofFile(
      YamlValue value, YamlSection section, Path folder, Consumer<String> warnings) {
    Table table = TableReader.read(section, folder, warnings);
    Optional<Integer> picked = section.get("column").map(name -> table.column(name.scalar()));
    if (picked.isEmpty() && table.columns().size() > 1) {
      throw new InputException(
          value.location(),
          table.source()
              + " has several columns. Add \"column\" to say which holds the labels: "
              + Cells.some(
                  IntStream.range(0, table.columns().size()).mapToObj(table::label).toList())
              + ".");
    }
    int column = picked.orElse(0);
    if (table.columns().size() == 1
        && table.hasHeader()
        && picked.isEmpty()
        && section.get("header").isEmpty()) {
      // In one column of words, nothing tells a heading from the first label.
      throw new InputException(
          value.location(),
          "\""
              + table.label(0)
              + "\" in "
              + table.source()
              + " could be the name of the column or the first label. Add \"header: true\" for a"
              + " name, or \"header: false\" for a label.");
    }
    return IntStream.range(0, table.rows())
        .mapToObj(row -> checked(table.text(row, column), () -> table.location(row, column)))
        .distinct()
        .toList();
  }

  private static String checked(String text, Supplier<Location> place) {
    String label = text.strip();
    if (label.isEmpty()) {
      throw new InputException(place.get(), "This label is empty. Give it a name.");
    }
    if (label.codePointCount(0, label.length()) > LONGEST_LABEL) {
      throw new InputException(
          place.get(), "This label has more than " + LONGEST_LABEL + " characters. Shorten it.");
    }
    if (FORBIDDEN.matcher(label).find()) {
      throw new InputException(
          place.get(),
          "A label cannot hold square brackets or control characters, since it stands in names such"
              + " as S[child]. Write an age group as 0-4.");
    }
    return label;
  }
}
