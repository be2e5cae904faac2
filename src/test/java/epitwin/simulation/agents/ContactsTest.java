package epitwin.simulation.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.InputException;
import epitwin.base.numerics.Vectors;
import epitwin.model.Contacts;
import epitwin.model.Edges;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Simulator;
import epitwin.simulation.ensemble.Statistics;
import epitwin.simulation.run.RunAddress;
import epitwin.study.setup.PreparedScenario;
import epitwin.testing.MasterEquation;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Weighted, directed and timed contacts against the master equation of four nodes. */
class ContactsTest {
  private static final int NODES = 4;
  private static final int KINDS = 3;
  private static final int RUNS = 6000;
  private static final double END = 4;
  private static final int[] ENDS = {0, 1, 1, 2, 0, 2, 2, 3, 3, 1};
  private static final double[] WEIGHTS = {2, 0.5, 0.25, 3, 1};
  private static final double[] TIMES = {10, 20, 15, 25, 10};

  /** Contacts last half a unit of time, and the record repeats after 1.25. */
  private static final Contacts.Timing TIMING = new Contacts.Timing(10, 20);

  private static Contacts file(
      Edges edges, Optional<Contacts.Timing> timing, int nodes, int infected) {
    return new Contacts(
        Contacts.Network.FILE,
        new Contacts.Shape(0, 0, Optional.empty(), Optional.empty()),
        List.of(nodes),
        OptionalLong.empty(),
        edges,
        timing,
        new Contacts.Seating(new TreeMap<>(Map.of(1, List.of(infected))), List.of()));
  }

  private static Scenario saturating(boolean weighted, boolean directed, boolean timed) {
    Edges edges =
        new Edges(
            ENDS,
            weighted ? WEIGHTS : new double[0],
            timed ? TIMES : new double[0],
            directed,
            List.of());
    return Scenarios.of(
            Scenarios.model(
                "S, I, R",
                "I",
                "i: S -> I @ 3*(1 + sin(2*t)/2)*S*I/(N + I)",
                "r: I -> R @ I*(0.3 + 0.4*neighbours(R))"),
            "initial: {S: 3, I: 1}",
            "time: {end: 4}",
            "contacts: {network: complete}")
        .withContacts(
            Optional.of(file(edges, timed ? Optional.of(TIMING) : Optional.empty(), NODES, 0)));
  }

  /**
   * The weight of a node's neighbours of one kind, in a state whose digits are the nodes' kinds.
   */
  private static double seen(Edges edges, int state, int node, int kind, double time) {
    double sum = 0;
    for (int end = 0; end < ENDS.length; end++) {
      double since = time * 20 % 25 + 10 - TIMES[end / 2];
      boolean present = edges.times().length == 0 || (since >= 0 && since < 10);
      boolean comesIn = ENDS[end] == node && (end % 2 == 1 || !edges.directed());
      sum += present && comesIn && kindOf(state, ENDS[end ^ 1]) == kind ? edges.weight(end / 2) : 0;
    }
    return sum;
  }

  private static int unit(int node) {
    return (int) Math.pow(KINDS, node);
  }

  private static int kindOf(int state, int node) {
    return state / unit(node) % KINDS;
  }

  private static double[] slope(Edges edges, double[] chances, double time) {
    double total = IntStream.range(0, TIMES.length).mapToDouble(edges::weight).sum();
    double meanDegree =
        total * (edges.directed() ? 1 : 2) / NODES * (edges.times().length == 0 ? 1 : 0.4);
    double[] slope = new double[chances.length];
    for (int state = 0; state < chances.length; state++) {
      for (int node = 0; node < NODES; node++) {
        if (kindOf(state, node) < 2) {
          double cases = NODES * seen(edges, state, node, 1, time) / meanDegree;
          double flux =
              chances[state]
                  * (kindOf(state, node) == 0
                      ? 3 * (1 + Math.sin(2 * time) / 2) * cases / (NODES + cases)
                      : 0.3 + 0.4 * seen(edges, state, node, 2, time));
          slope[state] -= flux;
          slope[state + unit(node)] += flux;
        }
      }
    }
    return slope;
  }

