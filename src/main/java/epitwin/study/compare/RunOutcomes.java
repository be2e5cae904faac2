package epitwin.study.compare;

import static java.util.Objects.requireNonNull;

import epitwin.base.numerics.Vectors;
import epitwin.equations.analysis.Equilibria;
import epitwin.equations.analysis.Equilibrium;
import epitwin.equations.analysis.Stability;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Distribution;
import epitwin.simulation.ensemble.Outcome;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.StatisticalSummary;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Sorts one start's runs by how they end, as they finish and in bounded memory. */
public final class RunOutcomes implements Consumer<Outcome> {
  /** How a run ends, against the ODE. */
  public enum Fate {
    /** It died out before the take-off that the ODE makes. */
    EARLY,
    /** It died out later, where the ODE still has cases. */
    LATE,
    /** It has cases, but ends nearer another attractor than the ODE does. */
    SWITCHED,
    /** None of those. */
    FOLLOWS
  }

  /** A run that peaks below this share of the ODE's rise never took off. */
  private static final double EARLY_RISE = 0.2;

  /** A minor outbreak has less than this share of the ODE's infections. */
  private static final double MINOR_OUTBREAK = 0.05;

  /** Extinction times are counted in this many parts of the whole time. */
  private static final double TIME_RESOLUTION = 1e6;

  private final Model model;
  private final List<Equilibrium> attractors;
  private final double[] odeEnd;
  private final double firstCases;
  private final double peak;
  private final boolean odePersists;
  private final boolean odeEndsWithCases;

  /** The most infections of a run that dies out early. */
  private final double minorOutbreak;

  private final Map<Fate, List<SummaryStatistics>> ends = new EnumMap<>(Fate.class);
  private final long[] nearest;
  private final Distribution extinctionTimes;
  private final Distribution finalSizes;
  private final Distribution finalPrevalence;

  /** For a start whose ODE is {@code curve}, finely sampled. */
  public RunOutcomes(Scenario scenario, Equilibria equilibria, Trajectory curve) {
    this(scenario, equilibria, curve, true);
  }

  /** Against the refined equations, which need not persist where the ODE's equilibria say so. */
  public static RunOutcomes against(
      RefinedSolution refined, Scenario scenario, Equilibria equilibria) {
    return new RunOutcomes(scenario, equilibria, refined.curve(), false);
  }

  private RunOutcomes(Scenario scenario, Equilibria equilibria, Trajectory curve, boolean isOde) {
    model = scenario.model();
    // Runs rest where a disease or a strain is gone, even if that repels the ODE. Events move them
    // all.
    attractors =
        equilibria.list().stream()
            .filter(
                each ->
                    each.kind() == Equilibrium.Kind.DISEASE_FREE
                        || lacksAStrain(each)
                        || each.stability() == Stability.STABLE)
            .filter(each -> !scenario.isDriven())
            .toList();
    odeEnd = curve.last();
    // On a network a whole epidemic can smoulder below the level of take-off.
    minorOutbreak =
        scenario.contacts().isPresent()
            ? MINOR_OUTBREAK * model.totalInfections(odeEnd)
            : Double.POSITIVE_INFINITY;
    firstCases = model.prevalence(curve.row(0));
    peak = Vectors.largest(curve.map(model::prevalence));
    odePersists =
        model.prevalence(odeEnd) > Math.max(1 / scenario.scale(), 0.02 * peak)
            || (isOde && isEndemic(odeEnd))
            || Trough.first(scenario, curve).isPresent();
    odeEndsWithCases = model.prevalence(odeEnd) * scenario.scale() >= 1;
    nearest = new long[attractors.size()];
    extinctionTimes = new Distribution(TIME_RESOLUTION / scenario.time().end());
    finalSizes = new Distribution(scenario.scale());
    finalPrevalence = new Distribution(scenario.scale());
    for (Fate fate : Fate.values()) {
      ends.put(fate, Stream.generate(SummaryStatistics::new).limit(odeEnd.length).toList());
    }
  }

