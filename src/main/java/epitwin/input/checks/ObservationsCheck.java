package epitwin.input.checks;

import epitwin.base.errors.Problems;
import epitwin.base.expression.FlowCount;
import epitwin.base.expression.Operator;
import epitwin.base.expression.Tape;
import epitwin.base.text.Numbers;
import epitwin.model.CaseData;
import epitwin.model.Event;
import epitwin.model.Inference;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Observation;
import epitwin.model.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ways of observing data that give a confident and wrong fit. */
public final class ObservationsCheck {
  /** Fewer values rise throughout too often by chance. */
  private static final int FEWEST_RISING = 8;

  private static final String NARROW =
      " Each total repeats the errors of those before it, which a fit takes for independent, so its"
          + " intervals will be far too narrow. ";

  private ObservationsCheck() {}

  /** Notes each series that was differenced and is still compared with a running total. */
  public static void faults(Scenario scenario, Kinetics kinetics, Problems problems) {
    Inference inference = scenario.inference().orElseThrow();
    for (Observation observation : inference.observations()) {
      if (series(inference, observation).cumulative()
          && readsOnlyTotals(observation, scenario, kinetics)) {
        problems.add(
            observation.arguments().get(0).location(),
            "\"cumulative\" turns \""
                + observation.column()
                + "\" into the new cases between its rows, and this formula is a running total."
                + " Observe new(FLOW) instead.");
      }
    }
  }

  static List<String> warnings(Scenario scenario, Kinetics kinetics) {
    List<String> warnings = new ArrayList<>();
    scenario
        .inference()
        .ifPresent(
            inference -> {
              for (Observation observation : inference.observations()) {
                CaseData.Series series = series(inference, observation);
                if (!series.cumulative()) {
                  Stream.of(
                          runningTotal(observation, series, scenario, kinetics),
                          longCount(observation, series, scenario))
                      .flatMap(Optional::stream)
                      .forEach(
                          warning ->
                              warnings.add(
                                  observation.arguments().get(0).location() + ": " + warning));
                }
              }
            });
    return warnings;
  }

  private static CaseData.Series series(Inference inference, Observation observation) {
    return Objects.requireNonNull(inference.data().series().get(observation.column()));
  }

  private static Optional<String> runningTotal(
      Observation observation, CaseData.Series series, Scenario scenario, Kinetics kinetics) {
    String column = observation.column();
    String remedy = "ist it under \"cumulative\" in \"data\", and observe new(FLOW).";
    // An exact total has no errors to repeat.
    if (observation.kind() == Observation.Kind.EXACT && !observation.countsNew()) {
      return Optional.empty();
    }
    if (readsOnlyTotals(observation, scenario, kinetics)) {
      return Optional.of(
          "\"" + column + "\" is observed as a running total." + NARROW + "L" + remedy);
    }
    double[] values =
        series.values().stream().mapToDouble(value -> value).filter(Double::isFinite).toArray();
    boolean rises =
        values.length >= FEWEST_RISING
            && values[values.length - 1] > values[0]
            && IntStream.range(1, values.length).allMatch(k -> values[k] >= values[k - 1]);
    return rises
        ? Optional.of(
            "\""
                + column
                + "\" never falls, so it may be a running total."
                + NARROW
                + "If it is one, l"
                + remedy)
        : Optional.empty();
  }

  /**
   * Whether all that it reads of the state are flows' totals and compartments that nobody leaves.
   */
  private static boolean readsOnlyTotals(
      Observation observation, Scenario scenario, Kinetics kinetics) {
    int size = scenario.model().size();
    int[] read =
        new Tape(List.of(kinetics.term(observation.arguments().get(0))))
            .inputs()
            .filter(input -> input < size || input > kinetics.solverInput())
            .toArray();
    return read.length > 0
        && !observation.countsNew()
        && !subtracts(observation)
        && Arrays.stream(read).allMatch(input -> input >= size || accumulates(input, scenario));
  }

  /** Admissions less discharges, for one, are a number at present. */
  private static boolean subtracts(Observation observation) {
    return observation.arguments().get(0).tree().calls().stream()
        .anyMatch(
            call ->
                call.operator() == Operator.SUBTRACT
                    && call.arguments().stream()
                        .allMatch(
                            side ->
                                side.names().stream()
                                    .anyMatch(name -> FlowCount.of(name.name()).isPresent())));
  }

  /** Moves between strata keep an individual in the same kind of compartment. */
  private static boolean accumulates(int compartment, Scenario scenario) {
    Model model = scenario.model();
    return model.flows().stream().anyMatch(flow -> flow.to() == compartment)
        && model.flows().stream()
            .noneMatch(flow -> flow.from() == compartment && !model.keepsKind(flow))
        && scenario.events().stream()
            .flatMap(event -> event.changes().stream())
            .noneMatch(
                change ->
                    change instanceof Event.Move move
                        ? move.from() == compartment
                        : ((Event.Assign) change)
                            .name()
                            .equals(model.compartments().get(compartment)));
  }

  /**
   * In evenly spaced data, a value after missing rows is more often of one period than of them all.
   */
  private static Optional<String> longCount(
      Observation observation, CaseData.Series series, Scenario scenario) {
    List<Double> times = scenario.inference().orElseThrow().data().times();
    SortedMap<Double, Double> spans = new TreeMap<>();
    double from = 0;
    for (int row = 0; row < times.size(); row++) {
      if (!series.values().get(row).isNaN()) {
        spans.put(times.get(row), times.get(row) - from);
      }
      from = series.restarts().get(row) ? times.get(row) : from;
    }
    double[] sorted = spans.values().stream().mapToDouble(span -> span).sorted().toArray();
    if (!observation.countsNew()
        || sorted.length < 3
        || sorted[sorted.length / 2] > sorted[0] * (1 + 1e-9)) {
      return Optional.empty();
    }
    return spans.entrySet().stream()
        .filter(span -> span.getValue() > 1.5 * sorted[0])
        .findFirst()
        .map(
            span ->
                "the value of \""
                    + observation.column()
                    + "\" at "
                    + scenario.timeLabel(span.getKey())
                    + " is taken for all the cases since "
                    + scenario.timeLabel(span.getKey() - span.getValue())
                    + ", while most values cover a time of "
                    + Numbers.brief(sorted[0])
                    + ". If each covers just that, add \"period: "
                    + Numbers.brief(sorted[0])
                    + "\" to \"data\".");
  }
}
