package epitwin.model;

import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Everything that a run needs, checked and with every default filled in.
 *
 * @param startFormulas for each start, the compartments whose amount is a formula of parameters
 * @param scale individuals per unit of the compartments
 * @param time the end, and the spacing of the output
 */
public record Scenario(
    String name,
    Model model,
    List<State> starts,
    List<Map<Integer, Formula>> startFormulas,
    double scale,
    TimeGrid time,
    Optional<Calendar> calendar,
    EnsembleSettings ensemble,
    Optional<DiscreteSettings> discrete,
    List<Event> events,
    Optional<Contacts> contacts,
    Map<String, Formula> outputs,
    ChartSettings charts,
    Optional<Inference> inference) {
  /** The version of the scenario format that this release writes, and the newest it reads. */
  public static final int FORMAT = 1;

  private static final int MOST_LISTED = 5;

  public Scenario {
    starts = List.copyOf(starts);
    if (contacts.isPresent() && FormulaUse.readsNeighbours(model)) {
      Contacts network = contacts.orElseThrow();
      int nodes = network.nodes(0, Arrays.stream(starts.get(0).individuals(scale)).sum());
      model =
          model.withMeanDegree(
              network
                  .shape()
                  .degreeFormula()
                  .orElseGet(
                      () ->
                          Formula.parse(
                              Numbers.exact(network.meanDegree(Math.max(1, nodes))),
                              Location.of("contacts"))));
    }
  }

  /** With a variant of its model. The starts and the events' times follow its parameters. */
  public Scenario withModel(Model other) {
    ParameterValues values = new ParameterValues(other);
    List<State> moved =
        IntStream.range(0, starts.size())
            .mapToObj(
                k -> {
                  double[] amounts = starts.get(k).toArray();
                  startFormulas
                      .get(k)
                      .forEach((compartment, formula) -> amounts[compartment] = values.of(formula));
                  return new State(amounts);
                })
            .toList();
    return with(
        other,
        moved,
        startFormulas,
        contacts.map(given -> given.withShape(given.shape().at(values))));
  }

  public Scenario withParameter(String name, double value) {
    return withModel(model.withParameter(name, value));
  }

  /** As R0 and the equilibria see it: with its tables held at their values of time 0. */
  public Scenario frozen() {
    return with(model.frozenAt(0), starts, startFormulas, contacts);
  }

  public Scenario withStarts(List<State> others) {
    return with(
        model,
        others,
        Collections.nCopies(others.size(), Map.of()),
        contacts.map(Contacts::forAnyStart));
  }

  /** With one of its starts alone, on that start's own number of nodes. */
  public Scenario withOnlyStart(int start) {
    return with(
        model,
        List.of(starts.get(start)),
        List.of(startFormulas.get(start)),
        contacts.map(
            given ->
                given.places().isEmpty() ? given : given.withPlaces(List.of(given.places(start)))));
  }

  /** With so many nodes in its network: one number for all starts, or one for each. */
  public Scenario withPlaces(List<Integer> places) {
    return withContacts(contacts.map(given -> given.withPlaces(places)));
  }

  public Scenario withContacts(Optional<Contacts> others) {
    return with(model, starts, startFormulas, others);
  }

  public Scenario withEvents(List<Event> others) {
    return new Scenario(
        name,
        model,
        starts,
        startFormulas,
        scale,
        time,
        calendar,
        ensemble,
        discrete,
        others,
        contacts,
        outputs,
        charts,
        inference);
  }

  public Scenario withInference(Optional<Inference> other) {
    return new Scenario(
        name,
        model,
        starts,
        startFormulas,
        scale,
        time,
        calendar,
        ensemble,
        discrete,
        events,
        contacts,
        outputs,
        charts,
        other);
  }

  public Scenario withScale(double other) {
    return with(other, time, ensemble);
  }

  /** With other output times. The rates keep their period. */
  public Scenario withTime(TimeGrid other) {
    return with(scale, other.withPeriod(time.period()), ensemble);
  }

  public Scenario withEnsemble(EnsembleSettings other) {
    return with(scale, time, other);
  }

  private Scenario with(
      Model model,
      List<State> starts,
      List<Map<Integer, Formula>> startFormulas,
      Optional<Contacts> contacts) {
    return new Scenario(
        name,
        model,
        starts,
        startFormulas,
        scale,
        time,
        calendar,
        ensemble,
        discrete,
        events,
        contacts,
        outputs,
        charts,
        inference);
  }

  private Scenario with(double scale, TimeGrid time, EnsembleSettings ensemble) {
    return new Scenario(
        name,
        model,
        starts,
        startFormulas,
        scale,
        time,
        calendar,
        ensemble,
        discrete,
        events,
        contacts,
        outputs,
        charts,
        inference);
  }

  /** With the engine that has individuals to show or trace. */
  public Scenario withAgents() {
    return withEnsemble(
        new EnsembleSettings(ensemble.runs(), ensemble.seed(), EnsembleSettings.Engine.AGENTS));
  }

  /** The times for which events are set, rising up to the end. */
  public double[] eventTimes() {
    ParameterValues values = new ParameterValues(model);
    return TimeGrid.merged(
        events.stream()
            .flatMap(event -> event.schedule().stream())
            .flatMapToDouble(schedule -> schedule.times(values, time.end())));
  }

  /** Those times, and the ones at which a table changes. */
  public DoubleStream changeTimes() {
    return Arrays.stream(
        TimeGrid.merged(Arrays.stream(eventTimes()), model.tables().changeTimes(time.end())));
  }

  public List<Event.Trigger> triggers() {
    return events.stream().flatMap(event -> event.trigger().stream()).toList();
  }

  /** Whether events or tables change anything from outside the flows. */
  public boolean isDriven() {
    return !events.isEmpty() || !model.tables().byName().isEmpty();
  }

  /** The parameters on which some start depends. */
  public Set<String> parametersOfStarts() {
    ParameterValues values = new ParameterValues(model);
    startFormulas.forEach(start -> start.values().forEach(values::of));
    return values.parametersRead();
  }

  /**
   * All that has a value at each output time: the compartments, the flows' totals and the outputs.
   */
  public List<String> series() {
    return Stream.concat(model.variables().stream(), outputs.keySet().stream()).toList();
  }

  /**
   * Column names for each output's last value, and then for each one's peak, apart from those
   * taken.
   */
  public List<String> outputColumns(Collection<String> taken) {
    Set<String> used = new HashSet<>(taken);
    return Stream.concat(outputs.keySet().stream(), outputs.keySet().stream().map("peak_"::concat))
        .map(column -> used.add(column) ? column : "output " + column)
        .toList();
  }

  /**
   * The indices among the {@link #series} that charts show: by default, compartments and outputs.
   */
  public List<Integer> chartedSeries() {
    List<String> all = series();
    return (charts.show().isEmpty()
            ? Stream.concat(outputs.keySet().stream(), model.kinds().stream())
            : charts.show().stream())
        .map(all::indexOf)
        .toList();
  }

  /** A time for a sentence: "time 22", or with a calendar "time 22 (2020-03-23)". */
  public String timeLabel(double moment) {
    return "time "
        + Numbers.brief(moment)
        + calendar.map(known -> " (" + known.date(moment) + ")").orElse("");
  }

  /** Whether the counts alone do not decide what happens next. */
  public boolean needsIndividuals() {
    return contacts.isPresent() || model.hasOwnClocks();
  }

  /** Whether a flow or an event can add an individual. */
  public boolean hasArrivals() {
    return model.flows().stream().anyMatch(Flow::isBirth)
        || events.stream()
            .flatMap(event -> event.changes().stream())
            .anyMatch(
                change ->
                    change instanceof Event.Move move
                        ? move.from() == Flow.OUTSIDE
                        : model.compartments().contains(((Event.Assign) change).name()));
  }

  /**
   * With no more output than it takes to give the same runs: leaps end at the output times, and
   * outputs are read there.
   */
  public Scenario withoutIntermediateOutput() {
    return ensemble.engine() == EnsembleSettings.Engine.TAU_LEAP || !outputs.isEmpty()
        ? this
        : withTime(new TimeGrid(time.end(), time.end()));
  }

  /** The size of the population in the model's units, which sets the solvers' tolerances. */
  public double typicalSize() {
    double largest = starts.stream().mapToDouble(State::total).max().orElse(0);
    return largest > 0 ? largest : 1;
  }

  /**
   * "Start 2: " to open a sentence about a start counted from 0, and nothing if it is the only one.
   */
  public String startLabel(int start) {
    return starts.size() > 1 ? "Start " + (start + 1) + ": " : "";
  }

  /** How whole individuals miss a start, if by more than 1%: "I from 2.4 to 2". */
  public Optional<String> rounding(State start) {
    State rounded = start.rounded(scale);
    List<String> moved =
        IntStream.range(0, model.size())
            .filter(i -> Math.abs(rounded.get(i) - start.get(i)) > 0.01 * start.get(i))
            .mapToObj(
                i ->
                    model.compartments().get(i)
                        + " from "
                        + Numbers.brief(start.get(i))
                        + " to "
                        + Numbers.brief(rounded.get(i)))
            .toList();
    return moved.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Words.list(
                moved.size() <= MOST_LISTED
                    ? moved
                    : List.of(moved.get(0), Words.count(moved.size() - 1L, "other compartment")),
                "and"));
  }

  /** A warning for each start that has a {@link #rounding}. */
  public List<String> roundingWarnings() {
    return IntStream.range(0, starts.size())
        .boxed()
        .flatMap(
            k ->
                rounding(starts.get(k))
                    .map(
                        moved ->
                            "Start "
                                + (k + 1)
                                + ": at scale "
                                + Numbers.brief(scale)
                                + ", rounding to whole individuals moves "
                                + moved
                                + ". A larger scale brings the agents' start closer to the ODE's.")
                    .stream())
        .toList();
  }
}