  @Override
  public void accept(Outcome outcome) {
    double[] end = outcome.variables().toArray();
    double infections = model.totalInfections(end);
    List<SummaryStatistics> sums = requireNonNull(ends.get(fate(outcome, end, infections)));
    for (int v = 0; v < end.length; v++) {
      sums.get(v).addValue(end[v]);
    }
    nearestAttractor(end).ifPresent(index -> nearest[index]++);
    outcome.extinctionTime().ifPresent(extinctionTimes::add);
    finalSizes.add(infections);
    finalPrevalence.add(model.prevalence(end));
  }

  private Fate fate(Outcome outcome, double[] end, double infections) {
    if (outcome.extinctionTime().isEmpty()) {
      boolean several =
          attractors.stream()
                  .filter(each -> each.stability() == Stability.STABLE || lacksAStrain(each))
                  .count()
              > 1;
      return several && !nearestAttractor(end).equals(nearestAttractor(odeEnd))
          ? Fate.SWITCHED
          : Fate.FOLLOWS;
    }
    if (takesOff() && outcome.peakInfected() < takeOffLevel() && infections <= minorOutbreak) {
      return Fate.EARLY;
    }
    return odePersists ? Fate.LATE : Fate.FOLLOWS;
  }

  private boolean isEndemic(double[] state) {
    return nearestAttractor(state)
        .filter(index -> attractors.get(index).kind() == Equilibrium.Kind.ENDEMIC)
        .isPresent();
  }

  private boolean lacksAStrain(Equilibrium each) {
    return each.kind() == Equilibrium.Kind.ENDEMIC
        && model.infected().stream().anyMatch(i -> each.state().get(i) == 0);
  }

  /** An attractor that repels holds only those who have lost what it lacks. */
  private boolean canHold(Equilibrium attractor, double[] state) {
    if (model.prevalence(state) == 0) {
      return attractor.kind() == Equilibrium.Kind.DISEASE_FREE;
    }
    return attractor.stability() != Stability.UNSTABLE
        || model.infected().stream().allMatch(i -> attractor.state().get(i) > 0 || state[i] == 0);
  }

  private Optional<Integer> nearestAttractor(double[] state) {
    return IntStream.range(0, attractors.size())
        .boxed()
        .filter(index -> canHold(attractors.get(index), state))
        .min(Comparator.comparingDouble(index -> attractors.get(index).distanceTo(state)));
  }

  /** The prevalence that a run must reach to have taken off. */
  double takeOffLevel() {
    return firstCases + EARLY_RISE * (peak - firstCases);
  }

  /** Whether the ODE's cases at least double. */
  private boolean takesOff() {
    return peak > 2 * firstCases;
  }

  public double share(Fate fate) {
    return (double) end(fate, 0).getN() / finalSizes.runs();
  }

  /** A variable's final value among the runs of one fate. */
  StatisticalSummary end(Fate fate, int variable) {
    return requireNonNull(ends.get(fate)).get(variable);
  }

  /** The share of runs that have died out where the ODE has not. */
  double lostShare() {
    return odeEndsWithCases ? extinctShare() : share(Fate.EARLY) + share(Fate.LATE);
  }

  public double extinctShare() {
    return model.infected().isEmpty()
        ? Double.NaN
        : (double) extinctionTimes.runs() / finalSizes.runs();
  }

  /** The share of runs that end nearest each attractor. */
  public Map<Equilibrium, Double> attractorShares() {
    Map<Equilibrium, Double> shares = new LinkedHashMap<>();
    for (int i = 0; i < nearest.length; i++) {
      shares.put(attractors.get(i), (double) nearest[i] / finalSizes.runs());
    }
    return shares;
  }

  public Distribution extinctionTimes() {
    return extinctionTimes;
  }

  /** The runs' total numbers of new infections. */
  public Distribution finalSizes() {
    return finalSizes;
  }

  public Distribution finalPrevalence() {
    return finalPrevalence;
  }
}
