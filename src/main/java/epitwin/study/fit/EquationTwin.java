package epitwin.study.fit;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Vectors;
import epitwin.equations.analysis.AgentsAnalysis;
import epitwin.equations.analysis.DiseaseFreeState;
import epitwin.equations.analysis.EffectiveReproduction;
import epitwin.equations.analysis.ReproductionNumber;
import epitwin.equations.refined.NetworkSummary;
import epitwin.equations.refined.Refinement;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Contacts;
import epitwin.model.Observation;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.study.setup.Refinements;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The deterministic side of a fit: the refined equations where the scenario has any, and else the
 * plain ODE.
 */
final class EquationTwin {
  /** A network is measured again only if its size or shape has changed. */
  private record Survey(List<Object> of, Optional<NetworkSummary> network) {}

  private final DataRows rows;
  private final VectorField field;
  private final Observer.Formulas formulas;
  private final EffectiveReproduction reproduction;
  private final Optional<String> refined;
  private volatile Survey survey = new Survey(List.of(), Optional.empty());

  EquationTwin(Scenario scenario, DataRows rows) {
    this.rows = rows;
    field = VectorField.of(scenario);
    formulas = new Observer.Formulas(field.kinetics(), rows);
    reproduction = new EffectiveReproduction(field);
    refined =
        Refinements.of(scenario) instanceof Refinement.Equations equations
            ? Optional.of(equations.name())
            : Optional.empty();
  }

  String name() {
    return refined.orElse("the ODE");
  }

  boolean isRefined() {
    return refined.isPresent();
  }

  Observer newObserver() {
    return new Observer(formulas, rows);
  }

  private Optional<NetworkSummary> network(Scenario variant) {
    List<Object> key =
        List.of(
            variant.contacts().map(Contacts::shape),
            variant.contacts().map(contacts -> variant.starts().get(0).rounded(variant.scale())));
    Survey known = survey;
    if (!known.of().equals(key)) {
      known = new Survey(key, Refinements.network(variant));
      survey = known;
    }
    return known.network();
  }

  /** At the first so many rows. */
  List<Sighting> history(Scenario variant, int length) {
    double[] times = TimeGrid.merged(DoubleStream.of(0), Arrays.stream(rows.times(length)));
    Refinement refinement =
        refined.isEmpty()
            ? new Refinement.None()
            : network(variant)
                .map(network -> Refinement.ofNetwork(variant, network))
                .orElseGet(() -> Refinement.ofClocks(variant));
    if (refinement instanceof Refinement.Uncovered uncovered) {
      throw new ComputationException("At these values " + uncovered.reason() + ".");
    }
    Trajectory solution =
        refinement instanceof Refinement.Equations equations
            ? equations.trajectory(times)
            : ScenarioSolver.ode(variant, field, variant.starts().get(0), times);
    int width = variant.model().width();
    return IntStream.range(times.length - length, times.length)
        .mapToObj(
            row ->
                new Sighting(
                    solution.field(row).model(),
                    new State(
                        Vectors.times(variant.scale(), Arrays.copyOf(solution.row(row), width)))))
        .toList();
  }

  LogLikelihood likelihood(Scenario variant) {
    double[] sum = {0};
    List<String> impossibilities = new ArrayList<>();
    newObserver()
        .observe(
            history(variant, rows.observed()),
            (series, row, first, second) -> {
              Observation observation = rows.observations().get(series);
              if (impossibilities.isEmpty() && !Double.isNaN(rows.value(series, row))) {
                sum[0] +=
                    Noise.logDensity(observation.kind(), first, second, rows.value(series, row));
                if (!Double.isFinite(sum[0])) {
                  double[] arguments = {first, second};
                  impossibilities.add(
                      rows.impossibility(
                          series,
                          row,
                          name(),
                          Observer.described(observation, arguments, arguments),
                          Noise.isValid(observation.kind(), first, second)));
                }
              }
            });
    return impossibilities.isEmpty()
        ? new LogLikelihood(sum[0], 0, "")
        : LogLikelihood.impossible(impossibilities.get(0));
  }

  /** By {@link Noise#softened}, to find the way out of a region where the data are impossible. */
  double softenedLikelihood(Scenario variant) {
    double[] sum = {0};
    newObserver()
        .observe(
            history(variant, rows.observed()),
            (series, row, first, second) -> {
              if (!Double.isNaN(rows.value(series, row))) {
                sum[0] +=
                    Noise.softened(
                        rows.observations().get(series).kind(),
                        first,
                        second,
                        rows.value(series, row));
              }
            });
    return sum[0];
  }

  /** NaN if there is none. */
  double r0(Scenario variant) {
    Scenario frozen = variant.frozen();
    try {
      if (variant.needsIndividuals()) {
        return new AgentsAnalysis(frozen, network(variant))
            .threshold()
            .r0()
            .number()
            .orElse(Double.NaN);
      }
      VectorField own = field.withModel(frozen.model());
      return ReproductionNumber.of(variant, own)
          .number()
          .orElseGet(
              () ->
                  reproduction.at(
                      own, 0, DiseaseFreeState.cured(frozen.model(), variant.starts().get(0))));
    } catch (ComputationException e) {
      return Double.NaN;
    }
  }

  /** NaN if there is none. */
  double rt(Sighting sighting, double time, double scale) {
    return reproduction.at(
        field.withModel(sighting.parameters()),
        time,
        Vectors.times(1 / scale, sighting.variables().toArray()));
  }
}
