package epitwin.input.cases;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.text.Words;
import epitwin.input.tables.TimeTablesReader;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Calendar;
import epitwin.model.CaseData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Case data that stand in the scenario itself, as they do in a manifest. */
public final class TypedCases implements CaseSource {
  static final List<String> KEYS = List.of("times", "values", "differenced");

  private static final String MISSING = "NA";

  /** Not observed, and counted with the next value. */
  private static final String LATER = "later";

  private final List<Double> times = new ArrayList<>();
  private final Map<String, YamlValue> columns = new LinkedHashMap<>();
  private final List<String> differenced;

  TypedCases(YamlSection section, Location place, Optional<Calendar> calendar) {
    if (section.get("times").isEmpty() || section.entries("values").isEmpty()) {
      throw new InputException(
          place,
          "\"data\" needs either a file, or times with values. Write {file: cases.csv, time: date}"
              + " or {times: [1, 2], values: {cases: [3, 8]}}.");
    }
    for (YamlValue item : section.get("times").orElseThrow().list()) {
      double time = TimeTablesReader.time(item.scalar(), calendar) + 0.0;
      if (!times.isEmpty() && time <= times.get(times.size() - 1)) {
        throw item.scalar()
            .error("This time is not after the one before it. List the times in rising order.");
      }
      times.add(time);
    }
    section.entries("values").forEach(entry -> columns.put(entry.name(), entry.value()));
    differenced =
        section.get("differenced").stream()
            .flatMap(list -> list.items().stream())
            .flatMap(item -> series(item.scalar()).stream())
            .toList();
  }

  /** The keys under {@code data} that are read back as these same data. */
  public static Map<String, Object> written(CaseData data) {
    Map<String, Object> values = new LinkedHashMap<>();
    data.series()
        .forEach(
            (name, series) ->
                values.put(
                    name,
                    IntStream.range(0, data.times().size())
                        .<Object>mapToObj(
                            row ->
                                !series.values().get(row).isNaN()
                                    ? series.values().get(row)
                                    : series.restarts().get(row) ? MISSING : LATER)
                        .toList()));
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("times", data.times());
    keys.put("values", values);
    List<String> wereTotals =
        data.series().entrySet().stream()
            .filter(entry -> entry.getValue().cumulative())
            .map(Map.Entry::getKey)
            .toList();
    if (!wereTotals.isEmpty()) {
      keys.put("differenced", wereTotals);
    }
    return keys;
  }

  @Override
  public String name() {
    return "the scenario";
  }

  @Override
  public List<String> series(Scalar key) {
    if (!columns.containsKey(key.text())) {
      throw key.error(
          "\""
              + key.text()
              + "\" is not among the data's \"values\". "
              + Words.suggestion(key.text(), columns.keySet()));
    }
    return List.of(key.text());
  }

  @Override
  public List<Reading> readings(Scalar series) {
    YamlValue column = Objects.requireNonNull(columns.get(series.text()));
    List<YamlValue> cells = column.list();
    if (cells.size() != times.size()) {
      throw new InputException(
          column.location(),
          "\""
              + series.text()
              + "\" has "
              + Words.count(cells.size(), "value")
              + " for "
              + Words.count(times.size(), "time")
              + ". Give one for each time, with NA where there is none.");
    }
    List<Reading> readings = new ArrayList<>();
    for (int row = 0; row < cells.size(); row++) {
      Scalar cell = cells.get(row).scalar();
      if (!cell.text().equals(LATER)) {
        readings.add(
            new Reading(
                times.get(row),
                cell.text().matches("(?i)na|nan|null|~|")
                    ? Double.NaN
                    : TimeTablesReader.number(cell),
                cell::location));
      }
    }
    return readings;
  }

  @Override
  public boolean isDifferenced(String series) {
    return differenced.contains(series);
  }
}
