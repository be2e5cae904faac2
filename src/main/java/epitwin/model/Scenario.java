package epitwin.model;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Everything that a run needs, checked and with every default filled in.
 *
 * @param scale individuals per unit of the compartments
 * @param time the end, and the spacing of the output
 */
public record Scenario(
    String name,
    Model model,
    List<State> starts,
    double scale,
    TimeGrid time,
    EnsembleSettings ensemble,
    Optional<DiscreteSettings> discrete,
    List<Event> events,
    Optional<Contacts> contacts) {
  /** The version of the scenario format that this release writes, and the newest it reads. */
  public static final int FORMAT = 1;

  public Scenario {
    starts = List.copyOf(starts);
  }

  public Scenario withModel(Model other) {
    return new Scenario(name, other, starts, scale, time, ensemble, discrete, events, contacts);
  }

  public Scenario withStarts(List<State> others) {
    return new Scenario(
        name,
        model,
        others,
        scale,
        time,
        ensemble,
        discrete,
        events,
        contacts.map(Contacts::forAnyStart));
  }

  /** With one of its starts alone, on that start's own number of nodes. */
  public Scenario withOnlyStart(int start) {
    Scenario alone = withStarts(List.of(starts.get(start)));
    return contacts
        .filter(given -> !given.places().isEmpty())
        .map(given -> alone.withPlaces(List.of(given.places(start))))
        .orElse(alone);
  }

  /** With so many nodes in its network: one number for all starts, or one for each. */
  public Scenario withPlaces(List<Integer> places) {
    return new Scenario(
        name,
        model,
        starts,
        scale,
        time,
        ensemble,
        discrete,
        events,
        contacts.map(given -> given.withPlaces(places)));
  }

  public Scenario withScale(double other) {
    return new Scenario(name, model, starts, other, time, ensemble, discrete, events, contacts);
  }

  public Scenario withTime(TimeGrid other) {
    return new Scenario(name, model, starts, scale, other, ensemble, discrete, events, contacts);
  }

  public Scenario withEnsemble(EnsembleSettings other) {
    return new Scenario(name, model, starts, scale, time, other, discrete, events, contacts);
  }

  public Scenario withoutContacts() {
    return new Scenario(
        name, model, starts, scale, time, ensemble, discrete, events, Optional.empty());
  }

  /** With the engine that has individuals to show or trace. */
  public Scenario withAgents() {
    return withEnsemble(
        new EnsembleSettings(ensemble.runs(), ensemble.seed(), EnsembleSettings.Engine.AGENTS));
  }

  /** The moments with events up to the end, rising. */
  public double[] eventTimes() {
    return TimeGrid.merged(
        events.stream()
            .flatMap(event -> event.times(time.end()).stream())
            .mapToDouble(Double::doubleValue));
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

  /** With no more output than it takes to give the same runs: leaps end at the output times. */
  public Scenario withoutIntermediateOutput() {
    return ensemble.engine() == EnsembleSettings.Engine.TAU_LEAP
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
    return moved.isEmpty() ? Optional.empty() : Optional.of(Words.list(moved, "and"));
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
