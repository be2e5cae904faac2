package epitwin.sweep;

import epitwin.analysis.Equilibria;
import epitwin.analysis.ParameterRange;
import epitwin.analysis.ReproductionNumber;
import epitwin.counts.CompiledModel;
import epitwin.ensemble.Distribution;
import epitwin.ensemble.Ensemble;
import epitwin.ensemble.Limits;
import epitwin.errors.ComputationException;
import epitwin.meanfield.Piecewise;
import epitwin.meanfield.Trajectory;
import epitwin.meanfield.VectorField;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.numerics.Vectors;
import epitwin.scenario.RateCheck;
import epitwin.scenario.Scenario;
import epitwin.scenario.ScenarioData;
import epitwin.storage.Archive;
import epitwin.work.Journal;
import epitwin.work.LocalBackend;
import epitwin.work.Work;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sweep's points as units of work. All share the seed, and so their random streams. */
final class Points implements Work {
  private static final long serialVersionUID = 1;
  private static final int PEAK_POINTS = 500;

  private record Prepared(Scenario scenario, CompiledModel compiled) {}

  private final String scenarioText;
  private final Design design;
  private transient @Nullable Prepared prepared;

  Points(Scenario scenario, Design design) {
    this.scenarioText = ScenarioData.text(scenario);
    this.design = design;
  }

  @Override
  public long units() {
    return design.points().size();
  }

  /** A row of {@link Sweep#columns} for each start, or the reason why the point failed. */
  @Override
  public Archive compute(long unit) {
    Archive result = Archive.empty();
    try {
      result.doubles(
          "rows", rows(design.at((int) unit, prepared().scenario()).withoutIntermediateOutput()));
      result.text("failure", "");
    } catch (ComputationException e) {
      result.text("failure", String.valueOf(e.getMessage()));
    }
    return result;
  }

  private synchronized Prepared prepared() {
    if (prepared == null) {
      Scenario scenario = ScenarioData.parse(scenarioText);
      prepared = new Prepared(scenario, new CompiledModel(scenario.model()));
    }
    return prepared;
  }

  private double[] rows(Scenario scenario) {
    Model model = scenario.model();
    List<RateCheck.Fault> faults = RateCheck.faults(model, 0, scenario.starts());
    if (!faults.isEmpty()) {
      throw new ComputationException(faults.get(0).message());
    }
    VectorField field = VectorField.of(scenario);
    double r0 = ReproductionNumber.of(field, scenario.starts().get(0)).number().orElse(Double.NaN);
    double stable =
        field.kinetics().dependsOnTime()
            ? Double.NaN
            : Equilibria.find(field, scenario.starts()).stable().size();
    List<List<Distribution>> outcomes =
        scenario.starts().stream()
            .map(
                start ->
                    Stream.generate(() -> new Distribution(scenario.scale()))
                        .limit(model.size() + 2L)
                        .toList())
            .toList();
    List<double[]> odes = scenario.starts().stream().map(start -> ode(scenario, start)).toList();
    double[] extinct = new double[outcomes.size()];
    if (scenario.ensemble().runs() > 0) {
      Ensemble.run(
          scenario,
          prepared().compiled(),
          new LocalBackend(1),
          Journal.NONE,
          outcome -> {
            double[] values =
                quantities(model, outcome.variables().toArray(), outcome.peakInfected());
            for (int k = 0; k < values.length; k++) {
              outcomes.get(outcome.address().start()).get(k).add(values[k]);
            }
            extinct[outcome.address().start()] += outcome.extinctionTime().isPresent() ? 1 : 0;
          });
    }
    DoubleStream.Builder rows = DoubleStream.builder();
    for (int start = 0; start < extinct.length; start++) {
      rows.add(r0)
          .add(stable)
          .add(
              model.infected().isEmpty()
                  ? Double.NaN
                  : extinct[start] / scenario.ensemble().runs());
      double[] ode = odes.get(start);
      for (int k = 0; k < ode.length; k++) {
        Distribution runs = outcomes.get(start).get(k);
        rows.add(ode[k]).add(runs.mean()).add(runs.runs() > 1 ? runs.sd() : Double.NaN);
      }
    }
    return rows.build().toArray();
  }

  private static double[] quantities(Model model, double[] end, double peak) {
    return Vectors.concatenate(
        Arrays.copyOf(end, model.size()), new double[] {peak, model.totalInfections(end)});
  }

  /** The peak is found on a grid, and then on a finer one around the highest point. */
  private static double[] ode(Scenario scenario, State start) {
    Model model = scenario.model();
    double[] times = TimeGrid.dividing(scenario.time().end(), PEAK_POINTS).times();
    Trajectory coarse = Piecewise.ode(scenario, start, times);
    if (scenario.ensemble().runs() > 0) {
      Limits.requireFinishable(scenario, coarse.last());
    }
    double[] cases = coarse.map(model::prevalence);
    int top =
        IntStream.range(0, cases.length)
            .boxed()
            .max(Comparator.comparingDouble(row -> cases[row]))
            .orElseThrow();
    double[] around =
        new ParameterRange(
                Model.TIME, times[Math.max(0, top - 1)], times[Math.min(top + 1, times.length - 1)])
            .values(PEAK_POINTS + 1);
    Trajectory fine =
        Piecewise.ode(
            scenario,
            start,
            DoubleStream.concat(DoubleStream.of(0), Arrays.stream(around)).distinct().toArray());
    return quantities(model, coarse.last(), Vectors.largest(fine.map(model::prevalence)));
  }
}
