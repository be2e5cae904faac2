package epitwin.present.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.model.Contacts;
import epitwin.model.Edges;
import epitwin.model.Scenario;
import epitwin.study.live.LiveSession;
import epitwin.testing.Scenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The layout of a file's network, without windows. */
class NetworkMapTest {
  private static Links links(int nodes, IntStream ends) {
    return Links.of(
        new Edges(ends.toArray(), new double[0], new double[0], false, List.of()), nodes);
  }

  private static double apart(NetworkMap map, int one, int other) {
    return Math.hypot(map.column(one) - map.column(other), map.row(one) - map.row(other));
  }

  @Test
  void aPathIsDrawnStraightWithItsTrueDistances() {
    StressLayout path =
        new StressLayout(links(20, IntStream.range(0, 19).flatMap(k -> IntStream.of(k, k + 1))));
    for (int node = 0; node < 20; node++) {
      assertThat(Math.hypot(path.x()[node] - path.x()[0], path.y()[node] - path.y()[0]))
          .isCloseTo(node, within(0.05));
    }
  }

  /** Large enough for pivots, and numbered so that the order tells nothing. */
  @Test
  void aLatticeUnfolds() {
    int side = 32;
    int nodes = side * side;
    IntStream ends =
        IntStream.range(0, nodes)
            .flatMap(
                k ->
                    IntStream.concat(
                        k % side > 0 ? IntStream.of(k, k - 1) : IntStream.empty(),
                        k >= side ? IntStream.of(k, k - side) : IntStream.empty()));
    NetworkMap map = new NetworkMap(links(nodes, ends.map(k -> k * 389 % nodes)));
    double step = apart(map, 0, (nodes - 1) * 389 % nodes) / (side - 1) / Math.sqrt(2);
    assertThat(step).isGreaterThan(2);
    for (int node = 0; node < nodes; node++) {
      for (int other : map.links().others()[node]) {
        assertThat(apart(map, node, other)).isLessThan(2 * step);
      }
    }
  }

  @Test
  void partsKeepApartAndEverybodyHasTheSameOwnCellEachTime() {
    // A star of 60, a triangle, a pair listed three times, and five nodes without edges.
    Links links =
        links(
            70,
            IntStream.concat(
                IntStream.range(1, 60).flatMap(k -> IntStream.of(0, k)),
                IntStream.of(60, 61, 61, 62, 62, 60, 63, 64, 64, 63, 63, 64)));
    assertThat(links.components().stream().map(part -> part.length))
        .containsExactly(60, 3, 2, 1, 1, 1, 1, 1);
    NetworkMap map = new NetworkMap(links);
    NetworkMap again = new NetworkMap(links);
    int side = NetworkMap.side(70);
    assertThat(IntStream.range(0, 70).mapToObj(node -> map.row(node) * side + map.column(node)))
        .doesNotHaveDuplicates()
        .allMatch(cell -> cell >= 0 && cell < side * side)
        .containsExactlyElementsOf(
            IntStream.range(0, 70)
                .mapToObj(node -> again.row(node) * side + again.column(node))
                .toList());
    double radius =
        IntStream.range(1, 60).mapToDouble(leaf -> apart(map, 0, leaf)).average().orElseThrow();
    assertThat(IntStream.range(60, 70)).allMatch(node -> apart(map, 0, node) > radius);
  }

  @Test
  void aTimedContactIsDrawnOnlyWhileItLasts() {
    Scenario scenario =
        Scenarios.of(
            "{model: sir, initial: {S: 2, I: 1}, time: {end: 9}, contacts: {network: complete}}");
    Contacts complete = scenario.contacts().orElseThrow();
    Edges path =
        new Edges(new int[] {0, 1, 1, 2}, new double[0], new double[] {0, 2}, false, List.of());
    LiveSession session =
        new LiveSession(
            scenario.withContacts(
                Optional.of(
                    new Contacts(
                        Contacts.Network.FILE,
                        complete.shape(),
                        List.of(3),
                        complete.seed(),
                        path,
                        Optional.of(new Contacts.Timing(1, 1)),
                        complete.seating()))));
    List<List<LinksPortrayal.Line>> drawn = new ArrayList<>();
    for (int day = 0; day < 4; day++) {
      session.epidemic().advanceTo(day + 0.5);
      drawn.add(LinksPortrayal.present(session));
    }
    List<LinksPortrayal.Line> first = List.of(new LinksPortrayal.Line(0, 1, 1));
    assertThat(drawn)
        .containsExactly(first, List.of(), List.of(new LinksPortrayal.Line(1, 2, 1)), first);
  }

  @Test
  void aHeavyEdgeIsShorter() {
    Links links =
        Links.of(
            new Edges(new int[] {0, 1, 1, 2}, new double[] {9, 1}, new double[0], true, List.of()),
            3);
    NetworkMap map = new NetworkMap(links);
    assertThat(apart(map, 1, 2) / apart(map, 0, 1)).isCloseTo(3, within(0.5));
  }
}