  /** By the midpoint rule, in steps that end wherever a contact does. */
  private static double[] masterEquation(Edges edges) {
    double step = 1.0 / 256;
    double[] chances = new double[unit(NODES)];
    chances[1] = 1;
    for (double time = step / 2; time < END; time += step) {
      chances =
          Vectors.plus(
              chances,
              step,
              slope(edges, Vectors.plus(chances, step / 2, slope(edges, chances, time)), time));
    }
    return chances;
  }

  @ParameterizedTest
  @CsvSource({
    "false, false, false",
    "true, false, false",
    "true, true, false",
    "false, false, true",
    "true, true, true"
  })
  void eachNodeFollowsTheMasterEquation(boolean weighted, boolean directed, boolean timed) {
    Scenario scenario = saturating(weighted, directed, timed);
    Epidemic epidemic = PreparedScenario.of(scenario).simulator().newAgents();
    int[][] counts = new int[NODES][KINDS];
    for (int run = 0; run < RUNS; run++) {
      Scenarios.play(epidemic, new RunAddress(1, 0, run));
      IntStream.range(0, NODES)
          .forEach(node -> counts[node][epidemic.population().compartmentAt(node)]++);
    }
    double[] chances = masterEquation(scenario.contacts().orElseThrow().edges());
    for (int cell = 0; cell < NODES * KINDS; cell++) {
      int node = cell / KINDS;
      int kind = cell % KINDS;
      double chance =
          IntStream.range(0, chances.length)
              .filter(state -> kindOf(state, node) == kind)
              .mapToDouble(state -> chances[state])
              .sum();
      assertThat((double) counts[node][kind] / RUNS)
          .isCloseTo(chance, Tolerances.ofShare(chance, RUNS));
    }
  }

