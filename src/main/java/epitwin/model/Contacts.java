package epitwin.model;

import epitwin.base.expression.Formula;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;

/**
 * Who can meet whom.
 *
 * @param places the number of nodes, for all starts or for each; empty to fit the population
 * @param seed fixes a random graph for all runs
 * @param edges those of a file, and otherwise none
 * @param timing present if the edges' rows are contacts that come and go
 */
public record Contacts(
    Network network,
    Shape shape,
    List<Integer> places,
    OptionalLong seed,
    Edges edges,
    Optional<Timing> timing,
    Seating seating) {
  /** The kind of graph. */
  public enum Network {
    COMPLETE,
    ERDOS_RENYI,
    REGULAR,
    SMALL_WORLD,
    SCALE_FREE,
    GRID,
    FILE
  }

  /**
   * The numbers from which a graph is generated, and the formulas of parameters that give them,
   * where they are not plain numbers.
   */
  public record Shape(
      double degree,
      double rewire,
      Optional<Formula> degreeFormula,
      Optional<Formula> rewireFormula) {
    /** The parameters that the formulas read. */
    public Set<String> parameters(Model model) {
      ParameterValues values = new ParameterValues(model);
      degreeFormula.ifPresent(values::of);
      rewireFormula.ifPresent(values::of);
      return values.parametersRead();
    }

    /** With the formulas' values at other parameters. */
    public Shape at(ParameterValues values) {
      return new Shape(
          degreeFormula.map(values::of).orElse(degree),
          rewireFormula.map(values::of).orElse(rewire),
          degreeFormula,
          rewireFormula);
    }
  }

  /**
   * How rows with times become contacts. Time 0 is the earliest row's, and the record repeats after
   * its last contact ends.
   *
   * @param lasts the length of a contact, in the file's units
   * @param per how many of the file's units make one of the model's
   */
  public record Timing(double lasts, double per) {
    /** The length of the record, in the file's units. */
    public double span(Edges edges) {
      DoubleSummaryStatistics times = Arrays.stream(edges.times()).summaryStatistics();
      return times.getMax() - times.getMin() + lasts;
    }
  }

  /**
   * Who starts where. All others sit at random, on nodes of their own stratum if the nodes have
   * strata.
   *
   * @param seats by compartment, the nodes on which some of its members start
   * @param strata each node's stratum, or nothing if the nodes have none
   */
  public record Seating(SortedMap<Integer, List<Integer>> seats, List<Integer> strata) {
    public static final Seating RANDOM = new Seating(Collections.emptySortedMap(), List.of());
  }

  public double degree() {
    return shape.degree();
  }

  public double rewire() {
    return shape.rewire();
  }

  public Contacts withShape(Shape other) {
    return new Contacts(network, other, places, seed, edges, timing, seating);
  }

  /** Whether every edge is always there, goes both ways and has the weight 1. */
  public boolean isPlain() {
    return timing.isEmpty() && !edges.directed() && edges.weights().length == 0;
  }

  /** The number of nodes that a start, counted from 0, is given; 0 to fit the population. */
  public int places(int start) {
    return places.isEmpty() ? 0 : places.get(Math.min(start, places.size() - 1));
  }

  /** The most nodes that any start is given. */
  public int mostPlaces() {
    return places.stream().max(Comparator.naturalOrder()).orElse(0);
  }

  Contacts withPlaces(List<Integer> others) {
    return new Contacts(
        network,
        shape,
        others.stream().distinct().count() == 1 ? List.of(others.get(0)) : List.copyOf(others),
        seed,
        edges,
        timing,
        seating);
  }

  Contacts forAnyStart() {
    return places.isEmpty() ? this : withPlaces(List.of(mostPlaces()));
  }

  /** The mean weight that comes in to a node, averaged over time, in a graph of so many nodes. */
  public double meanDegree(int nodes) {
    return network == Network.COMPLETE
        ? nodes - 1
        : network == Network.FILE
            ? edges.incomingWeight()
                / nodes
                * timing.map(timed -> timed.lasts() / timed.span(edges)).orElse(1.0)
            : degree();
  }

  /** The number of nodes for a start with so many individuals. A grid rounds it up to a square. */
  public int nodes(int start, long individuals) {
    return nodesFor(places.isEmpty() ? individuals : places(start));
  }

  /** The fewest nodes that this kind of graph can have, from {@code wanted} up. */
  public int nodesFor(long wanted) {
    long side = Math.max(3, (long) Math.ceil(Math.sqrt((double) wanted)));
    return (int) Math.min(Integer.MAX_VALUE, network == Network.GRID ? side * side : wanted);
  }
}
