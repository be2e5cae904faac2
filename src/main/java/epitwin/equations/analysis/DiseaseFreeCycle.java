package epitwin.equations.analysis;

import epitwin.base.expression.Term;
import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.EquationState;
import epitwin.equations.solvers.Ode;
import epitwin.equations.solvers.Trajectory;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Event;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.model.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** The periodic state into which a forced population settles without the disease. */
final class DiseaseFreeCycle {
  /**
   * The time from one change to the next.
   *
   * @param state at its start, after the change
   * @param jump what the change makes of one case in each infected compartment, if it moves cases
   */
  record Stretch(
      double from, double to, VectorField field, State state, Optional<double[][]> jump) {}

  private record Lap(List<Stretch> stretches, Model parameters, State last) {
    double[] end() {
      return last.toArray();
    }
  }

  private static final int MOST_LAPS = 200;
  private static final int REMEMBERED_LAPS = 12;
  private static final double SETTLED = 1e-11;

  /** What the solver's own error leaves, which is accepted once half the laps are used. */
  private static final double NEARLY_SETTLED = 1e-9;

  private static final double VANISHED = 1e-10;
  private static final double TRACE = 1e-20;

  private final Forcing forcing;
  private final Model model;
  private final Timeline timeline;
  private final double[] changes;
  private final List<Event.Change> eventChanges;
  private final boolean atRest;

  DiseaseFreeCycle(Forcing forcing) {
    this.forcing = forcing;
    model = forcing.field().model();
    Scenario scenario = forcing.scenario();
    timeline = new Timeline(scenario, forcing.field().kinetics());
    eventChanges = scenario.events().stream().flatMap(event -> event.changes().stream()).toList();
    // Rounding must not put an event at both ends of the cycle, or at neither.
    double margin = 1e-9 * forcing.shortest();
    changes =
        TimeGrid.merged(
            DoubleStream.of(forcing.from()),
            scenario
                .changeTimes()
                .filter(
                    time ->
                        time > forcing.from() - margin
                            && time < forcing.from() + forcing.period() - margin));
    atRest =
        scenario.events().isEmpty()
            && !Forcing.hasPeriodicTables(scenario)
            && TimeDependence.isSteadyWithoutCases(forcing.field());
  }

  /** The states at rising times within a stretch. */
  double[][] states(Stretch stretch, double[] times) {
    if (atRest) {
      double[] state = stretch.state().toArray();
      return Stream.generate(() -> state).limit(times.length).toArray(double[][]::new);
    }
    double[] all = TimeGrid.merged(DoubleStream.of(stretch.from()), Arrays.stream(times));
    Trajectory path = Ode.solve(stretch.field(), stretch.state(), all).at(times);
    return IntStream.range(0, times.length).mapToObj(path::row).toArray(double[][]::new);
  }

  /**
   * Goes round the cycle until it closes, with the acceleration of Anderson (1965), since a
   * lifetime may last thousands of cycles. That keeps conserved totals.
   *
   * @throws UndefinedException if cases arise on their own, or the population never settles
   */
  List<Stretch> find(State start) {
    if (atRest) {
      State state = new State(DiseaseFreeState.find(forcing.field(), start));
      return List.of(
          new Stretch(
              forcing.from(),
              forcing.from() + forcing.period(),
              forcing.field(),
              state,
              Optional.empty()));
    }
    double[] state = DiseaseFreeState.cured(model, start);
    // The first lap is only for the events to set their parameters.
    Lap lap = lap(model, state, false);
    double[] weights = weights(state, lap.end());
    List<double[]> ends = new ArrayList<>();
    List<double[]> gaps = new ArrayList<>();
    for (int count = 0; count < MOST_LAPS; count++) {
      Model parameters = lap.parameters();
      state = ends.isEmpty() ? lap.end() : next(ends, gaps, weights);
      lap = lap(parameters, state, false);
      double[] gap = weighted(weights, Vectors.plus(lap.end(), -1, state));
      double allowed = count < MOST_LAPS / 2 ? SETTLED : NEARLY_SETTLED;
      if (Vectors.largest(gap) <= allowed && agree(parameters, lap.parameters())) {
        double[] end = lap.end();
        Arrays.setAll(end, i -> weights[i] > 0 && end[i] * weights[i] < VANISHED ? 0 : end[i]);
        return lap(lap.parameters(), end, movesCases()).stretches();
      }
      ends.add(lap.end());
      gaps.add(gap);
      if (ends.size() > REMEMBERED_LAPS) {
        ends.remove(0);
        gaps.remove(0);
      }
    }
    throw new UndefinedException("without the disease the population does not settle into a cycle");
  }

