package epitwin.simulation.ensemble;

import static java.util.Objects.requireNonNull;

import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.simulation.agents.Epidemic;
import epitwin.simulation.agents.Population;
import epitwin.simulation.agents.Transition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows who infects whom in a run. A case is one spell of infection, so a reinfection is a new
 * one. Vectors and what is shed are no cases: they carry the infection on behalf of the case that
 * gave it to them.
 */
final class CaseRecorder implements Consumer<Transition> {
  private static final class Case {
    private final double since;
    private final int cohort;
    private final boolean ofSecondGeneration;
    private int offspring;

    /** The case itself while it lasts, and those who carry on its behalf. */
    private int carriers;

    Case(double since, int cohort, boolean ofSecondGeneration) {
      this.since = since;
      this.cohort = cohort;
      this.ofSecondGeneration = ofSecondGeneration;
    }
  }

  private final Population population;
  private final boolean countsNodes;

  /** By compartment plus 1, so that the outside has a cell. */
  private final boolean[] infected;

  private final BitSet holdsCases;
  private final BitSet everInfected = new BitSet();
  private final BitSet firstInfected = new BitSet();

  /** By place, the case that answers for whomever it infects. */
  private @Nullable Case[] carried = {};

  /** Null during the events of time 0, which belong to the start. */
  private @Nullable CaseStatistics statistics;

  private CaseRecorder(Scenario scenario, Population population) {
    this.population = population;
    Model model = scenario.model();
    countsNodes = NodeRisks.existFor(scenario);
    infected = new boolean[model.size() + 1];
    model.infected().forEach(compartment -> infected[compartment + 1] = true);
    holdsCases = compartmentsOfCases(model);
  }

  static CaseRecorder listeningTo(Epidemic agents) {
    CaseRecorder recorder = new CaseRecorder(agents.scenario(), agents.population());
    agents.population().listen(recorder);
    return recorder;
  }

  /** All the infected ones, less those that only vectors or what is shed can reach. */
  private static BitSet compartmentsOfCases(Model model) {
    Map<Boolean, List<Flow>> entries =
        model.flows().stream()
            .filter(model::isInfection)
            .collect(Collectors.partitioningBy(model::countsAsCase));
    BitSet carriers = reachedBy(requireNonNull(entries.get(false)), model);
    carriers.andNot(reachedBy(requireNonNull(entries.get(true)), model));
    BitSet cases = new BitSet();
    model.infected().forEach(cases::set);
    cases.andNot(carriers);
    return cases;
  }

  private static BitSet reachedBy(List<Flow> entries, Model model) {
    BitSet reached = new BitSet();
    entries.forEach(flow -> reached.set(flow.to()));
    for (int before = 0; reached.cardinality() > before; ) {
      before = reached.cardinality();
      for (Flow flow : model.flows()) {
        if (!flow.isBirth() && reached.get(flow.from()) && model.isInfected(flow.to())) {
          reached.set(flow.to());
        }
      }
    }
    return reached;
  }

  /** Comes before a run starts. */
  void pause() {
    statistics = null;
  }

  /** Comes just after a run has started. */
  void begin(CaseStatistics into) {
    statistics = into;
    carried = new Case[population.places()];
    everInfected.clear();
    for (int place = 0; place < carried.length; place++) {
      int compartment = population.compartmentAt(place);
      if (infected[compartment + 1]) {
        carry(
            place, holdsCases.get(compartment) ? new Case(0, CaseStatistics.INITIAL, false) : null);
      }
    }
    firstInfected.clear();
    firstInfected.or(everInfected);
  }

  @Override
  public void accept(Transition move) {
    CaseStatistics into = statistics;
    int to = move.flow().to();
    if (into == null || infected[move.flow().from() + 1] == infected[to + 1]) {
      return;
    }
    if (!infected[to + 1]) {
      release(move.place(), true, into);
      return;
    }
    Case source = move.infector().isPresent() ? carried[move.infectorPlace()] : null;
    if (!holdsCases.get(to)) {
      carry(move.place(), source);
      return;
    }
    if (source != null) {
      source.offspring++;
      if (source.cohort != CaseStatistics.INITIAL) {
        into.addInterval(source.cohort, move.time() - source.since);
      }
    }
    carry(
        move.place(),
        new Case(
            move.time(),
            into.cohortAt(move.time()),
            source != null && source.cohort == CaseStatistics.INITIAL));
  }

  /** Comes when the run has reached its end. */
  void end() {
    CaseStatistics into = requireNonNull(statistics);
    everInfected.stream().forEach(place -> release(place, false, into));
    into.addRun();
    if (countsNodes) {
      into.nodes().add(population.places(), everInfected, firstInfected);
    }
  }

  private void carry(int place, @Nullable Case origin) {
    if (place >= carried.length) {
      carried = Arrays.copyOf(carried, place + place / 2 + 1);
    }
    everInfected.set(place);
    carried[place] = origin;
    if (origin != null) {
      origin.carriers++;
    }
  }

  private void release(int place, boolean finished, CaseStatistics into) {
    Case origin = carried[place];
    carried[place] = null;
    if (origin != null && --origin.carriers == 0) {
      into.addCase(origin.cohort, origin.ofSecondGeneration, origin.offspring, finished);
    }
  }
}
