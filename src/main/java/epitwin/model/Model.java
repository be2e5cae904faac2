package epitwin.model;

import static java.util.Objects.requireNonNull;

import epitwin.base.expression.Formula;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compartments, parameters and flows. A state is an array in the order of the compartments.
 *
 * @param builtIn the name of the built-in model that this one comes from, if any
 * @param infected the indices of the infected compartments, rising
 * @param infections the names of the flows that count as new cases, if the model chooses them
 * @param definitions each uses only those before it
 */
public record Model(
    @Nullable String builtIn,
    List<String> compartments,
    List<Integer> infected,
    List<String> infections,
    Map<String, Double> parameters,
    TimeTables tables,
    Map<String, Formula> definitions,
    List<Flow> flows) {
  public static final String TIME = "t";
  public static final String TOTAL = "N";
  public static final String PI = "pi";

  public Model {
    compartments = List.copyOf(compartments);
    infected = List.copyOf(infected);
    infections = List.copyOf(infections);
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    definitions = Collections.unmodifiableMap(new LinkedHashMap<>(definitions));
    flows = List.copyOf(flows);
  }

  /** The number of compartments. */
  public int size() {
    return compartments.size();
  }

  /** What the output files report: the compartments, then each flow's running total. */
  public List<String> variables() {
    return Stream.concat(compartments.stream(), flows.stream().map(Flow::name)).toList();
  }

  public boolean hasOwnClocks() {
    return flows.stream().anyMatch(flow -> flow.dwell() != null);
  }

  /** With each own clock replaced by the rate of the same mean. */
  public Model withoutOwnClocks() {
    return withFlows(
        flows.stream()
            .map(flow -> new Flow(flow.name(), flow.from(), flow.to(), flow.rate(), null))
            .toList());
  }

  public Model withFlows(List<Flow> others) {
    return new Model(
        builtIn, compartments, infected, infections, parameters, tables, definitions, others);
  }

  /** With the segments of its tables that are in force from {@code time} on. */
  public Model at(double time) {
    return tables.byName().isEmpty() ? this : withTables(new TimeTables(tables.byName(), time));
  }

  /** With its tables held at their values of one time, as the analysis needs them. */
  public Model frozenAt(double time) {
    return withTables(tables.frozenAt(time));
  }

  private Model withTables(TimeTables others) {
    return new Model(
        builtIn, compartments, infected, infections, parameters, others, definitions, flows);
  }

  public Model asBuiltIn(String name) {
    return new Model(
        name, compartments, infected, infections, parameters, tables, definitions, flows);
  }

  public boolean isInfected(int compartment) {
    return infected.contains(compartment);
  }

  /** Whether the flow enters an infected compartment from anywhere else. */
  public boolean isInfection(Flow flow) {
    return isInfected(flow.to()) && !isInfected(flow.from());
  }

  /** Whether R0 counts the flow as a new case: one that the model lists, or else any infection. */
  public boolean isNewCase(Flow flow) {
    return infections.isEmpty() ? isInfection(flow) : infections.contains(flow.name());
  }

  /**
   * Whether the flow adds to the total of cases, which leaves out what is shed unless it is listed.
   */
  public boolean countsAsCase(Flow flow) {
    return isNewCase(flow) && (!infections.isEmpty() || !isShedding(flow));
  }

  /** The sum of the infected compartments. */
  public double prevalence(double[] state) {
    double sum = 0;
    for (int compartment : infected) {
      sum += state[compartment];
    }
    return sum;
  }

  /**
   * Whether the flow fills a reservoir: an infected compartment that nobody enters by infection.
   */
  public boolean isShedding(Flow flow) {
    return flow.isBirth()
        && isInfection(flow)
        && nearestUninfected(flow.to(), Flow::to, Flow::from).isEmpty()
        && flows.stream().anyMatch(other -> isInfection(other) && !other.isBirth());
  }

  /** The new cases so far, without what is shed, from a row of all the variables. */
  public double totalInfections(double[] variables) {
    return IntStream.range(0, flows.size())
        .filter(j -> countsAsCase(flows.get(j)))
        .mapToDouble(j -> variables[size() + j])
        .sum();
  }

  /**
   * The uninfected compartments fewest flows upstream of an infected one; failing any, those fewest
   * downstream.
   */
  public List<Integer> origins(int compartment) {
    List<Integer> upstream = nearestUninfected(compartment, Flow::to, Flow::from);
    return upstream.isEmpty() ? nearestUninfected(compartment, Flow::from, Flow::to) : upstream;
  }

  private List<Integer> nearestUninfected(
      int compartment, ToIntFunction<Flow> near, ToIntFunction<Flow> far) {
    Set<Integer> reached = new TreeSet<>(Set.of(compartment));
    for (int before = 0; reached.size() > before && infected.containsAll(reached); ) {
      before = reached.size();
      reached.addAll(
          flows.stream()
              .filter(flow -> reached.contains(near.applyAsInt(flow)))
              .map(far::applyAsInt)
              .filter(other -> other != Flow.OUTSIDE)
              .toList());
    }
    return reached.stream().filter(other -> !isInfected(other)).toList();
  }

  /** What one firing of a flow does to the number infected: -1, 0 or 1. */
  public int prevalenceChange(Flow flow) {
    return (isInfected(flow.to()) ? 1 : 0) - (isInfected(flow.from()) ? 1 : 0);
  }

  public double parameter(String name) {
    return requireNonNull(parameters.get(name), name);
  }

  public Model withParameter(String name, double value) {
    Map<String, Double> changed = new LinkedHashMap<>(parameters);
    requireNonNull(changed.put(name, value), name);
    return new Model(
        builtIn, compartments, infected, infections, changed, tables, definitions, flows);
  }
}
