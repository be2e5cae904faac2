package epitwin.study.compare;

import epitwin.equations.solvers.Trajectory;
import epitwin.model.Kinetics;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Statistics;
import epitwin.study.compare.RunOutcomes.Fate;
import java.util.List;
import java.util.Optional;

/** The tests of the runs against one solution, the ODE's or the refined equations'. */
public record Verdict(Reference reference, GapTest gaps, List<OutputGapTest> outputs) {
  /** A cause is named if it accounts for this share of a significant gap. */
  static final double ACCOUNTS_FOR = 0.15;

  /**
   * Where more than this share of the runs have died out and the solution has not, that is a cause.
   */
  private static final double MOST_RUNS = 0.5;

  static Verdict of(
      Scenario scenario,
      Reference reference,
      Statistics runs,
      Optional<NoisePrediction> noise,
      Kinetics kinetics) {
    GapTest gaps =
        reference.refined().isPresent()
            ? GapTest.ofRefined(scenario, reference.path(), runs)
            : new GapTest(scenario, reference.path(), runs, noise);
    return new Verdict(
        reference, gaps, OutputGapTest.of(scenario, reference.outputs(), runs, gaps, kinetics));
  }

  /** Whether a variable or an output leaves the solution by more than chance. */
  public boolean differs() {
    return variablesDiffer() || outputs.stream().anyMatch(OutputGapTest::differs);
  }

  boolean variablesDiffer() {
    return !gaps.significant().isEmpty();
  }

  /** The largest distance of a compartment's mean from the solution. */
  public double largestGap() {
    return Math.abs(gaps.gap(gaps.widest()));
  }

  boolean showsExtinction() {
    RunOutcomes fates = reference.fates();
    return accountsForGap(Fate.EARLY)
        || accountsForGap(Fate.LATE)
        || fates.share(Fate.EARLY) + fates.share(Fate.LATE) > MOST_RUNS;
  }

  /** Whether the runs of one fate pull the final mean of a variable that differs far enough. */
  boolean accountsForGap(Fate fate) {
    RunOutcomes fates = reference.fates();
    Trajectory path = reference.path();
    return fates.share(fate) > 0
        && gaps.significant().stream()
            .map(GapTest.Cell::variable)
            .distinct()
            .anyMatch(
                variable ->
                    fates.share(fate)
                            * Math.abs(
                                fates.end(fate, variable).getMean()
                                    - path.value(path.size() - 1, variable))
                        > ACCOUNTS_FOR * gaps.largest(variable));
  }
}
