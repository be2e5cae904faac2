package epitwin.input.strata;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Problems;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.input.tables.Table;
import epitwin.input.tables.TableReader;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Dimension;
import epitwin.model.ParameterArray;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads a parameter that has a value for each label of some dimensions, such as a matrix. */
public final class ArrayReader {
  private static final List<String> FILE_KEYS =
      Stream.concat(TableReader.KEYS.stream(), Stream.of("column")).toList();
  private static final String[] KEYS =
      Stream.concat(Stream.of("by", "values", "transpose"), FILE_KEYS.stream())
          .toArray(String[]::new);

  private ArrayReader() {}

  /**
   * The array with its values, or else a located {@link InputException}.
   *
   * @param problems told of faults that do not stop the reading, such as an unknown key
   * @param notes told what was read from a file
   */
  public static ArrayValues read(
      String name,
      YamlValue value,
      List<Dimension> dimensions,
      Path folder,
      Problems problems,
      Consumer<String> warnings,
      Consumer<String> notes) {
    YamlSection section = YamlSection.of(value, problems, KEYS);
    Optional<YamlValue> typed = section.get("values");
    Optional<YamlValue> file = section.get("file");
    if (section.get("by").isEmpty() || typed.isPresent() == file.isPresent()) {
      throw new InputException(
          value.location(),
          "\""
              + name
              + "\" needs \"by\", and either values or a file. Write {by: age, values: [1, 2]} or"
              + " {by: [age, age], file: contacts.csv}.");
    }
    List<Dimension> by = by(section.get("by").orElseThrow(), dimensions);
    boolean turned = isTransposed(section, by);
    List<Dimension> written = turned ? List.of(by.get(1), by.get(0)) : by;
    double[] values;
    if (typed.isPresent()) {
      section.refuse(FILE_KEYS, "is for a file, and \"" + name + "\" has values");
      values = TypedArray.read(typed.get(), written);
    } else {
      Table table = TableReader.read(section, folder, warnings);
      ParameterArray array = new ParameterArray(name, written);
      FileArray.Reading reading =
          new FileArray(array, table, file.orElseThrow().location(), warnings)
              .read(section.get("column").map(column -> table.column(column.scalar())));
      values = reading.values();
      notes.accept(
          name
              + " is read from "
              + reading.account()
              + (turned ? ", and then transposed" : "")
              + (array.isMatrix() ? "." : "; the total is " + total(values) + "."));
    }
    return new ArrayValues(
        new ParameterArray(name, by),
        turned ? Cells.transposed(values, written.get(0).size()) : values);
  }

  private static String total(double[] values) {
    double total = DoubleStream.of(values).sum();
    return total >= 1000 && total < 1e15
        ? Numbers.grouped(Math.round(total))
        : Numbers.brief(total);
  }

  private static boolean isTransposed(YamlSection section, List<Dimension> by) {
    Optional<Scalar> key = section.get("transpose").map(YamlValue::scalar).filter(Scalar::truth);
    if (key.isPresent() && by.size() != 2) {
      throw key.get()
          .error(
              "\"transpose\" swaps rows and columns, so it needs two dimensions under \"by\"."
                  + " Remove it.");
    }
    return key.isPresent();
  }

  private static List<Dimension> by(YamlValue value, List<Dimension> dimensions) {
    List<Dimension> by =
        (value.isList() ? value.list() : List.of(value))
            .stream().map(item -> dimension(item.scalar(), dimensions)).toList();
    if (by.isEmpty() || (by.size() > 2 && Set.copyOf(by).size() < by.size())) {
      throw new InputException(
          value.location(),
          "\"by\" takes one dimension, several different ones, or the same one twice for a matrix."
              + " Write by: age, by: [region, age] or by: [age, age].");
    }
    return by;
  }

  private static Dimension dimension(Scalar name, List<Dimension> dimensions) {
    return dimensions.stream()
        .filter(dimension -> dimension.name().equals(name.text()))
        .findFirst()
        .orElseThrow(
            () ->
                name.error(
                    "\""
                        + name.text()
                        + "\" is not a dimension of the strata. "
                        + (dimensions.isEmpty()
                            ? "Add it, as in \"strata: {age: [child, adult]}\"."
                            : Words.suggestion(
                                name.text(), dimensions.stream().map(Dimension::name).toList()))));
  }
}
