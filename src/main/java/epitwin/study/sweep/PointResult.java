package epitwin.study.sweep;

import epitwin.base.errors.ComputationException;
import epitwin.base.errors.Warnings;
import epitwin.base.numerics.Vectors;
import epitwin.base.storage.Archive;
import epitwin.equations.analysis.Equilibria;
import epitwin.equations.analysis.ParameterRange;
import epitwin.equations.analysis.ReproductionNumber;
import epitwin.equations.analysis.Stability;
import epitwin.equations.solvers.OutputSeries;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.Trajectory;
import epitwin.equations.solvers.VectorField;
import epitwin.input.checks.RateCheck;
import epitwin.input.checks.SettingsCheck;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.simulation.ensemble.Moments;
import epitwin.simulation.ensemble.Outcome;
import epitwin.simulation.ensemble.RealMoments;
import epitwin.study.setup.Outlook;
import epitwin.study.setup.RunForecast;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What the equations and the runs give at one point. Blocks of runs add up to it exactly. */
final class PointResult {
  private static final int PEAK_POINTS = 500;

  /** Rises with any release that changes a bit of what {@link #solve} finds. */
  private static final long EQUATIONS_VERSION = 5;

  private final Scenario scenario;
  private final Model model;

  /** How many {@link Sweep#ownOutcomes} there are. */
  private final int outcomes;

  private double r0;
  private double stableEquilibria;

  /** The same two for the agents, where those have a network or own clocks. */
  private final double[] ofAgents;

  // By start, and within it by outcome.
  private final double[] odes;
  private final List<Moments> runs;

  private final long[] extinct;

  // The same for each output's last value, and then for each one's highest.
  private final int outputFigures;
  private final double[] odeOutputs;
  private final List<RealMoments> runOutputs;

  PointResult(Scenario scenario) {
    this.scenario = scenario;
    model = scenario.model();
    outcomes = Sweep.ownOutcomes(scenario).size();
    ofAgents = new double[Outlook.features(scenario).isPresent() ? 2 : 0];
    extinct = new long[scenario.starts().size()];
    odes = new double[outcomes * extinct.length];
    runs = Stream.generate(Moments::new).limit(odes.length).toList();
    outputFigures = 2 * scenario.outputs().size();
    odeOutputs = new double[outputFigures * extinct.length];
    runOutputs = Stream.generate(RealMoments::new).limit(odeOutputs.length).toList();
  }

  /** Throws a {@link ComputationException} if a rate is faulty, or the runs would never end. */
  void check() {
    SettingsCheck.faults(scenario).stream()
        .findFirst()
        .ifPresent(
            fault -> {
              throw new ComputationException(fault.message());
            });
    List<RateCheck.Fault> faults = RateCheck.faults(model, 0, scenario.starts());
    if (!faults.isEmpty()) {
      throw new ComputationException(faults.get(0).message());
    }
    if (scenario.ensemble().runs() > 0) {
      double[] span = {0, scenario.time().end()};
      scenario
          .starts()
          .forEach(
              start ->
                  RunForecast.requireFinishable(
                      scenario, ScenarioSolver.ode(scenario, start, span).last()));
    }
  }

  /** Does the deterministic part. */
  void solve() {
    VectorField field = VectorField.of(scenario.frozen());
    // A part of the analysis that fails leaves its cell empty, and the runs are kept.
    Warnings unshown = new Warnings();
    ReproductionNumber plain = ReproductionNumber.attempt(scenario, field, unshown);
    r0 = plain.number().orElse(Double.NaN);
    Equilibria equilibria = Equilibria.attempt(field, scenario.starts(), unshown);
    stableEquilibria = countStable(equilibria);
    if (ofAgents.length > 0) {
      Outlook outlook = Outlook.of(scenario.frozen(), plain, equilibria, unshown);
      ofAgents[0] = outlook.r0().number().orElse(Double.NaN);
      ofAgents[1] = outlook.equilibria().map(PointResult::countStable).orElse(Double.NaN);
    }
    for (int start = 0; start < extinct.length; start++) {
      System.arraycopy(ode(scenario.starts().get(start)), 0, odes, start * outcomes, outcomes);
      OutputSeries series = ScenarioSolver.outputs(scenario, scenario.starts().get(start));
      for (int k = 0; k < scenario.outputs().size(); k++) {
        odeOutputs[start * outputFigures + k] = series.value(series.rows().size() - 1, k);
        odeOutputs[start * outputFigures + outputFigures / 2 + k] =
            Arrays.stream(series.column(k)).filter(Double::isFinite).max().orElse(Double.NaN);
      }
    }
  }

