package epitwin.study.run;

import epitwin.base.errors.ComputationException;
import epitwin.base.text.Numbers;
import epitwin.equations.analysis.Bifurcation;
import epitwin.equations.analysis.Bifurcation.Point;
import epitwin.equations.analysis.Equilibrium;
import epitwin.equations.analysis.ReproductionNumber;
import epitwin.equations.analysis.Stability;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.simulation.ensemble.Distribution;
import epitwin.simulation.ensemble.Ensemble;
import epitwin.simulation.ensemble.RealDistribution;
import epitwin.study.setup.PreparedScenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Ensembles laid over a bifurcation diagram, started with few cases and with many. */
public final class Hysteresis {
  /** Where an ensemble starts. */
  public enum Side {
    LOW,
    HIGH
  }

  /**
   * The prevalence that one ensemble's runs end with.
   *
   * @param r0 NaN where it is undefined
   * @param survivors the runs that still have cases
   * @param endings for each of the diagram's quantities
   */
  public record Sample(
      double value,
      double r0,
      Side side,
      State start,
      Distribution prevalence,
      Distribution survivors,
      List<Ending> endings) {
    public double extinctShare() {
      return (prevalence.runs() - survivors.runs()) / (double) prevalence.runs();
    }

    private void add(double cases, double[] quantities) {
      prevalence.add(cases);
      if (cases > 0) {
        survivors.add(cases);
      }
      for (int k = 0; k < quantities.length; k++) {
        (cases > 0 ? endings.get(k).withCases() : endings.get(k).extinct()).add(quantities[k]);
      }
    }
  }

  /** One quantity at the end of the runs that still have cases, and of those that have none. */
  public record Ending(RealDistribution withCases, RealDistribution extinct) {}

  public static final int VALUES = 19;

  private static final double LOW_SHARE_OF_PEAK = 0.005;
  private static final int FEWEST_CASES = 10;

  private final Scenario scenario;
  private final Bifurcation diagram;
  private final Model model;
  private final DiagramQuantities quantities;

  public Hysteresis(Scenario scenario, Bifurcation diagram) {
    this.scenario = scenario;
    this.diagram = diagram;
    this.model = scenario.model();
    this.quantities = new DiagramQuantities(scenario);
  }

  /** The scenario's number of runs from each side, at {@link #VALUES} values inside the range. */
  public List<Sample> sample(int threads, Runnable progress) {
    List<Sample> samples = new ArrayList<>();
    double[] values = diagram.range().values(VALUES + 2);
    for (int i = 1; i <= VALUES; i++) {
      double value = values[i];
      Scenario varied = scenario.withModel(model.withParameter(diagram.range().name(), value));
      ReproductionNumber r0 =
          ReproductionNumber.of(VectorField.of(varied), scenario.starts().get(0));
      State high = highStart(value);
      List<State> starts =
          List.of(
              lowStart(
                  r0 instanceof ReproductionNumber.Defined defined
                      ? defined.diseaseFree()
                      : scenario.starts().get(0),
                  high),
              high);
      List<Sample> pair =
          Stream.of(Side.LOW, Side.HIGH)
              .map(
                  side ->
                      new Sample(
                          value,
                          r0.number().orElse(Double.NaN),
                          side,
                          side == Side.LOW ? starts.get(0) : high,
                          new Distribution(scenario.scale()),
                          new Distribution(scenario.scale()),
                          quantities.labels().stream()
                              .map(
                                  label ->
                                      new Ending(new RealDistribution(), new RealDistribution()))
                              .toList()))
              .toList();
      try {
        Ensemble.run(
            PreparedScenario.of(varied.withStarts(starts).withoutIntermediateOutput()),
            threads,
            outcome -> {
              pair.get(outcome.address().start())
                  .add(
                      model.prevalence(outcome.variables().toArray()),
                      quantities.at(varied.model(), outcome.variables().toArray()));
              progress.run();
            });
      } catch (ComputationException e) {
        throw e.during("At " + diagram.range().name() + " = " + Numbers.brief(value));
      }
      samples.addAll(pair);
    }
    return samples;
  }

  /** The nearest stable endemic state, as if the parameter had just been moved from there. */
  private State highStart(double value) {
    return endemicPoints()
        .min(
            Comparator.comparing(
                    (Point point) -> point.equilibrium().stability() != Stability.STABLE)
                .thenComparingLong(
                    point ->
                        Math.round(
                            Math.abs(point.value() - value) / diagram.range().width() * 2 * VALUES))
                .thenComparingDouble(point -> -model.prevalence(point.state())))
        .map(point -> new State(point.state()))
        .orElse(scenario.starts().get(0));
  }

  /** A few cases, split among the infected compartments as in the high start. */
  private State lowStart(State diseaseFree, State high) {
    double peak =
        endemicPoints().mapToDouble(point -> model.prevalence(point.state())).max().orElse(0);
    double cases = Math.max(LOW_SHARE_OF_PEAK * peak, FEWEST_CASES / scenario.scale());
    double[] state = diseaseFree.toArray();
    model.infected().forEach(i -> state[i] = 0);
    double others = Arrays.stream(state).sum();
    double moved = others > 0 ? Math.min(cases, others / 10) : cases;
    Arrays.setAll(state, i -> others > 0 ? state[i] * (1 - moved / others) : 0);
    double mix = model.prevalence(high.toArray());
    model
        .infected()
        .forEach(
            i -> state[i] = moved * (mix > 0 ? high.get(i) / mix : 1.0 / model.infected().size()));
    return new State(state);
  }

  private Stream<Point> endemicPoints() {
    return diagram.branches().stream()
        .flatMap(List::stream)
        .filter(point -> point.equilibrium().kind() == Equilibrium.Kind.ENDEMIC);
  }
}