  private static boolean agree(Model one, Model other) {
    return one.parameters().entrySet().stream()
        .allMatch(
            entry ->
                Math.abs(entry.getValue() - other.parameter(entry.getKey()))
                    <= SETTLED * Math.abs(entry.getValue()));
  }

  /** One over each compartment's size, and 0 for a tally, which need not settle. */
  private double[] weights(double[] first, double[] second) {
    BitSet used = new BitSet();
    for (Event.Change change : eventChanges) {
      Term.inOrder(List.of(forcing.field().kinetics().term(change.value()))).stream()
          .filter(Term::isInput)
          .forEach(term -> used.set(term.input()));
      if (change instanceof Event.Move move && move.from() != Flow.OUTSIDE) {
        used.set(move.from());
      }
    }
    double least = 1e-3 * forcing.field().size() / model.size();
    return IntStream.range(0, model.size())
        .mapToDouble(
            i ->
                !used.get(i) && Accumulators.isTally(forcing.field(), i)
                    ? 0
                    : 1 / Math.max(least, Math.max(first[i], second[i])))
        .toArray();
  }

  private static double[] weighted(double[] weights, double[] amounts) {
    return IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * amounts[i]).toArray();
  }

  /**
   * The blend of the last laps' ends whose gap is least, unless it leads away from where they go.
   */
  private static double[] next(List<double[]> ends, List<double[]> gaps, double[] weights) {
    int last = ends.size() - 1;
    double[] end = ends.get(last);
    double[] gap = gaps.get(last);
    if (last == 0) {
      return end;
    }
    double[][] differences =
        gaps.stream()
            .limit(last)
            .map(other -> Vectors.plus(gap, -1, other))
            .toArray(double[][]::new);
    SingularValueDecomposition parts =
        new SingularValueDecomposition(new Array2DRowRealMatrix(differences).transpose());
    double[] along = parts.getUT().operate(new ArrayRealVector(gap)).toArray();
    double[] sizes = parts.getSingularValues();
    // Directions that hold only rounding would be blown up, and break the conserved totals.
    Arrays.setAll(
        along, k -> sizes[k] > Math.max(1e-9 * sizes[0], 1e-14) ? along[k] / sizes[k] : 0);
    double[] shares = parts.getV().operate(along);
    double[] step = new double[end.length];
    for (int k = 0; k < last; k++) {
      step = Vectors.plus(step, shares[k], Vectors.plus(ends.get(k), -1, end));
    }
    // Going back against the drift would find a cycle that the population is leaving.
    if (!(Vectors.dot(Vectors.plus(weighted(weights, step), 1, gap), gap) > 0)) {
      return end;
    }
    double share = 1;
    for (int i = 0; i < end.length; i++) {
      if (weights[i] * (end[i] + step[i]) < -SETTLED) {
        share = Math.min(share, 0.9 * end[i] / -step[i]);
      }
    }
    return Vectors.nonNegative(Vectors.plus(end, share, step));
  }

  private Lap lap(Model parameters, double[] first, boolean withJumps) {
    List<Stretch> stretches = new ArrayList<>();
    Model current = parameters;
    double[] state = first;
    for (int k = 0; k < changes.length; k++) {
      double from = changes[k];
      double to = k + 1 < changes.length ? changes[k + 1] : changes[0] + forcing.period();
      Optional<double[][]> jump =
          withJumps ? Optional.of(jump(from, current, state)) : Optional.empty();
      EquationState after = changed(from, current, state);
      current = after.model();
      Stretch stretch =
          new Stretch(
              from,
              to,
              forcing.field().withModel(current),
              new State(Arrays.copyOf(after.variables(), model.size())),
              jump);
      stretches.add(stretch);
      DiseaseFreeState.requireNoCases(model.prevalence(after.variables()) > 0);
      state = Arrays.copyOf(states(stretch, new double[] {to})[0], model.size());
      DiseaseFreeState.requireNoCases(model.prevalence(state) > 0);
    }
    return new Lap(stretches, current, new State(state));
  }

  private EquationState changed(double time, Model parameters, double[] state) {
    EquationState target = new EquationState(forcing.field().withModel(parameters), state);
    timeline.applyScheduled(time, target);
    return target;
  }

  private boolean movesCases() {
    return eventChanges.stream()
        .anyMatch(
            change ->
                model.isInfected(
                    change instanceof Event.Move move
                        ? move.from()
                        : model.compartments().indexOf(((Event.Assign) change).name())));
  }

  private double[][] jump(double time, Model parameters, double[] state) {
    double trace = TRACE * forcing.field().size();
    return model.infected().stream()
        .map(
            compartment -> {
              double[] seeded = state.clone();
              seeded[compartment] = trace;
              return Vectors.times(
                  1 / trace,
                  Vectors.select(changed(time, parameters, seeded).variables(), model.infected()));
            })
        .toArray(double[][]::new);
  }
}
