package epitwin.present.chart;

import epitwin.present.chart.FlowDiagram.Arrow;
import epitwin.present.chart.FlowDiagram.Box;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Gives each box and each stretch of an arrow a cell of its own. Layers follow the flows, with
 * boxes in the even ones and labels in the odd ones. Each chain of flows runs straight along the
 * lane where it crosses fewest others, and the course of the disease chooses first.
 */
final class FlowGrid {
  /** The costs of a place for a chain, in units of one lane's distance from its ends. */
  private static final double CROSSING = 10;

  private static final double NEW_LANE = 0.3;

  private record Cell(int layer, double lane) {}

  /** From one layer to the next. */
  private record Step(int layer, double from, double to) {
    boolean crosses(Step other) {
      return layer == other.layer && (from - other.from) * (to - other.to) < 0;
    }
  }

  private final List<Box> boxes;
  private final List<Arrow> arrows;
  private final int[] layers;
  private final double[] boxLanes;
  private final double[] arrowLanes;
  private final TreeSet<Double> lanes = new TreeSet<>();
  private final Set<Cell> taken = new HashSet<>();
  private final List<Step> steps = new ArrayList<>();

  /** No arrow may lead from a box to itself. */
  FlowGrid(List<Box> boxes, List<Arrow> arrows) {
    this.boxes = boxes;
    this.arrows = arrows;
    layers = new int[boxes.size()];
    boxLanes = boxes.stream().mapToDouble(box -> Double.NaN).toArray();
    arrowLanes = arrows.stream().mapToDouble(arrow -> Double.NaN).toArray();
    assignLayers();
    for (int box = 0; box < boxes.size(); box++) {
      if (!isPlaced(box)) {
        placeComponent(box);
      }
    }
  }

  int layer(int box) {
    return layers[box];
  }

  int layerCount() {
    return IntStream.of(layers).max().orElse(0) + 1;
  }

  int laneCount() {
    return lanes.size();
  }

  int laneOfBox(int box) {
    return lanes.headSet(boxLanes[box]).size();
  }

  int laneOfArrow(int arrow) {
    return lanes.headSet(arrowLanes[arrow]).size();
  }

  /** The end of an arrow in the earlier layer. */
  int first(int arrow) {
    return isForward(arrow) ? arrows.get(arrow).from() : arrows.get(arrow).to();
  }

  int last(int arrow) {
    return isForward(arrow) ? arrows.get(arrow).to() : arrows.get(arrow).from();
  }

  boolean isForward(int arrow) {
    return layers[arrows.get(arrow).from()] < layers[arrows.get(arrow).to()];
  }

  /** The odd layer nearest the middle of an arrow. */
  int labelLayer(int arrow) {
    return ((layers[first(arrow)] + layers[last(arrow)]) / 2 - 1) | 1;
  }

  /** A depth-first search orders the boxes so that only arrows that close a cycle lead back. */
  private void assignLayers() {
    List<Integer> order = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    IntStream.range(0, boxes.size()).forEach(box -> visit(box, seen, order));
    for (int box : order) {
      for (Arrow arrow : arrows) {
        if (arrow.from() == box && order.indexOf(arrow.to()) > order.indexOf(box)) {
          layers[arrow.to()] = Math.max(layers[arrow.to()], layers[box] + 2);
        }
      }
    }
  }

  private void visit(int box, Set<Integer> seen, List<Integer> order) {
    if (seen.add(box)) {
      arrows.stream()
          .filter(arrow -> arrow.from() == box)
          .map(Arrow::to)
          .sorted()
          .forEach(next -> visit(next, seen, order));
      order.add(0, box);
    }
  }

  private void placeComponent(int root) {
    double floor = lanes.isEmpty() ? Double.NEGATIVE_INFINITY : lanes.last();
    double lane = lanes.isEmpty() ? 0 : floor + 1;
    List<Integer> main = chain(root, root, List.of());
    boxLanes[root] = lane;
    taken.add(new Cell(layers[root], lane));
    occupy(main, lane);
    for (Optional<Integer> next = touching(); next.isPresent(); next = touching()) {
      List<Integer> chain = chain(first(next.get()), last(next.get()), List.of(next.get()));
      occupy(chain, bestLane(chain, floor));
    }
  }

