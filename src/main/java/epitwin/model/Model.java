package epitwin.model;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.Location;
import epitwin.base.expression.Expression;
import epitwin.base.expression.Formula;
import epitwin.base.numerics.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compartments, parameters and flows. A state is an array in the order of the compartments.
 *
 * @param builtIn the name of the built-in model that this one comes from, if any
 * @param infected the indices of the infected compartments, rising
 * @param infections the names of the flows that count as new cases, if the model chooses them
 * @param stratification how it was written, if it has strata
 * @param definitions each uses only those before it
 * @param meanDegree that of the scenario's network, if a formula reads {@code neighbours}
 */
public record Model(
    @Nullable String builtIn,
    List<String> compartments,
    List<Integer> infected,
    List<String> infections,
    Map<String, Double> parameters,
    TimeTables tables,
    Map<String, Formula> definitions,
    List<Flow> flows,
    Optional<Stratification> stratification,
    Optional<Formula> meanDegree) {
  public static final String TIME = "t";
  public static final String TOTAL = "N";
  public static final String PI = "pi";

  private static final int MOST_FOR_DENSE_WORK = 100;

  public Model {
    compartments = List.copyOf(compartments);
    // The maps can hold whole matrices, so they are taken over and not copied.
    infected = List.copyOf(infected);
    infections = List.copyOf(infections);
    parameters = Collections.unmodifiableMap(parameters);
    definitions = Collections.unmodifiableMap(definitions);
    flows = List.copyOf(flows);
  }

  /** The number of compartments. */
  public int size() {
    return compartments.size();
  }

  /** Whether it has so many strata that work with dense matrices would keep the user waiting. */
  public boolean isLarge() {
    return strata().count() > 1 && size() > MOST_FOR_DENSE_WORK;
  }

  /** How many flows have a running total: all but the moves between strata, which come last. */
  public int countedFlows() {
    return stratification.isPresent() ? stratification.get().countedFlows() : flows.size();
  }

  /** The length of a solver's row: the compartments and the counted flows' running totals. */
  public int width() {
    return size() + countedFlows();
  }

  /** What the output files report: a solver's row, and then the totals over the strata. */
  public List<String> variables() {
    return Stream.of(
            compartments.stream(),
            flows.stream().limit(countedFlows()).map(Flow::name),
            totals().stream().map(Stratification.Total::name))
        .flatMap(names -> names)
        .toList();
  }

  public List<Stratification.Total> totals() {
    return stratification.map(Stratification::totals).orElse(List.of());
  }

  /** All the {@link #variables}, from a solver's row. */
  public double[] withTotals(double[] row) {
    return Vectors.concatenate(
        row,
        totals().stream()
            .mapToDouble(total -> Arrays.stream(row, total.from(), total.to()).sum())
            .toArray());
  }

  public Strata strata() {
    return stratification.map(Stratification::strata).orElse(Strata.NONE);
  }

  /** The compartments as they were written. With strata, each stands for one in every stratum. */
  public List<String> kinds() {
    return stratification.map(Stratification::kinds).orElse(compartments);
  }

  /** The index among the {@link #kinds}, or {@link Flow#OUTSIDE} for that. */
  public int kindOf(int compartment) {
    return compartment == Flow.OUTSIDE ? compartment : compartment / (size() / kinds().size());
  }

  public int stratumOf(int compartment) {
    return compartment % (size() / kinds().size());
  }

  /** The compartment of a kind in a stratum. */
  public int compartment(int kind, int stratum) {
    return kind == Flow.OUTSIDE ? kind : kind * (size() / kinds().size()) + stratum;
  }

  /** The index among the {@link #variables} of a kind's total. */
  public int variableOfKind(int kind) {
    return stratification.isPresent() ? width() + kind : kind;
  }

  /** Each kind's total in a state. */
  public double[] byKind(double[] state) {
    return IntStream.range(0, kinds().size())
        .mapToDouble(
            kind -> Arrays.stream(state, compartment(kind, 0), compartment(kind + 1, 0)).sum())
        .toArray();
  }

  /** Whether a flow only takes an individual to the same compartment of another stratum. */
  public boolean keepsKind(Flow flow) {
    return kindOf(flow.from()) == kindOf(flow.to());
  }

  public List<Integer> infectedKinds() {
    return infected.stream().map(this::kindOf).distinct().toList();
  }

  /** The flows as they were written, between kinds of compartment. */
  public List<Stratification.FlowRule> flowRules() {
    return stratification
        .map(Stratification::flows)
        .orElseGet(
            () ->
                flows.stream()
                    .map(flow -> new Stratification.FlowRule(flow, List.of(), List.of()))
                    .toList());
  }

  /** The first instance of each flow that was written, by index. */
  public List<Integer> writtenFlows() {
    Set<String> seen = new HashSet<>();
    return IntStream.range(0, flows.size())
        .filter(j -> seen.add(flows.get(j).family()))
        .boxed()
        .toList();
  }

  public Map<String, ParameterArray> arrays() {
    return stratification.map(Stratification::arrays).orElse(Map.of());
  }

  /** The parameters that are no entry of an array. */
  public List<String> scalarParameters() {
    return parameters.keySet().stream().filter(name -> !name.endsWith("]")).toList();
  }

  /** The dimension of the one kind of matrix that a formula reads; bad input if there is none. */
  public int matrixDimension(Expression tree, Location place) {
    return FormulaUse.matrixDimension(this, tree, place);
  }

  /** The matrices that a formula reads whole, directly or through definitions. */
  public List<ParameterArray> matrices(Expression tree) {
    return FormulaUse.matrices(this, tree);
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
    return with(builtIn, parameters, tables, others, meanDegree);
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
    return with(builtIn, parameters, others, flows, meanDegree);
  }

  public Model asBuiltIn(String name) {
    return with(name, parameters, tables, flows, meanDegree);
  }

  Model withMeanDegree(Formula degree) {
    return with(builtIn, parameters, tables, flows, Optional.of(degree));
  }

  private Model with(
      @Nullable String builtIn,
      Map<String, Double> parameters,
      TimeTables tables,
      List<Flow> flows,
      Optional<Formula> meanDegree) {
    return new Model(
        builtIn,
        compartments,
        infected,
        infections,
        parameters,
        tables,
        definitions,
        flows,
        stratification,
        meanDegree);
  }

  public boolean isInfected(int compartment) {
    return Collections.binarySearch(infected, compartment) >= 0;
  }

  /** Whether the flow enters an infected compartment from anywhere else. */
  public boolean isInfection(Flow flow) {
    return isInfected(flow.to()) && !isInfected(flow.from());
  }

  /** Whether R0 counts the flow as a new case: one that the model lists, or else any infection. */
  public boolean isNewCase(Flow flow) {
    return infections.isEmpty() ? isInfection(flow) : infections.contains(flow.family());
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
        && FlowPaths.nearestUninfected(this, flow.to(), Flow::to, Flow::from).isEmpty()
        && flows.stream().anyMatch(other -> isInfection(other) && !other.isBirth());
  }

  /** The new cases so far, without what is shed, from a row of all the variables. */
  public double totalInfections(double[] variables) {
    return IntStream.range(0, countedFlows())
        .filter(j -> countsAsCase(flows.get(j)))
        .mapToDouble(j -> variables[size() + j])
        .sum();
  }

  /**
   * The uninfected compartments fewest flows upstream of an infected one; failing any, those fewest
   * downstream.
   */
  public List<Integer> origins(int compartment) {
    return FlowPaths.origins(this, compartment);
  }

  /** What one firing of a flow does to the number infected: -1, 0 or 1. */
  public int prevalenceChange(Flow flow) {
    return (isInfected(flow.to()) ? 1 : 0) - (isInfected(flow.from()) ? 1 : 0);
  }

  public double parameter(String name) {
    return requireNonNull(parameters.get(name), name);
  }

  public Model withParameter(String name, double value) {
    return withParameters(Map.of(name, value));
  }

  /** With other values for some of its parameters. */
  public Model withParameters(Map<String, Double> values) {
    Map<String, Double> changed = new LinkedHashMap<>(parameters);
    values.forEach((name, value) -> requireNonNull(changed.put(name, value), name));
    return with(builtIn, changed, tables, flows, meanDegree);
  }

  /** A parameter, or each entry of an array, multiplied by a factor. */
  public Map<String, Double> scaled(String name, double factor) {
    ParameterArray array = arrays().get(name);
    return (array == null ? List.of(name) : array.entries())
        .stream().collect(Collectors.toMap(entry -> entry, entry -> parameter(entry) * factor));
  }
}
