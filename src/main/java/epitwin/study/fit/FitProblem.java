package epitwin.study.fit;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.ComputationException;
import epitwin.input.scenario.ScenarioReader;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.Scenario;
import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A scenario made ready for many likelihoods. It travels to a cluster's workers as text, and is
 * safe to share between threads.
 */
final class FitProblem implements Serializable {
  private static final long serialVersionUID = 1;

  /** The parts that are built from the scenario, and built again after a journey. */
  private record Parts(
      Scenario scenario,
      ParameterSpace space,
      DataRows rows,
      EquationTwin equations,
      AgentTwin agents) {}

  private @Nullable String text;
  private transient @Nullable Parts parts;

  FitProblem(Scenario scenario) {
    parts = build(scenario);
  }

  private static Parts build(Scenario scenario) {
    DataRows rows = new DataRows(scenario);
    return new Parts(
        scenario,
        new ParameterSpace(scenario),
        rows,
        new EquationTwin(scenario, rows),
        new AgentTwin(scenario, rows));
  }

  private synchronized Parts parts() {
    parts = parts == null ? build(ScenarioReader.parse(requireNonNull(text))) : parts;
    return parts;
  }

  private synchronized void writeObject(ObjectOutputStream stream) throws IOException {
    text = text == null ? ScenarioWriter.text(scenario()) : text;
    stream.defaultWriteObject();
  }

  Scenario scenario() {
    return parts().scenario();
  }

  ParameterSpace space() {
    return parts().space();
  }

  DataRows rows() {
    return parts().rows();
  }

  EquationTwin equations() {
    return parts().equations();
  }

  AgentTwin agents() {
    return parts().agents();
  }

  /** The stream for one unit of one stage. */
  RandomStream random(String stage, int unit) {
    return new RunAddress(scenario().ensemble().seed(), stage.hashCode(), unit)
        .stream(RunAddress.Purpose.DESIGN);
  }

  /**
   * At a point of the {@link ParameterSpace}. Values that the model cannot take have no chance.
   *
   * @param particles 0 for the equations
   */
  LogLikelihood likelihood(double[] point, int particles, RandomStream random) {
    try {
      return likelihood(space().scenarioAt(point), particles, random);
    } catch (ComputationException e) {
      return LogLikelihood.impossible(String.valueOf(e.getMessage()));
    }
  }

  LogLikelihood likelihood(Scenario variant, int particles, RandomStream random) {
    return particles == 0
        ? equations().likelihood(variant)
        : agents().filter(variant, particles, random).run();
  }
}