  private static double countStable(Equilibria equilibria) {
    return equilibria.searched()
            && equilibria.list().stream().noneMatch(each -> each.stability() == Stability.UNKNOWN)
        ? equilibria.stable().size()
        : Double.NaN;
  }

  void add(Outcome run) {
    int start = run.address().start();
    double[] values = outcomes(run.variables().toArray(), run.peakInfected());
    for (int k = 0; k < outcomes; k++) {
      runs.get(start * outcomes + k).add(Math.round(values[k] * scenario.scale()));
    }
    for (int k = 0; k < outputFigures; k++) {
      runOutputs.get(start * outputFigures + k).add(run.outputs().get(k));
    }
    extinct[start] += run.extinctionTime().isPresent() ? 1 : 0;
  }

  void saveRuns(Archive archive) {
    LongStream.Builder words = LongStream.builder();
    runs.forEach(moments -> moments.save(words));
    Arrays.stream(extinct).forEach(words);
    runOutputs.forEach(moments -> moments.save(words));
    archive.put("sums", words.build().toArray());
  }

  /** Adds a saved block. */
  void mergeRuns(Archive archive) {
    LongBuffer words = LongBuffer.wrap(archive.longs("sums"));
    runs.forEach(moments -> moments.merge(words));
    Arrays.setAll(extinct, start -> extinct[start] + words.get());
    runOutputs.forEach(moments -> moments.merge(words));
  }

  void saveEquations(Archive archive) {
    archive.put("equations version", EQUATIONS_VERSION);
    archive.putDoubles("r0", r0);
    archive.putDoubles("stable equilibria", stableEquilibria);
    archive.putDoubles("of agents", ofAgents);
    archive.putDoubles("odes", odes);
    archive.putDoubles("ode outputs", odeOutputs);
  }

  /** Equations that another release solved are solved afresh, so that its runs can be kept. */
  void restoreEquations(Archive archive) {
    if (archive.has("equations version")
        && archive.whole("equations version") == EQUATIONS_VERSION
        && archive.has("of agents")) {
      r0 = archive.number("r0");
      stableEquilibria = archive.number("stable equilibria");
      archive.fill("of agents", ofAgents);
      archive.fill("odes", odes);
      archive.fill("ode outputs", odeOutputs);
    } else {
      solve();
    }
  }

  /** One start's values under {@link Sweep#columns}. */
  State row(int start) {
    DoubleStream.Builder row = DoubleStream.builder().add(r0).add(stableEquilibria);
    row.add(
        model.infected().isEmpty()
            ? Double.NaN
            : (double) extinct[start] / scenario.ensemble().runs());
    for (int k = start * outcomes; k < (start + 1) * outcomes; k++) {
      Moments values = runs.get(k);
      row.add(odes[k])
          .add(values.mean(scenario.scale()))
          .add(values.count() > 1 ? values.sd(scenario.scale()) : Double.NaN);
    }
    for (int k = start * outputFigures; k < (start + 1) * outputFigures; k++) {
      row.add(odeOutputs[k]).add(runOutputs.get(k).mean()).add(runOutputs.get(k).sd());
    }
    Arrays.stream(ofAgents).forEach(row);
    return new State(row.build().toArray());
  }

  private double[] outcomes(double[] end, double peak) {
    double[] state = Arrays.copyOf(end, model.size());
    return Vectors.concatenate(
        model.stratification().isPresent()
            ? Vectors.concatenate(state, model.byKind(state))
            : state,
        new double[] {peak, model.totalInfections(end)});
  }

  /** The peak is found on a grid, and then on a finer one around the highest point. */
  private double[] ode(State start) {
    double[] times = TimeGrid.dividing(scenario.time().end(), PEAK_POINTS).times();
    Trajectory coarse = ScenarioSolver.ode(scenario, start, times);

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
        ScenarioSolver.ode(
            scenario, start, TimeGrid.merged(DoubleStream.of(0), Arrays.stream(around)));
    // An event can cut the cases at their highest, so the moment before each is looked at too.
    DoubleStream cuts =
        DoubleStream.concat(
            Arrays.stream(scenario.eventTimes()),
            coarse.firings().stream().mapToDouble(Trajectory.Firing::time));
    double[] sides =
        TimeGrid.merged(
            DoubleStream.of(0), cuts.flatMap(time -> DoubleStream.of(time * (1 - 1e-10), time)));
    double atCuts =
        sides.length == 1
            ? 0
            : Vectors.largest(ScenarioSolver.ode(scenario, start, sides).map(model::prevalence));
    return outcomes(coarse.last(), Math.max(atCuts, Vectors.largest(fine.map(model::prevalence))));
  }
}
