package epitwin.equations.analysis;

import epitwin.base.errors.ComputationException;
import epitwin.base.text.Numbers;
import epitwin.equations.solvers.Breakpoints;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Event;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * R0 in a periodic environment (Bacaer and Guernaoui 2006; Wang and Zhao 2008): the number by which
 * new infections must be divided for a few cases to neither grow nor shrink over a cycle.
 */
final class Floquet {
  private static final int MOST_INFECTED = 250;
  private static final int FEWEST_STEPS = 64;
  private static final int STEPS_IN_SHORTEST_PERIOD = 4;
  private static final int CHECKS_IN_STRETCH = 7;

  /** The most steps, and the most entries of the matrices, that are kept at once. */
  private static final int MOST_STEPS = 200_000;

  private static final double MOST_ENTRIES = 2e7;

  /** Halving the steps must change R0 by no more, which leaves a fifteenth of it as the error. */
  private static final double SETTLED = 3e-7;

  private static final int MOST_BRACKETS = 60;

  private final Forcing forcing;
  private final Model model;
  private final DiseaseFreeCycle cycle;
  private final List<DiseaseFreeCycle.Stretch> stretches;
  private final CaseMatrices matrices;

  /** For each stretch, the ends of the longest steps. No rate jumps within one. */
  private final List<double[]> grids;

  private Floquet(Forcing forcing, State start) {
    this.forcing = forcing;
    model = forcing.field().model();
    cycle = new DiseaseFreeCycle(forcing);
    stretches = cycle.find(start);
    matrices = new CaseMatrices(forcing.field());
    double longest =
        Math.min(forcing.period() / FEWEST_STEPS, forcing.shortest() / STEPS_IN_SHORTEST_PERIOD);
    grids = stretches.stream().map(stretch -> grid(stretch, longest)).toList();
  }

  /**
   * R0 along the cycle into which {@code start} settles.
   *
   * @throws UndefinedException if there is none, or the cases have no linear equations along it
   */
  private static double r0(Forcing forcing, State start) {
    if (forcing.field().model().infected().size() > MOST_INFECTED) {
      throw new UndefinedException(
          "following a whole period would take too long with over "
              + MOST_INFECTED
              + " infected compartments. Use fewer strata, or see Rt, in the rt.csv of a run");
    }
    Floquet floquet = new Floquet(forcing, start);
    floquet.requireLinearPart();
    return floquet.refined();
  }

