package epitwin.study.setup;

import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.equations.analysis.AgentsAnalysis;
import epitwin.equations.analysis.DiseaseFreeState;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.Contacts;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;

/**
 * How many nodes a network needs where people arrive. An empty node is a neighbour lost, so there
 * are no more than the foreseen arrivals need.
 */
public final class NodeCapacity {
  private static final int POINTS = 400;

  /** The chance, at one time, that a run outgrows its nodes. */
  private static final double RISK = 1e-9;

  /** The normal quantile of {@link #RISK}. */
  private static final double Z = 6;

  private static final double NOTABLY_EMPTY = 0.01;

  private NodeCapacity() {}

  /** Whether the equations must decide the number of nodes. */
  public static boolean isNeeded(Scenario scenario) {
    return scenario.hasArrivals()
        && scenario.contacts().filter(contacts -> contacts.places().isEmpty()).isPresent();
  }

  /** The scenario with its number of nodes settled, ready to simulate. */
  public static Scenario provide(Scenario scenario) {
    if (!isNeeded(scenario)) {
      return scenario;
    }
    // A network slows an epidemic, so the population may do anything from following the ODE to
    // never meeting the disease.
    return scenario.withPlaces(
        scenario.starts().stream()
            .map(
                start ->
                    scenario
                        .contacts()
                        .orElseThrow()
                        .nodesFor(
                            Math.max(
                                mostIndividuals(scenario, start),
                                mostIndividuals(
                                    scenario,
                                    new State(
                                        DiseaseFreeState.cured(
                                            scenario.model(), start.rounded(scenario.scale())))))))
            .toList());
  }

  /**
   * A warning for each start at which over 1% of the nodes are empty, and one if a reservoir takes
   * nodes.
   */
  public static List<String> warnings(Scenario scenario) {
    List<String> warnings = new ArrayList<>();
    for (int start = 0;
        scenario.contacts().isPresent() && start < scenario.starts().size();
        start++) {
      Contacts contacts = scenario.contacts().orElseThrow();
      long people = Arrays.stream(scenario.starts().get(start).individuals(scenario.scale())).sum();
      int nodes = contacts.nodes(start, people);
      if (nodes - people > NOTABLY_EMPTY * nodes && people > 0) {
        warnings.add(
            scenario.startLabel(start)
                + Numbers.grouped(nodes - people)
                + " of the network's "
                + Numbers.grouped(nodes)
                + " nodes are empty at the start. People then have "
                + Numbers.rounded(contacts.meanDegree(nodes) * (people - 1) / (nodes - 1), 3)
                + " living neighbours on average"
                + (contacts.edges().weights().length > 0 ? " by weight" : "")
                + ", and not "
                + Numbers.rounded(contacts.meanDegree(nodes), 3)
                + ". \"places\" under \"contacts\" sets the number of nodes.");
      }
    }
    reservoirWarning(scenario).ifPresent(warnings::add);
    return warnings;
  }

  private static Optional<String> reservoirWarning(Scenario scenario) {
    Model model = scenario.model();
    return model.flows().stream()
        .filter(flow -> AgentsAnalysis.hasNetwork(scenario) && model.isShedding(flow))
        .findFirst()
        .map(
            flow ->
                "On a network, each unit that flow \""
                    + flow.family()
                    + "\" adds to "
                    + model.kinds().get(model.kindOf(flow.to()))
                    + " takes a random empty node like a newborn, and infects only that node's"
                    + " neighbours. For a reservoir that everyone shares, leave out \"contacts\".");
  }

  /**
   * The lower of two ceilings, each a mean plus its noise: that of the population, and that of the
   * population if nobody ever left.
   */
  private static long mostIndividuals(Scenario scenario, State start) {
    double[] times =
        TimeGrid.merged(
            Arrays.stream(TimeGrid.dividing(scenario.time().end(), POINTS).times()),
            Arrays.stream(scenario.eventTimes())
                .flatMap(time -> DoubleStream.of(Math.max(0, Math.nextDown(time)), time)));
    State whole = start.rounded(scenario.scale());
    Trajectory ode = ScenarioSolver.ode(scenario, whole, times);
    return (long)
        Math.ceil(
            Math.min(ceiling(scenario, whole, ode, true), ceiling(scenario, whole, ode, false))
                - 1e-6);
  }

  /** By the linear noise approximation of the total alone: v' = 2 a v + births + deaths. */
  private static double ceiling(
      Scenario scenario, State start, Trajectory ode, boolean withDepartures) {
    Model model = scenario.model();
    double scale = scenario.scale();
    double mean = start.total() * scale;
    double variance = 0;
    double most = mean;
    double[] before = Arrays.copyOf(start.toArray(), model.width());
    for (int row = 0; row < ode.size(); row++) {
      double[] after = ode.row(row);
      double[] change = Vectors.times(scale, Vectors.plus(after, -1, before));
      double births = fired(model, change, Flow::isBirth);
      double deaths = fired(model, change, Flow::isDeath);
      double byEvents = Arrays.stream(change, 0, model.size()).sum() - births + deaths;
      byEvents = Math.abs(byEvents) < 1e-7 * mean ? 0 : byEvents;
      double arrivals = births + Math.max(0, byEvents);
      double departures = withDepartures ? deaths + Math.max(0, -byEvents) : 0;
      double logGain =
          row == 0
              ? 0
              : 2 * feedback(ode, row, withDepartures) * (ode.time(row) - ode.time(row - 1));
      // An event's only noise is the chance of one individual more.
      double noise = births + (withDepartures ? deaths : 0) + Math.min(1, Math.abs(byEvents));
      variance =
          variance * StrictMath.exp(logGain)
              + noise * (logGain == 0 ? 1 : StrictMath.expm1(logGain) / logGain);
      mean += arrivals - departures;
      most = Math.max(most, mean + margin(mean, variance));
      before = after;
    }
    return Double.isNaN(most) ? Double.POSITIVE_INFINITY : most;
  }

  private static double fired(Model model, double[] change, Predicate<Flow> kind) {
    return IntStream.range(0, model.flows().size())
        .filter(j -> kind.test(model.flows().get(j)))
        .mapToDouble(j -> change[model.size() + j])
        .sum();
  }

  /** How the net growth answers to one individual more, spread over the compartments. */
  private static double feedback(Trajectory ode, int row, boolean withDepartures) {
    Model model = ode.field(row).model();
    double[] state = Arrays.copyOf(ode.row(row), model.size());
    double[][] slopes = ode.field(row).finiteRateJacobian(ode.time(row), state);
    double sum = 0;
    for (int j = 0; j < slopes.length; j++) {
      Flow flow = model.flows().get(j);
      sum +=
          (flow.isBirth() ? 1 : flow.isDeath() && withDepartures ? -1 : 0)
              * Vectors.dot(state, slopes[j]);
    }
    return sum == 0 ? 0 : sum / Arrays.stream(state).sum();
  }

  /** How far above its mean a count may stray, with the skew of a negative binomial count. */
  private static double margin(double mean, double variance) {
    double skew = Math.max(1, 2 * variance / Math.max(1, mean) - 1);
    if (!(variance > 0 && variance < 100 && skew == 1)) {
      return variance <= 0 ? 0 : Z * Math.sqrt(variance) + Z * Z / 6 * skew;
    }
    return new PoissonDistribution(null, variance, 1e-14, 1000)
            .inverseCumulativeProbability(1 - RISK)
        - variance;
  }
}