  @Test
  void aSavedRunOnTimedContactsGoesOnAsIfUnbroken() {
    Simulator simulator = PreparedScenario.of(saturating(true, false, true)).simulator();
    Epidemic original = simulator.newAgents();
    Epidemic copy = simulator.newAgents();
    for (int run = 0; run < 100; run++) {
      original.start(new RunAddress(1, 0, run));
      original.advanceTo(run * 0.025);
      copy.copyFrom(original);
      original.advanceTo(END);
      copy.advanceTo(END);
      for (int node = 0; node < NODES; node++) {
        assertThat(copy.population().personAt(node))
            .isEqualTo(original.population().personAt(node));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 3", "2, 2"})
  void anInfectionCannotTravelBackThroughAnEarlierMeeting(int first, int reached) {
    Edges path =
        new Edges(new int[] {1, 2, 0, 1}, new double[0], new double[] {1, 0}, false, List.of());
    Scenario scenario =
        Scenarios.of(
                Scenarios.model("S, I", "I", "i: S -> I @ 1000*S*I/N"),
                "initial: {S: 2, I: 1}",
                "time: {end: 1.99}")
            .withContacts(
                Optional.of(file(path, Optional.of(new Contacts.Timing(1, 1)), 3, first)));
    assertThat(Scenarios.outcomes(scenario))
        .allMatch(outcome -> outcome.variables().get(1) == reached);
  }

  @Test
  void anInfectorIsDrawnByWeight() {
    Edges star =
        new Edges(new int[] {0, 2, 1, 2}, new double[] {1, 3}, new double[0], true, List.of());
    Contacts contacts = file(star, Optional.empty(), 3, 0);
    Scenario scenario =
        Scenarios.of(
                Scenarios.model("S, I", "I", "i: S -> I @ 9*S*neighbours(I)"),
                "initial: {S: 1, I: 2}",
                "time: {end: 1}",
                "contacts: {network: complete}")
            .withContacts(
                Optional.of(
                    new Contacts(
                        contacts.network(),
                        contacts.shape(),
                        contacts.places(),
                        contacts.seed(),
                        star,
                        Optional.empty(),
                        new Contacts.Seating(new TreeMap<>(Map.of(0, List.of(2))), List.of()))));
    Epidemic epidemic = PreparedScenario.of(scenario).simulator().newAgents();
    List<Integer> infectors = new ArrayList<>();
    epidemic.population().listen(move -> infectors.add(move.infectorPlace()));
    IntStream.range(0, RUNS).forEach(run -> Scenarios.play(epidemic, new RunAddress(1, 0, run)));
    assertThat(Collections.frequency(infectors, 1) / (double) RUNS)
        .isCloseTo(0.75, Tolerances.ofShare(0.75, RUNS));
  }

  @ParameterizedTest
  @CsvSource({"0, 5.5", "3, 3.5"})
  void aStarHasItsClosedForm(int first, double everInfected) {
    // Each edge transmits with the chance 1/2. From a leaf: 1 + (1 + 8/2)/2.
    Edges star =
        new Edges(
            IntStream.range(1, 10).flatMap(leaf -> IntStream.of(0, leaf)).toArray(),
            new double[0],
            new double[0],
            false,
            List.of());
    Scenario scenario =
        Scenarios.of(
                Scenarios.model("S, I, R", "I", "i: S -> I @ 1.8*S*I/N", "r: I -> R @ I"),
                "initial: {S: 9, I: 1}",
                "time: {end: 60, step: 60}",
                "ensemble: {runs: 4000}")
            .withContacts(Optional.of(file(star, Optional.empty(), 10, first)));
    Statistics runs = Scenarios.runs(scenario);
    assertThat(runs.mean(1, 2))
        .isCloseTo(everInfected, Tolerances.ofMean(runs.sd(1, 2), runs.runs()));
  }

  @Test
  void tracingRunsAlongARingAndTheEquationsReadTheMeanDegree() {
    Scenario scenario =
        Scenarios.of(
            Scenarios.model("I, Q", "I, Q", "trace: I -> Q @ 0.5*I*neighbours(Q)"),
            "initial: {I: 99, Q: 1}",
            "time: {end: 10, step: 10}",
            "ensemble: {runs: 2000}",
            "contacts: {network: small-world, degree: 2, rewire: 0}");
    // Each of two fronts is a Poisson process, and the equations are logistic at the rate 1.
    assertThat(Scenarios.runs(scenario).mean(1, 1))
        .isCloseTo(11, Tolerances.ofMean(Math.sqrt(10), 2000));
    assertThat(Scenarios.ode(scenario).value(1, 1))
        .isCloseTo(100 / (1 + 99 * Math.exp(-10)), within(1e-6));
  }

  @Test
  void strataOnACompleteGraphMixAsWithoutIt() {
    // With one less than everybody as neighbours, each of 6 counts as 6/5.
    Function<String, Scenario> mixing =
        factor ->
            Scenarios.of(
                Scenarios.model(
                    "S, I, R", "I", "i: S -> I @ " + factor + "*S*mix(C, I/N)", "r: I -> R @ I"),
                "strata: {age: 2}",
                "parameters: {C: {by: [age, age], values: [[2, 0.5], [1, 3]]}}",
                "initial: {S: 2, \"I[1]\": 2}",
                "time: {end: 1, step: 1}",
                "ensemble: {runs: 6000}");
    MasterEquation exact = new MasterEquation(mixing.apply("1.2"), 6);
    Contacts complete =
        Scenarios.of(
                "model: sir", "initial: {S: 6}", "time: {end: 1}", "contacts: {network: complete}")
            .contacts()
            .orElseThrow();
    Statistics runs = Scenarios.runs(mixing.apply("1").withContacts(Optional.of(complete)));
    IntStream.range(0, 6)
        .forEach(
            i ->
                assertThat(runs.mean(1, i))
                    .isCloseTo(exact.mean(i), Tolerances.ofMean(exact.sd(i), 6000)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          I -> R @ I*neighbours(R)           | name: none                    | needs a network
          -> R @ neighbours(R)               | contacts: {network: complete} | leaves a compartment
          I -> R after fixed(neighbours(R))  | contacts: {network: complete} | leaves a compartment
          I -> R @ I*neighbours(2*R)         | contacts: {network: complete} | outside the brackets
          I -> R @ I                         | outputs: {x: neighbours(R)}   | leaves a compartment
          """)
  void neighboursAreRefusedWhereNobodyHasAny(String flow, String setting, String reason) {
    assertThatThrownBy(
            () ->
                Scenarios.of(
                    Scenarios.model("I, R", "I", "r: " + flow),
                    "initial: {I: 5}",
                    "time: {end: 1}",
                    setting))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }
}
