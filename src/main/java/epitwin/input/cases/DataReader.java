package epitwin.input.cases;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Calendar;
import epitwin.model.CaseData;
import epitwin.model.Observation;
import epitwin.model.Strata;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a scenario's {@code data}: the series that it observes, on one list of times. */
public final class DataReader {
  /** What the rest of the scenario says, and where to tell what was read. */
  public record Context(
      Path folder,
      Optional<Calendar> calendar,
      double end,
      Strata strata,
      Consumer<String> warnings,
      Consumer<String> notes) {
    /** A date is shown as it was understood, so that the user can check the reading. */
    String moment(double time) {
      return calendar.map(days -> days.date(time).toString()).orElse("time " + Numbers.brief(time));
    }
  }

  /** What to do with a count below 0. */
  private enum Negative {
    REFUSE,
    SKIP
  }

  private static final String[] KEYS =
      Stream.of(
              FileCases.KEYS, TypedCases.KEYS, List.of("cumulative", "negative", "shift", "period"))
          .flatMap(List::stream)
          .toArray(String[]::new);

  private final Context context;
  private final CaseSource source;
  private final List<Scalar> cumulative;
  private final Set<Scalar> unusedCumulative;
  private final Negative negative;
  private final double shift;
  private final Optional<Double> period;
  private final Map<String, Column> columns = new LinkedHashMap<>();

  private record Column(List<Reading> readings, boolean incidence, boolean differenced) {}

  /** Opens the file, or throws a located {@link InputException}. */
  public DataReader(YamlValue data, Context context, Problems problems) {
    if (!data.isMapping()) {
      throw new InputException(
          data.location(),
          "\"data\" takes names with values. Write data: {file: cases.csv, time: date}.");
    }
    YamlSection section = YamlSection.of(data, problems, KEYS);
    boolean fromFile = section.get("file").isPresent();
    this.context = context;
    source =
        fromFile
            ? new FileCases(section, data.location(), context)
            : new TypedCases(section, data.location(), context.calendar());
    if (fromFile) {
      section.refuse(TypedCases.KEYS, "is for data that are typed in, and these have a file");
    } else {
      section.refuse(FileCases.KEYS, "is for data in a file, and these are typed in");
    }
    cumulative =
        section.get("cumulative").stream()
            .flatMap(list -> list.items().stream())
            .map(YamlValue::scalar)
            .toList();
    unusedCumulative = new LinkedHashSet<>(cumulative);
    negative =
        section
            .read(
                "negative", value -> value.choice("a way to treat negative counts", Negative.class))
            .orElse(Negative.REFUSE);
    shift = section.read("shift", Scalar::number).orElse(0.0);
    period = section.read("period", value -> value.positive("The period"));
    if (source instanceof FileCases file) {
      checkShape(file, section);
    }
  }

  private void checkShape(FileCases file, YamlSection section) {
    if (file.isLineList() && !cumulative.isEmpty()) {
      throw cumulative
          .get(0)
          .error(
              "A line list has one case in each row, and no running totals. Remove"
                  + " \"cumulative\".");
    }
    file.period()
        .filter(unit -> section.get("shift").isEmpty())
        .ifPresent(
            unit ->
                context
                    .notes()
                    .accept(
                        "Each "
                            + unit
                            + " stands at its first day, where new(...) has counted the "
                            + unit
                            + " before. To put it at its end, add \"shift: "
                            + (unit.equals("week") ? 7 : 30)
                            + "\" to \"data\"."));
  }

  /** The stratum that some labels name, if every one of them is a label of the strata. */
  public static Optional<Formula.Binding> stratum(List<String> labels, Strata strata) {
    return labels.isEmpty()
        ? Optional.empty()
        : new Problems()
            .attempt(() -> strata.select(Formula.Binding.NONE, labels, Location.of("data")));
  }

  /** The series that a key under {@code observe} stands for. */
  public List<String> series(Scalar key) {
    return source.series(key);
  }

  /** Reads one of those, to be observed in the given way. */
  public void read(Scalar name, Observation observation) {
    if (columns.containsKey(name.text())) {
      throw name.error("\"" + name.text() + "\" is already observed. Keep one of the two.");
    }
    List<Scalar> listed =
        cumulative.stream()
            .filter(
                key ->
                    source instanceof FileCases file
                        ? file.covers(key, name)
                        : key.text().equals(name.text()))
            .toList();
    listed.forEach(unusedCumulative::remove);
    boolean totals = !listed.isEmpty();
    boolean differenced = totals || source.isDifferenced(name.text());
    boolean countsNew = observation.countsNew();
    List<Reading> readings =
        source.readings(name).stream()
            .map(reading -> shift == 0 ? reading : reading.at(sum(reading.time(), shift)))
            .toList();
    SeriesSteps steps = new SeriesSteps(name, context);
    steps.describe(readings, source, totals);
    if (totals) {
      readings = SeriesSteps.differenced(readings);
    } else if (countsNew && period.isPresent()) {
      readings = SeriesSteps.eachCovering(readings, period.get());
    }
    boolean incidence = countsNew || differenced;
    List<Reading> kept = steps.withinScenario(readings, incidence);
    if (incidence || observation.kind() != Observation.Kind.NORMAL || negative == Negative.SKIP) {
      kept = steps.withoutNegatives(kept, totals, negative == Negative.SKIP);
    }
    steps.requireWhole(kept, observation.kind());
    steps.conclude(kept, totals);
    columns.put(name.text(), new Column(kept, incidence, differenced));
  }

  /** As the decimals that a person would write, so that times which should meet do. */
  static double sum(double one, double other) {
    return Numbers.decimal(one).add(Numbers.decimal(other)).doubleValue() + 0.0;
  }

  /** All the series that were read. */
  public CaseData finish() {
    for (Scalar key : unusedCumulative) {
      // An unknown name is a fault, while a column may be described and not observed.
      source.series(key);
    }
    List<Double> times =
        columns.values().stream()
            .flatMap(column -> column.readings().stream())
            .map(Reading::time)
            .distinct()
            .sorted()
            .toList();
    Map<String, CaseData.Series> series = new LinkedHashMap<>();
    columns.forEach(
        (name, column) -> {
          Map<Double, Double> values =
              column.readings().stream().collect(Collectors.toMap(Reading::time, Reading::value));
          series.put(
              name,
              new CaseData.Series(
                  times.stream().map(time -> values.getOrDefault(time, Double.NaN)).toList(),
                  times.stream()
                      .map(time -> !column.incidence() || values.containsKey(time))
                      .toList(),
                  column.differenced()));
        });
    return new CaseData(times, series);
  }
}
