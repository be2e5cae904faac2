package epitwin.present.chart;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.present.chart.FlowDiagram.Arrow;
import epitwin.present.chart.FlowDiagram.Box;
import epitwin.present.chart.FlowDiagram.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlowGridTest {
  private static final Box BOX = new Box("<b>", false, List.of(), List.of());

  private static Arrow arrow(int from, int to) {
    return new Arrow(from, to, List.of(new Line("a&b", false)));
  }

  @Test
  void aCycleIsOneRowWithItsReturnAbove() {
    FlowGrid grid =
        new FlowGrid(Collections.nCopies(3, BOX), List.of(arrow(2, 0), arrow(0, 1), arrow(1, 2)));
    assertThat(IntStream.range(0, 3).map(grid::layer)).containsExactly(0, 2, 4);
    assertThat(IntStream.range(0, 3).map(grid::laneOfBox)).containsOnly(1);
    assertThat(IntStream.range(0, 3).map(grid::laneOfArrow)).containsExactly(0, 1, 1);
  }

  @Test
  void hostsAndVectorsHaveARowEach() {
    FlowGrid grid = new FlowGrid(Collections.nCopies(4, BOX), List.of(arrow(0, 1), arrow(2, 3)));
    assertThat(IntStream.range(0, 4).map(grid::laneOfBox)).containsExactly(0, 0, 1, 1);
  }

  @Test
  void nothingSharesACellInAnyGraph() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int size = 1 + random.nextInt(9);
      List<Arrow> arrows =
          IntStream.range(0, random.nextInt(3 * size))
              .mapToObj(k -> arrow(random.nextInt(size), random.nextInt(size)))
              .filter(arrow -> arrow.from() != arrow.to())
              .distinct()
              .toList();
      FlowGrid grid = new FlowGrid(Collections.nCopies(size, BOX), arrows);
      List<List<Integer>> cells = new ArrayList<>();
      IntStream.range(0, size).forEach(k -> cells.add(List.of(grid.layer(k), grid.laneOfBox(k))));
      for (int k = 0; k < arrows.size(); k++) {
        int from = grid.layer(grid.first(k)) + 1;
        int to = grid.layer(grid.last(k)) - 1;
        assertThat(grid.labelLayer(k)).isOdd().isBetween(from, to);
        for (int layer = from; layer <= to; layer++) {
          cells.add(List.of(layer, grid.laneOfArrow(k)));
        }
      }
      assertThat(cells).doesNotHaveDuplicates().allMatch(cell -> cell.get(1) < grid.laneCount());
    }
  }

  @Test
  void namesStayText() {
    Chart chart = new FlowDiagram("flows", "", List.of(BOX, BOX), List.of(arrow(0, 1)), true);
    assertThat(chart.svg() + chart.phoneSvg())
        .contains("&lt;b&gt;", "a&amp;b")
        .doesNotContain("<b>");
  }
}
