package epitwin;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.text.Words;
import epitwin.input.checks.ScenarioWarnings;
import epitwin.simulation.ensemble.Statistics;
import epitwin.simulation.ensemble.Summary;
import epitwin.study.compare.Comparison;
import epitwin.study.compare.Verdict;
import epitwin.study.run.Study;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A scenario's solutions and ensembles, in the model's units. A start counts from 1, a variable is
 * a compartment, a flow's running total or one of the scenario's outputs, and each series has a
 * value for each of {@link #times}. An unknown start or variable, or an ensemble that had no runs,
 * throws {@link EpitwinException}.
 */
public final class Results {
  private final Study study;

  Results(Study study) {
    this.study = study;
  }

  public List<Double> times() {
    return boxed(study.scenario().time().times());
  }

  /** The day of each of {@link #times}; empty unless the scenario has a start date. */
  public List<LocalDate> dates() {
    return study
        .scenario()
        .calendar()
        .map(calendar -> times().stream().map(calendar::date).toList())
        .orElse(List.of());
  }

  /** How many starts the scenario has. */
  public int starts() {
    return study.starts().size();
  }

  public List<String> variables() {
    return study.scenario().series();
  }

  public List<Double> ode(int start, String variable) {
    return boxed(start(start).series(index(variable)));
  }

  /** Whether the equations that know the network or the own clocks were solved for this start. */
  public boolean hasRefined(int start) {
    return start(start).refined().isPresent();
  }

  /** As {@link #ode}, by the refined equations. Throws unless {@link #hasRefined}. */
  public List<Double> refined(int start, String variable) {
    requireRefined(start, hasRefined(start));
    return boxed(start(start).refined().orElseThrow().series(index(variable)));
  }

  /**
   * A sentence, whose wording may change, on why the refined equations are missing or only an
   * approximation; empty if they are exact for a large population, or if the ODE is.
   */
  public Optional<String> refinedNote(int start) {
    return start(start).refinement().note();
  }

  public List<Double> mean(int start, String variable) {
    return series(start, variable, Summary::mean);
  }

  /** The sample standard deviation; NaN for a single run. */
  public List<Double> sd(int start, String variable) {
    return series(start, variable, Summary::sd);
  }

  public List<Double> quantile(int start, String variable, double probability) {
    require(probability >= 0 && probability <= 1, "A probability lies from 0 to 1.");
    return series(start, variable, values -> values.quantile(probability));
  }

  /**
   * Whether the ensemble's mean leaves the ODE by more than chance; false if runs are too few to
   * tell.
   */
  public boolean differs(int start) {
    return comparison(start).differs();
  }

  /** As {@link #differs}, against the refined equations. Throws unless {@link #hasRefined}. */
  public boolean differsFromRefined(int start) {
    Optional<Verdict> verdict = comparison(start).refined();
    requireRefined(start, verdict.isPresent());
    return verdict.orElseThrow().differs();
  }

  /** The causes of a gap, named as in summary.json; empty if there is none or it is unexplained. */
  public List<String> causes(int start) {
    return comparison(start).causes().stream().map(Words::label).toList();
  }

  /** The share of runs that end without cases; NaN if the model lists none as infected. */
  public double extinctShare(int start) {
    return comparison(start).fates().extinctShare();
  }

  /** The verdict and its causes in a few sentences, whose wording may change. */
  public String explanation(int start) {
    return comparison(start).explanation();
  }

  /**
   * Sentences, whose wording may change, on what casts doubt on these results or is missing from
   * them.
   */
  public List<String> warnings() {
    return Stream.concat(ScenarioWarnings.of(study.scenario()).stream(), study.warnings().stream())
        .toList();
  }

  private void requireRefined(int start, boolean present) {
    require(
        present,
        refinedNote(start)
                .orElse(
                    "There are no refined equations, because the ODE is already the limit of a"
                        + " large population.")
            + " Ask hasRefined first.");
  }

  private Comparison comparison(int start) {
    return simulated(start).comparison().orElseThrow();
  }

  private List<Double> series(int start, String variable, ToDoubleFunction<Summary> statistic) {
    Statistics runs = simulated(start).ensemble().orElseThrow();
    int index = index(variable);
    return boxed(runs.overTime(row -> statistic.applyAsDouble(runs.series(row, index))));
  }

  private Study.Start start(int start) {
    require(
        start >= 1 && start <= study.starts().size(),
        "Starts count from 1 to " + study.starts().size() + ".");
    return study.starts().get(start - 1);
  }

  private Study.Start simulated(int start) {
    require(start(start).ensemble().isPresent(), "The scenario had no runs. Call withRuns first.");
    return start(start);
  }

  private int index(String variable) {
    require(
        variables().contains(variable), "\"" + variable + "\" is not a variable. See variables().");
    return variables().indexOf(variable);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new EpitwinException(new InputException(Location.of("Results"), message));
    }
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
