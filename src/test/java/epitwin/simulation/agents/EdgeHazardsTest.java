package epitwin.simulation.agents;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.base.numerics.Vectors;
import epitwin.model.Contacts;
import epitwin.model.Edges;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Simulator;
import epitwin.simulation.run.Run;
import epitwin.simulation.run.RunAddress;
import epitwin.study.setup.PreparedScenario;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hazards that are linear in the neighbours, on a graph of uneven degrees. */
class EdgeHazardsTest {
  private static final int NODES = 5;
  private static final int[] ENDS = {0, 1, 0, 2, 0, 3, 0, 4, 1, 2, 2, 3};
  private static final int KINDS = 3;
  private static final int RUNS = 4000;

  private static Scenario onTheGraph(String infection, String onset, String recovery) {
    return Scenarios.of(
            Scenarios.model(
                "S, E, I",
                "E, I",
                "i: S -> E @ " + infection,
                "o: E -> I @ " + onset,
                "r: I -> S @ " + recovery),
            "initial: {S: 3, E: 1, I: 1}",
            "time: {end: 2}")
        .withContacts(
            Optional.of(
                new Contacts(
                    Contacts.Network.FILE,
                    new Contacts.Shape(0, 0, Optional.empty(), Optional.empty()),
                    List.of(NODES),
                    OptionalLong.empty(),
                    new Edges(ENDS, new double[0], new double[0], false, List.of()),
                    Optional.empty(),
                    new Contacts.Seating(
                        new TreeMap<>(Map.of(1, List.of(0), 2, List.of(1))), List.of()))));
  }

  private static int unit(int node) {
    return (int) Math.pow(KINDS, node);
  }

  private static int kindOf(int state, int node) {
    return state / unit(node) % KINDS;
  }

  private static double[] slope(double[] chances, double time) {
    double[] slope = new double[chances.length];
    for (int state = 0; state < chances.length; state++) {
      double[] seen = new double[NODES];
      for (int end = 0; end < ENDS.length; end++) {
        seen[ENDS[end]] += kindOf(state, ENDS[end ^ 1]) / 2.0;
      }
      for (int node = 0; node < NODES; node++) {
        int kind = kindOf(state, node);
        double flux =
            chances[state]
                * (kind == 0 ? (2 + Math.sin(3 * time)) * seen[node] * NODES / ENDS.length : kind);
        slope[state] -= flux;
        slope[state + ((kind + 1) % KINDS - kind) * unit(node)] += flux;
      }
    }
    return slope;
  }

  /**
   * The first form goes along the edges, the second is not plainly linear, and the third loses its
   * sure sign in mid-run.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {"(E/2 + I)", "(E + I - E/2)", "(E/2 + I + if(t > 1, 1, 0)*(2*t - t - t)*E)"})
  void eachNodeFollowsTheMasterEquation(String cases) {
    Epidemic epidemic =
        PreparedScenario.of(onTheGraph("(2 + sin(3*t))*S*" + cases + "/N", "E", "2*I"))
            .simulator()
            .newAgents();
    int[][] counts = new int[NODES][KINDS];
    for (int run = 0; run < RUNS; run++) {
      Scenarios.play(epidemic, new RunAddress(1, 0, run));
      IntStream.range(0, NODES)
          .forEach(node -> counts[node][epidemic.population().compartmentAt(node)]++);
    }
    double[] chances = masterEquation();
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

  /** By the midpoint rule. */
  private static double[] masterEquation() {
    double step = 1.0 / 128;
    double[] chances = new double[unit(NODES)];
    chances[unit(0) + 2 * unit(1)] = 1;
    for (double time = step / 2; time < 2; time += step) {
      chances =
          Vectors.plus(
              chances, step, slope(Vectors.plus(chances, step / 2, slope(chances, time)), time));
    }
    return chances;
  }

  /**
   * A ring in which nearly every candidate is rejected. The one node at risk has the hazard 2, and
   * the groups take over near time 1/3.
   */
  private static Simulator saturated() {
    return PreparedScenario.of(
            Scenarios.of(
                Scenarios.model("S, I", "I", "i: S -> I @ 2*S*I/N"),
                "initial: {S: 1, I: 999}",
                "time: {end: 1}",
                "contacts: {network: small-world, degree: 2, rewire: 0, seed: 1}"))
        .simulator();
  }

  @Test
  void theWaitStaysExponentialAcrossTheHandoverToGroups() {
    Run run = saturated().newRun();
    int spared = 0;
    for (int k = 0; k < 1000; k++) {
      run.start(new RunAddress(1, 0, k));
      run.advanceTo(1);
      spared += (int) run.count(0);
    }
    assertThat(spared / 1000.0).isCloseTo(Math.exp(-2), Tolerances.ofShare(Math.exp(-2), 1000));
  }

  @Test
  void aCopyFromBeforeOrAfterTheHandoverHasTheSameFuture() {
    Simulator simulator = saturated();
    Run original = simulator.newRun();
    Run copy = simulator.newRun();
    for (int k = 0; k < 60; k++) {
      original.start(new RunAddress(1, 0, k));
      original.advanceTo(k / 100.0);
      copy.copyFrom(original);
      original.advanceTo(20);
      copy.advanceTo(20);
      assertThat(copy.history().peakTime()).isEqualTo(original.history().peakTime()).isPositive();
    }
  }
}
