package epitwin.study.setup;

import static java.util.Objects.requireNonNull;

import epitwin.input.scenario.ScenarioReader;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.Scenario;
import epitwin.simulation.agents.Rules;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.ensemble.Simulator;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A scenario with all that its runs need from the equations. It travels to a cluster's workers as
 * text, and is read again there.
 */
public final class PreparedScenario implements Simulator.Source {
  private static final long serialVersionUID = 1;

  private @Nullable String text;
  private transient @Nullable Simulator simulator;

  private PreparedScenario(Simulator simulator) {
    this.simulator = simulator;
  }

  public static PreparedScenario of(Scenario scenario) {
    return of(scenario, Optional.empty());
  }

  /** With rules it cannot travel, since they have no text. */
  public static PreparedScenario of(Scenario scenario, Optional<Rules> rules) {
    return new PreparedScenario(simulator(scenario, new CompiledModel(scenario.model()), rules));
  }

  /** For many variants of one model, which share its compiled form. */
  public static Simulator simulator(Scenario scenario, CompiledModel compiled) {
    return simulator(scenario, compiled, Optional.empty());
  }

  private static Simulator simulator(
      Scenario scenario, CompiledModel compiled, Optional<Rules> rules) {
    Scenario provided = NodeCapacity.provide(scenario);
    return new Simulator(provided, compiled, RunForecast.growthCheck(provided), rules);
  }

  @Override
  public synchronized Simulator simulator() {
    if (simulator == null) {
      simulator = of(ScenarioReader.parse(requireNonNull(text))).simulator();
    }
    return simulator;
  }

  /** Names the runs of a scenario whose nodes are provided, for a {@link ProgressJournal}. */
  public static String task(Scenario scenario) {
    return "run\n" + ScenarioWriter.identity(scenario);
  }

  private synchronized void writeObject(ObjectOutputStream stream) throws IOException {
    if (simulator().rules().isPresent()) {
      throw new NotSerializableException("Rules run only on the machine of their program.");
    }
    text = text == null ? ScenarioWriter.text(simulator().scenario()) : text;
    stream.defaultWriteObject();
  }
}