  /** R0 of the first start, with the rates and some of the events that repeat. */
  static ReproductionNumber of(Scenario scenario, VectorField field, List<Event> events) {
    try {
      Forcing forcing = Forcing.of(scenario, field, events);
      return new ReproductionNumber.Periodic(
          r0(forcing, scenario.starts().get(0)), forcing.period(), events.size());
    } catch (UndefinedException e) {
      return new ReproductionNumber.Undefined(e.reason());
    } catch (ComputationException e) {
      return new ReproductionNumber.Undefined(
          "the equations could not be followed through a period without the disease. "
              + String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
    }
  }

  private static double[] grid(DiseaseFreeCycle.Stretch stretch, double longest) {
    double[] stops = Breakpoints.between(stretch.field(), stretch.from(), stretch.to()).toArray();
    return TimeGrid.merged(
        DoubleStream.of(stretch.to()),
        IntStream.range(1, stops.length)
            .boxed()
            .flatMapToDouble(
                k -> {
                  double length = stops[k] - stops[k - 1];
                  int steps = (int) Math.ceil(length / longest);
                  return IntStream.range(0, steps)
                      .mapToDouble(i -> stops[k - 1] + length * i / steps);
                }));
  }

  private void requireLinearPart() {
    double[] most = new double[model.size()];
    int checks = Math.max(1, CHECKS_IN_STRETCH / stretches.size());
    for (DiseaseFreeCycle.Stretch stretch : stretches) {
      double[] times =
          IntStream.range(0, checks)
              .mapToDouble(
                  k -> stretch.from() + (stretch.to() - stretch.from()) * (k + 0.5) / checks)
              .toArray();
      double[][] states = cycle.states(stretch, times);
      for (int k = 0; k < checks; k++) {
        double[] state = Arrays.copyOf(states[k], model.size());
        Arrays.setAll(most, i -> Math.max(most[i], state[i]));
        NextGeneration.requireNoJump(stretch.field(), times[k], state);
        SparseNextGeneration.requireLinearPart(stretch.field(), times[k], state);
      }
    }
    NextGeneration.requireSusceptibles(model, most);
  }

  /** Halves the steps until the threshold stays put. */
  private double refined() {
    double steps = grids.stream().mapToInt(grid -> grid.length - 1).sum();
    double last = Double.NaN;
    for (int parts = 1;
        parts * steps <= Math.min(MOST_STEPS, MOST_ENTRIES / 2 / matrices.cells().size());
        parts *= 2) {
      Monodromy monodromy = monodromy(parts);
      double value = threshold(monodromy, last);
      if (Math.abs(value - last) <= SETTLED * value) {
        return value + (value - last) / 15;
      }
      last = value;
    }
    throw new UndefinedException(
        "the period of "
            + Numbers.brief(forcing.period())
            + " would take too many steps to follow. Use fewer strata, or periods with a shorter"
            + " common multiple");
  }

  private Monodromy monodromy(int parts) {
    Monodromy monodromy = new Monodromy(model.infected().size(), matrices.cells());
    for (int k = 0; k < stretches.size(); k++) {
      DiseaseFreeCycle.Stretch stretch = stretches.get(k);
      stretch.jump().ifPresent(monodromy::addJump);
      double[] grid = grids.get(k);
      double[] lengths = new double[parts * (grid.length - 1)];
      double[] nodes = new double[2 * lengths.length];
      for (int step = 0; step < lengths.length; step++) {
        lengths[step] = (grid[step / parts + 1] - grid[step / parts]) / parts;
        double middle = step % parts + 0.5;
        nodes[2 * step] = grid[step / parts] + (middle - Monodromy.NODE) * lengths[step];
        nodes[2 * step + 1] = grid[step / parts] + (middle + Monodromy.NODE) * lengths[step];
      }
      double[][] states = cycle.states(stretch, nodes);
      for (int step = 0; step < lengths.length; step++) {
        monodromy.addStep(
            lengths[step],
            matrices.at(stretch.field(), nodes[2 * step], states[2 * step]),
            matrices.at(stretch.field(), nodes[2 * step + 1], states[2 * step + 1]));
      }
    }
    return monodromy;
  }

  /** The growth over a cycle rises with 1/R0, and nearly in a line. */
  private double threshold(Monodromy monodromy, double guess) {
    if (Double.isNaN(guess) && !monodromy.fadesWithoutInfections()) {
      throw NextGeneration.endless(model);
    }
    if (!monodromy.reproduces()) {
      return 0;
    }
    Map<Double, Double> known = new HashMap<>();
    UnivariateFunction growth = s -> known.computeIfAbsent(s, monodromy::logGrowth);
    double near = 1 / (guess > 0 ? guess : monodromy.roughRatio());
    if (growth.value(near) == Double.NEGATIVE_INFINITY) {
      // An event removes every case.
      return 0;
    }
    boolean grows = growth.value(near) > 0;
    double factor = guess > 0 ? 1.0001 : 2;
    for (int tries = 0; tries < MOST_BRACKETS; tries++) {
      double far = grows ? near / factor : near * factor;
      if ((growth.value(far) > 0) != grows) {
        return 1
            / new BrentSolver(1e-10, 0, 0)
                .solve(200, growth, Math.min(near, far), Math.max(near, far));
      }
      near = far;
      factor = Math.min(2, 1 + 30 * (factor - 1));
    }
    throw new UndefinedException(
        "no rate of infection was found at which the cases just last from one cycle to the next");
  }
}
