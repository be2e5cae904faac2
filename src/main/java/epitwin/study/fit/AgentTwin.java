package epitwin.study.fit;

import epitwin.base.text.Words;
import epitwin.model.EnsembleSettings;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.run.RandomStream;
import epitwin.study.setup.PreparedScenario;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The random side of a fit. Where the counts give the agents' own runs, it takes the counts. */
final class AgentTwin {
  // In events of the counts: an event among individuals, a copy of one of them, a row of one
  // particle, and a leap of one flow.
  private static final double COST_OF_AN_INDIVIDUAL_EVENT = 50;
  private static final double COST_OF_COPYING_ONE = 30;
  private static final double COST_OF_A_ROW = 60;
  private static final double COST_OF_A_LEAP = 40;

  /** An outbreak takes about this many leaps. */
  private static final double LEAPS = 3000;

  /** So many individuals in all the particles take about a gigabyte. */
  private static final double MOST_INDIVIDUALS = 1e7;

  private static final double INDIVIDUALS_OF_OVERHEAD = 10_000;
  private static final int MOST_PARTICLES = 200_000;

  private final DataRows rows;
  private final EnsembleSettings settings;
  private final Model model;
  private @Nullable CompiledModel compiled;
  private Observer.@Nullable Formulas formulas;

  AgentTwin(Scenario scenario, DataRows rows) {
    this.rows = rows;
    model = scenario.model();
    EnsembleSettings.Engine asked = scenario.ensemble().engine();
    settings =
        new EnsembleSettings(
            1,
            scenario.ensemble().seed(),
            asked == EnsembleSettings.Engine.AGENTS && !scenario.needsIndividuals()
                ? EnsembleSettings.Engine.COUNTS
                : asked);
  }

  EnsembleSettings.Engine engine() {
    return settings.engine();
  }

  String name() {
    return engine() == EnsembleSettings.Engine.TAU_LEAP
        ? "tau-leaping"
        : "the " + Words.label(engine());
  }

  /** A filter that takes its seeds from a stream. */
  ParticleFilter filter(Scenario variant, int particles, RandomStream random) {
    CompiledModel shared;
    Observer observer;
    synchronized (this) {
      compiled = compiled == null ? new CompiledModel(model) : compiled;
      formulas = formulas == null ? new Observer.Formulas(compiled.kinetics(), rows) : formulas;
      shared = compiled;
      observer = new Observer(formulas, rows);
    }
    return new ParticleFilter(
        PreparedScenario.simulator(variant.withEnsemble(settings), shared).newGroup(),
        particles,
        rows,
        observer,
        random);
  }

  /**
   * What one particle costs over the data, in events of the counts, if it follows a history of the
   * equations.
   */
  double cost(List<Sighting> history) {
    double[] last = history.get(history.size() - 1).variables().toArray();
    double events = Arrays.stream(last, model.size(), last.length).sum();
    return COST_OF_A_ROW * history.size()
        + switch (engine()) {
          case COUNTS -> events * (model.strata().count() > 1 ? 10 : 1);
          case TAU_LEAP ->
              Math.min(
                  5 * events, COST_OF_A_LEAP * model.flows().size() * (LEAPS + history.size()));
          case AGENTS ->
              COST_OF_AN_INDIVIDUAL_EVENT * events
                  + COST_OF_COPYING_ONE * history.size() * individuals(history)
                  + 10 * INDIVIDUALS_OF_OVERHEAD;
        };
  }

  /** As many as memory allows on any machine. */
  int mostParticles(List<Sighting> history) {
    return (int)
        Math.min(
            MOST_PARTICLES,
            MOST_INDIVIDUALS
                / (engine() == EnsembleSettings.Engine.AGENTS
                    ? individuals(history) + INDIVIDUALS_OF_OVERHEAD
                    : 2.0 * model.flows().size()));
  }

  private double individuals(List<Sighting> history) {
    return history.stream()
        .mapToDouble(
            sighting -> Arrays.stream(sighting.variables().toArray(), 0, model.size()).sum())
        .max()
        .orElseThrow();
  }
}
