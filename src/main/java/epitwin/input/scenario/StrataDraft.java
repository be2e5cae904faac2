package epitwin.input.scenario;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Problems;
import epitwin.base.expression.Subscripted;
import epitwin.base.text.Words;
import epitwin.input.strata.ArrayReader;
import epitwin.input.strata.ArrayValues;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Dimension;
import epitwin.model.ParameterArray;
import epitwin.model.Strata;
import epitwin.model.Stratification;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The part of a {@link ModelDraft} that concerns strata: their dimensions, arrays and moves. */
final class StrataDraft {
  private final Strata strata;
  private final Path folder;
  private final Problems problems;
  private final ReadingLog log;
  private final Map<String, ParameterArray> arrays = new LinkedHashMap<>();
  private final Map<String, Map<String, Double>> entries = new HashMap<>();
  private final List<Stratification.MoveRule> moves = new ArrayList<>();

  /** Files are found from {@code folder}. */
  StrataDraft(Strata strata, Path folder, Problems problems, ReadingLog log) {
    this.strata = strata;
    this.folder = folder;
    this.problems = problems;
    this.log = log;
  }

  Strata strata() {
    return strata;
  }

  Map<String, ParameterArray> arrays() {
    return Collections.unmodifiableMap(arrays);
  }

  List<Stratification.MoveRule> moves() {
    return moves;
  }

  /** Reads a parameter by stratum, whose file is found beside the one that names it. */
  void readArray(String name, YamlValue value, Optional<Path> elsewhere) {
    if (strata.dimensions().isEmpty()) {
      throw new InputException(
          value.location(),
          "\""
              + name
              + "\" has several values, and the model has no strata. Give it one number, or add"
              + " \"strata: {age: [child, adult]}\".");
    }
    ArrayValues read =
        ArrayReader.read(
            name,
            value,
            strata.dimensions(),
            elsewhere.orElse(folder),
            problems,
            log.warnings(),
            log.notes());
    List<String> names = read.array().entries();
    Map<String, Double> values = new LinkedHashMap<>();
    IntStream.range(0, names.size()).forEach(k -> values.put(names.get(k), read.values()[k]));
    arrays.put(name, read.array());
    entries.put(name, values);
  }

  void removeArray(String name) {
    arrays.remove(name);
  }

  /** Gives one number to the entries that a name with labels stands for. */
  void setEntries(Scalar key, double value) {
    Subscripted name = Subscripted.of(key.text());
    ParameterArray array = arrays.get(name.stem());
    if (array == null) {
      throw key.error(
          "\""
              + name.stem()
              + "\" is not a parameter by stratum. "
              + Words.suggestion(name.stem(), arrays.keySet()));
    }
    strata
        .entries(array, name.labels(), key.location())
        .keySet()
        .forEach(entry -> requireNonNull(entries.get(name.stem())).put(entry, value));
  }

  /** The scalars, and after them each array's entries. */
  Map<String, Double> withEntries(Map<String, Double> scalars) {
    Map<String, Double> all = new LinkedHashMap<>(scalars);
    arrays.keySet().forEach(name -> all.putAll(requireNonNull(entries.get(name))));
    return all;
  }

  void readMove(YamlValue.Entry entry, List<String> kinds, Dates dates) {
    String name = ModelReader.checkedLabel(entry.key(), "a move").text();
    YamlSection section = YamlSection.of(entry.value(), problems, "along", "rate", "rates", "who");
    boolean byMatrix = section.get("rates").isPresent();
    if (strata.dimensions().isEmpty()
        || (byMatrix
            ? section.get("along").or(() -> section.get("rate")).isPresent()
            : section.get("along").isEmpty() || section.get("rate").isEmpty())) {
      throw entry
          .key()
          .error(
              "A move leads from one of the model's \"strata\" to another. Write {along: age, rate:"
                  + " 1/7300} to go on to the next label, or {rates: M} to go from row to column of"
                  + " a matrix.");
    }
    List<String> dimensions = strata.dimensions().stream().map(Dimension::name).toList();
    Optional<Dimension> along =
        section.read(
            "along",
            given -> {
              if (!dimensions.contains(given.text())) {
                throw given.error(
                    "\""
                        + given.text()
                        + "\" is not a dimension under \"strata\". "
                        + Words.suggestion(given.text(), dimensions));
              }
              return strata.dimensions().get(dimensions.indexOf(given.text()));
            });
    List<String> who =
        section
            .get("who")
            .map(
                list ->
                    list.list().stream()
                        .map(item -> kinds.get(ModelReader.compartment(item.scalar(), kinds)))
                        .distinct()
                        .toList())
            .orElse(kinds);
    section
        .read(byMatrix ? "rates" : "rate", rate -> dates.resolve(rate).formula())
        .ifPresent(rate -> moves.add(new Stratification.MoveRule(name, along, rate, who)));
  }

  /** A number in place of a matrix would leave the formulas that read it without one. */
  void refuseWholeMatrix(Scalar key) {
    ParameterArray array = arrays().get(key.text());
    if (array != null && array.isMatrix()) {
      throw key.error(
          "\""
              + key.text()
              + "\" is a matrix. Set one entry, as in "
              + array.entries().get(0)
              + ", or multiply the matrix by a parameter in the scenario and set that.");
    }
  }
}