  /** Short arrows go first, so that long ones pass outside them. */
  private Optional<Integer> touching() {
    return free(arrow -> isPlaced(first(arrow)) || isPlaced(last(arrow))).stream()
        .min(Comparator.comparing((Integer arrow) -> !isForward(arrow)).thenComparing(this::span));
  }

  private int span(int arrow) {
    return layers[last(arrow)] - layers[first(arrow)];
  }

  /** Extends a run of arrows at both ends, until it meets a box that has its place. */
  private List<Integer> chain(int start, int end, List<Integer> middle) {
    Comparator<Integer> preferred =
        Comparator.comparing((Integer arrow) -> !boxes.get(last(arrow)).infected())
            .thenComparing(this::span);
    List<Integer> longer = new ArrayList<>(middle);
    Optional<Integer> onward =
        free(arrow -> !isPlaced(end) && isForward(arrow) && first(arrow) == end).stream()
            .min(preferred);
    if (onward.isPresent()) {
      longer.add(onward.get());
      return chain(start, last(onward.get()), longer);
    }
    Optional<Integer> before =
        free(arrow -> !isPlaced(start) && isForward(arrow) && last(arrow) == start).stream()
            .min(preferred);
    if (before.isPresent()) {
      longer.add(0, before.get());
      return chain(first(before.get()), end, longer);
    }
    return longer;
  }

  private List<Integer> free(Predicate<Integer> wanted) {
    return IntStream.range(0, arrows.size())
        .filter(arrow -> Double.isNaN(arrowLanes[arrow]))
        .boxed()
        .filter(wanted)
        .toList();
  }

  private boolean isPlaced(int box) {
    return !Double.isNaN(boxLanes[box]);
  }

  /** Lanes up to {@code floor} belong to other components. */
  private double bestLane(List<Integer> chain, double floor) {
    List<Double> candidates = new ArrayList<>();
    double previous = Math.max(floor, lanes.first() - 2);
    for (double lane : lanes.tailSet(floor, false)) {
      candidates.addAll(List.of((previous + lane) / 2, lane));
      previous = lane;
    }
    candidates.add(previous + 1);
    return candidates.stream()
        .filter(lane -> cells(chain, lane).stream().noneMatch(taken::contains))
        .min(Comparator.comparingDouble(lane -> cost(chain, lane)))
        .orElseThrow();
  }

  private double cost(List<Integer> chain, double lane) {
    double cost = lanes.contains(lane) ? 0 : NEW_LANE;
    for (Step step : steps(chain, lane)) {
      cost += CROSSING * steps.stream().filter(step::crosses).count();
      if (step.from() != step.to()) {
        double low = Math.min(step.from(), step.to());
        cost += lanes.subSet(low, false, Math.max(step.from(), step.to()), false).size();
      }
    }
    // As in the textbooks, returns pass above the main chain and branches hang below it.
    Step entry = steps(chain, lane).get(0);
    return cost + (isForward(chain.get(0)) == (entry.to() < entry.from()) ? NEW_LANE / 2 : 0);
  }

  private List<Cell> cells(List<Integer> chain, double lane) {
    List<Cell> cells = new ArrayList<>();
    for (int arrow : chain) {
      int from = layers[first(arrow)] + (isPlaced(first(arrow)) ? 1 : 0);
      int to = layers[last(arrow)] - (isPlaced(last(arrow)) ? 1 : 0);
      IntStream.rangeClosed(from, to).forEach(layer -> cells.add(new Cell(layer, lane)));
    }
    return cells;
  }

  private List<Step> steps(List<Integer> chain, double lane) {
    List<Step> path = new ArrayList<>();
    for (int arrow : chain) {
      int first = first(arrow);
      int last = last(arrow);
      for (int layer = layers[first]; layer < layers[last]; layer++) {
        path.add(
            new Step(
                layer,
                layer == layers[first] && isPlaced(first) ? boxLanes[first] : lane,
                layer + 1 == layers[last] && isPlaced(last) ? boxLanes[last] : lane));
      }
    }
    return path;
  }

  private void occupy(List<Integer> chain, double lane) {
    lanes.add(lane);
    taken.addAll(cells(chain, lane));
    steps.addAll(steps(chain, lane));
    for (int arrow : chain) {
      arrowLanes[arrow] = lane;
      IntStream.of(first(arrow), last(arrow))
          .filter(box -> !isPlaced(box))
          .forEach(box -> boxLanes[box] = lane);
    }
  }
}
