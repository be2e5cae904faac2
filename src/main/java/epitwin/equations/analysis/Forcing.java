package epitwin.equations.analysis;

import epitwin.base.expression.Term;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Event;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.ParameterValues;
import epitwin.model.Scenario;
import epitwin.model.StateFunction;
import epitwin.model.TimeGrid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rates and events of a scenario that repeat with one common period.
 *
 * @param scenario with those events alone, and ending with the cycle
 * @param from the start of one cycle, by which every event has begun
 * @param shortest the shortest of the periods that make up the common one
 */
record Forcing(Scenario scenario, VectorField field, double from, double period, double shortest) {
  /** Enough for weeks within years of 365.25 days. */
  private static final int MOST_CYCLES = 1500;

  private static final double SAME_PERIOD = 1e-10;
  private static final double SAME_RATE = 1e-7;
  private static final int PROBES = 200;
  private static final double GOLDEN = 0.6180339887498949;

  /** The events that repeat to the end, but for those that bring in cases or read flows' totals. */
  static List<Event> repeatedEvents(Scenario scenario, Kinetics kinetics) {
    ParameterValues values = new ParameterValues(scenario.model());
    double end = scenario.time().end();
    Model model = scenario.model();
    return scenario.events().stream()
        .filter(
            event ->
                event
                    .schedule()
                    .filter(
                        times ->
                            times.every().isPresent()
                                && times.until().map(values::of).orElse(end) >= end)
                    .isPresent())
        .filter(
            event ->
                event.changes().stream()
                    .noneMatch(
                        change ->
                            (change instanceof Event.Move move
                                    && model.isInfected(move.to())
                                    && !model.isInfected(move.from()))
                                || kinetics
                                    .term(change.value())
                                    .uses(input -> input > kinetics.solverInput())))
        .toList();
  }

  /** Whether the scenario says that its tables repeat. */
  static boolean hasPeriodicTables(Scenario scenario) {
    return scenario.time().period().isPresent() && !scenario.model().tables().byName().isEmpty();
  }

  /**
   * The forcing by the rates and some of the {@link #repeatedEvents}.
   *
   * @param frozen the equations with the tables held
   * @throws UndefinedException if they have no common period
   */
  static Forcing of(Scenario given, VectorField frozen, List<Event> events) {
    boolean tables = hasPeriodicTables(given);
    Scenario scenario = tables ? given : given.frozen();
    VectorField field =
        tables
            ? VectorField.of(given)
                .withModel(given.model().withParameters(frozen.model().parameters()))
            : frozen;
    Kinetics kinetics = field.kinetics();
    List<Event.Change> changes =
        events.stream().flatMap(event -> event.changes().stream()).toList();
    List<Term> terms =
        Stream.concat(
                kinetics.rates().stream(),
                changes.stream().map(change -> kinetics.term(change.value())))
            .toList();
    Set<Double> periods = new TreeSet<>(periods(given, field, terms, changes));
    ParameterValues values = new ParameterValues(scenario.model());
    double from = 0;
    List<Event> endless = new ArrayList<>();
    for (Event event : events) {
      Event.Schedule times = event.schedule().orElseThrow();
      periods.add(values.of(times.every().orElseThrow()));
      from = Math.max(from, values.of(times.at()));
      endless.add(
          new Event(
              new Event.Schedule(times.at(), times.every(), Optional.empty()),
              event.changes(),
              event.written()));
    }
    double period = common(periods);
    verify(field, terms, given.time().period().orElse(period), given.time());
    if (tables
        && from + period > Math.max(given.time().end(), given.time().period().orElseThrow())) {
      throw new UndefinedException(
          "the scenario ends before the tables and the events have gone through a whole cycle"
              + " together. End it later");
    }
    return new Forcing(
        scenario.withEvents(endless).withTime(new TimeGrid(from + period, period)),
        field,
        from,
        period,
        Collections.min(periods));
  }

  private static Set<Double> periods(
      Scenario scenario, VectorField field, List<Term> terms, List<Event.Change> changes) {
    if (scenario.time().period().isPresent()) {
      return Set.of(scenario.time().period().orElseThrow());
    }
    Set<Integer> assigned = new HashSet<>();
    for (Event.Change change : changes) {
      if (change instanceof Event.Assign assign
          && field.model().parameters().containsKey(assign.name())) {
        assigned.add(
            field.model().size()
                + List.copyOf(field.model().parameters().keySet()).indexOf(assign.name()));
      }
    }
    TimeDependence read = TimeDependence.of(field, terms, assigned::contains);
    if (read.drift() != 0) {
      throw new UndefinedException(
          "the rates depend on time, and no period can be read from them. If they do repeat, give"
              + " the period as \"time: {period: 365}\". Otherwise see Rt, in the rt.csv of a run");
    }
    return read.periods();
  }

  /** The least common multiple. */
  private static double common(Set<Double> periods) {
    double longest = Collections.max(periods);
    double shortest = Collections.min(periods);
    for (int k = 1; k == 1 || k * longest <= MOST_CYCLES * shortest; k++) {
      double multiple = k * longest;
      if (periods.stream()
          .map(period -> multiple / period)
          .allMatch(cycles -> Math.abs(cycles - Math.rint(cycles)) <= SAME_PERIOD * cycles)) {
        return multiple;
      }
    }
    throw new UndefinedException(
        "the periods "
            + Words.list(periods.stream().map(Numbers::brief).distinct().toList(), "and")
            + " have no common multiple within "
            + Numbers.grouped(MOST_CYCLES)
            + " of the shortest. Round them so that they have one, as 7 and 364 do");
  }

  /** Compares the terms a period apart. A period that was given need hold only up to the end. */
  private static void verify(VectorField field, List<Term> terms, double period, TimeGrid grid) {
    double span = grid.period().isPresent() ? grid.end() - period : period;
    Model model = field.model();
    StateFunction function = new StateFunction(terms, model.size());
    double[] state = new ProbeStates(model.size()).next(field.size() / 100, field.size() / 10);
    // A table may differ in a single row, so each row is looked at.
    double[] times =
        DoubleStream.concat(
                IntStream.rangeClosed(1, PROBES).mapToDouble(k -> span * (k * GOLDEN % 1)),
                model
                    .tables()
                    .changeTimes(grid.end())
                    .map(time -> time + 1e-6 * period)
                    .flatMap(time -> DoubleStream.of(time, time - period)))
            .filter(time -> time > 0 && time < span)
            .sorted()
            .toArray();
    for (double time : times) {
      double[] now = function.values(inputs(field, time, state));
      double[] later = function.values(inputs(field, time + period, state));
      for (int j = 0; j < now.length; j++) {
        if (Math.abs(now[j] - later[j])
            > SAME_RATE * Math.abs(now[j]) + 1e-12 * field.size() / period) {
          throw new UndefinedException(
              "the rates do not repeat with the period "
                  + Numbers.brief(period)
                  + ", since they differ at times "
                  + Numbers.brief(time)
                  + " and "
                  + Numbers.brief(time + period)
                  + ". Correct \"time.period\", or see Rt, in the rt.csv of a run");
        }
      }
    }
  }

  private static double[] inputs(VectorField field, double time, double[] state) {
    return (field.model().tables().byName().isEmpty()
            ? field
            : field.withModel(field.model().at(time)))
        .inputs(time, state);
  }
}
