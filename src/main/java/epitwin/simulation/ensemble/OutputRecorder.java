package epitwin.simulation.ensemble;

import epitwin.base.numerics.Vectors;
import epitwin.base.storage.Archive;
import epitwin.model.OutputFormulas;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.simulation.run.Run;
import java.util.Arrays;

/** Computes one run's outputs from its own counts, one output time after another. */
public final class OutputRecorder {
  private final OutputFormulas formulas;
  private final double scale;
  private final int compartments;
  private final long[] totalsBefore;
  private final double[] highest;
  private double[] latest;

  public OutputRecorder(Simulator simulator) {
    Scenario scenario = simulator.scenario();
    formulas = new OutputFormulas(scenario, simulator.compiled().kinetics());
    scale = scenario.scale();
    compartments = scenario.model().size();
    totalsBefore = new long[scenario.model().countedFlows()];
    highest = new double[scenario.outputs().size()];
    latest = highest.clone();
  }

  /** Comes before a run's first output time. */
  public void restart() {
    Arrays.fill(totalsBefore, 0);
    Arrays.fill(highest, Double.NaN);
  }

  /** The outputs of a run that has reached its next output time. */
  public double[] record(Run run) {
    if (highest.length == 0) {
      return latest;
    }
    int flows = totalsBefore.length;
    double[] variables = new double[compartments + 2 * flows];
    for (int i = 0; i < compartments; i++) {
      variables[i] = run.count(i) / scale;
    }
    for (int j = 0; j < flows; j++) {
      long total = run.history().total(j);
      variables[compartments + j] = total / scale;
      variables[compartments + flows + j] = (total - totalsBefore[j]) / scale;
      totalsBefore[j] = total;
    }
    latest = formulas.values(run.parameters(), run.time(), variables);
    Arrays.setAll(
        highest, k -> Double.isNaN(highest[k]) || latest[k] > highest[k] ? latest[k] : highest[k]);
    return latest;
  }

  /** As {@link Outcome#outputs}. */
  State lastAndHighest() {
    return new State(Vectors.concatenate(latest, highest));
  }

  public void save(Archive archive) {
    archive.put("totals before", totalsBefore);
  }

  public void restore(Archive archive) {
    archive.fill("totals before", totalsBefore);
  }
}
