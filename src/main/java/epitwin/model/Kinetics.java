package epitwin.model;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.Location;
import epitwin.base.expression.Expression;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model's rates as terms. The inputs are the compartments, the parameters, three for each table's
 * segment, the time, and one that each solver uses for its own ends. Formulas of events and outputs
 * go on to read each flow's total, and then its firings since the last output.
 */
public final class Kinetics {
  private static final int INPUTS_PER_TABLE = 3;

  private final Model model;
  private final TermGraph circuit = new TermGraph();
  private final Map<String, Integer> namedInputs = new HashMap<>();
  private final FormulaBinder binder;
  private final Term sum;
  private final List<Term> rates;
  private final List<WeightedSum> sums;
  private final int timeInput;
  private final BitSet inputsRead = new BitSet();

  public Kinetics(Model model) {
    this.model = model;
    model
        .parameters()
        .keySet()
        .forEach(name -> namedInputs.put(name, model.size() + namedInputs.size()));
    int next = model.size() + namedInputs.size();
    for (String table : model.tables().byName().keySet()) {
      namedInputs.put(table, next);
      next += INPUTS_PER_TABLE;
    }
    timeInput = next;
    binder = new FormulaBinder(model, circuit, new Inputs());
    sum = binder.population(Formula.Binding.NONE);
    if (model.stratification().isEmpty()) {
      // In order, so that a long chain of definitions needs no deep recursion.
      model.definitions().keySet().forEach(this::term);
    }
    rates = model.flows().stream().map(flow -> term(flow.rate())).toList();
    sums = binder.sums();
    Term.inOrder(rates).stream()
        .filter(Term::isInput)
        .forEach(input -> inputsRead.set(input.input()));
  }

  public Model model() {
    return model;
  }

  public TermGraph circuit() {
    return circuit;
  }

  /** Each flow's rate as written, whether or not its source is empty. */
  public List<Term> rates() {
    return rates;
  }

  /** The sums over strata within the rates, inner ones first. */
  public List<WeightedSum> sums() {
    return sums;
  }

  /** The sum of the compartments, even where the model gives N another meaning. */
  public Term sum() {
    return sum;
  }

  /** The same within one stratum. */
  public synchronized Term sum(int stratum) {
    return binder.population(model.strata().binding(stratum));
  }

  /** The sizes of populations that rates may divide by: the sums, and N as the model defines it. */
  public Set<Term> populationSizes() {
    Formula total = Formula.parse(Model.TOTAL, Location.of(Model.TOTAL));
    Stream<Term> ofStrata =
        IntStream.range(0, model.strata().count())
            .boxed()
            .flatMap(
                stratum ->
                    Stream.of(sum(stratum), term(total.in(model.strata().binding(stratum)))));
    return Stream.concat(Stream.of(sum), ofStrata)
        .filter(size -> !size.isInput())
        .collect(Collectors.toSet());
  }

  /** What a name of the model stands for. */
  public Term term(String name) {
    return term(new Formula(name, new Expression.Name(name, 0), Location.of(name)));
  }

  /**
   * A formula over the model's names.
   *
   * @throws InputException if it needs a stratum's label that it does not have
   */
  public synchronized Term term(Formula formula) {
    return binder.term(formula);
  }

  /**
   * Reads formulas as one individual on a network does.
   *
   * @param neighboursIn the term for its neighbours in a compartment
   */
  public Function<Formula, Term> asIndividual(IntFunction<Term> neighboursIn) {
    return new FormulaBinder(
            model,
            circuit,
            new Inputs() {
              @Override
              public Term neighbours(List<Integer> compartments, Term onAverage) {
                return compartments.stream()
                    .map(neighboursIn::apply)
                    .reduce(Term::plus)
                    .orElseThrow();
              }
            })
        ::term;
  }

  /** Whether any rate reads an input. */
  public boolean reads(int input) {
    return inputsRead.get(input);
  }

  public boolean dependsOnTime() {
    return reads(timeInput());
  }

  public int timeInput() {
    return timeInput;
  }

  public int solverInput() {
    return timeInput() + 1;
  }

  /** The input of a flow's running total, which no rate reads. */
  public int totalInput(int flow) {
    return solverInput() + 1 + flow;
  }

  /** Whether a term reads a compartment or a count of firings. */
  public boolean readsState(Term term) {
    return term.uses(input -> input < model.size() || input > solverInput());
  }

  /** Inputs with the parameters of {@code values}, a variant of this model, and the rest 0. */
  public double[] inputs(Model values) {
    double[] inputs = new double[solverInput() + 1];
    int next = model.size();
    for (double value : values.parameters().values()) {
      inputs[next++] = value;
    }
    for (TimeTable table : values.tables().byName().values()) {
      TimeTable.Segment segment = table.segmentAt(values.tables().now());
      inputs[next++] = segment.value();
      inputs[next++] = segment.slope();
      inputs[next++] = segment.since();
    }
    return inputs;
  }

  /**
   * Inputs for the formulas of events and outputs.
   *
   * @param variables the compartments, then any of the flows' totals and their firings since the
   *     last output
   */
  public double[] inputs(Model values, double time, double[] variables) {
    double[] inputs = Arrays.copyOf(inputs(values), totalInput(2 * model.countedFlows()));
    System.arraycopy(variables, 0, inputs, 0, model.size());
    System.arraycopy(
        variables, model.size(), inputs, totalInput(0), variables.length - model.size());
    inputs[timeInput()] = time;
    return inputs;
  }

  /** Whether the formula alone might let the flow leave an empty compartment. */
  public boolean canOverdraw(int flow) {
    Flow described = model.flows().get(flow);
    if (described.isBirth()) {
      return false;
    }
    Term source = circuit.input(described.from());
    return !rates.get(flow).hasFactor(source)
        && !Term.substitute(List.of(rates.get(flow)), Map.of(source, circuit.constant(0)))
            .get(0)
            .is(0);
  }

  private class Inputs implements FormulaBinder.Leaves {
    @Override
    public Term compartment(int index) {
      return circuit.input(index);
    }

    @Override
    public Term parameter(String name) {
      return circuit.input(requireNonNull(namedInputs.get(name)));
    }

    @Override
    public Term table(String name) {
      Term value = parameter(name);
      boolean linear =
          requireNonNull(model.tables().byName().get(name)).between() == TimeTable.Between.LINEAR;
      return linear
          ? value.plus(
              circuit
                  .input(value.input() + 1)
                  .times(time().minus(circuit.input(value.input() + 2))))
          : value;
    }

    @Override
    public Term time() {
      return circuit.input(timeInput());
    }

    @Override
    public Term firings(int flow, boolean sinceLastOutput) {
      return circuit.input(totalInput(flow) + (sinceLastOutput ? model.countedFlows() : 0));
    }
  }
}
