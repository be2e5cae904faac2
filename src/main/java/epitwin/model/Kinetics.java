package epitwin.model;

import epitwin.base.expression.FlowCount;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Operator;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.base.text.Greek;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  private final Map<String, Term> meanings = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Term sum;
  private final List<Term> rates;
  private final boolean dependsOnTime;

  public Kinetics(Model model) {
    this.model = model;
    List<String> inputs =
        Stream.concat(model.compartments().stream(), model.parameters().keySet().stream()).toList();
    sum =
        IntStream.range(0, model.size()).mapToObj(circuit::input).reduce(Term::plus).orElseThrow();
    meanings.put(Model.TOTAL, sum);
    meanings.put(Model.PI, circuit.constant(Math.PI));
    Term time = circuit.input(timeInput());
    meanings.put(Model.TIME, time);
    int next = inputs.size();
    for (Map.Entry<String, TimeTable> table : model.tables().byName().entrySet()) {
      Term value = circuit.input(next);
      boolean linear = table.getValue().between() == TimeTable.Between.LINEAR;
      meanings.put(
          table.getKey(),
          linear
              ? value.plus(circuit.input(next + 1).times(time.minus(circuit.input(next + 2))))
              : value);
      next += INPUTS_PER_TABLE;
    }
    for (int i = 0; i < inputs.size(); i++) {
      meanings.put(inputs.get(i), circuit.input(i));
    }
    names.addAll(meanings.keySet());
    names.addAll(model.definitions().keySet());
    model.definitions().forEach((name, formula) -> meanings.put(name, term(formula)));
    rates = model.flows().stream().map(flow -> term(flow.rate())).toList();
    dependsOnTime = Term.inOrder(rates).contains(time);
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

  /** The sum of the compartments, even where the model gives N another meaning. */
  public Term sum() {
    return sum;
  }

  /** What a name of the model stands for. */
  public Term term(String name) {
    Term known = meanings.get(Greek.among(name, names));
    if (known != null) {
      return known;
    }
    FlowCount count = FlowCount.of(name).orElseThrow();
    int flow = model.variables().indexOf(count.flow()) - model.size();
    return circuit.input(totalInput(flow) + (count.sinceLastOutput() ? model.flows().size() : 0));
  }

  /** A formula over the model's names. */
  public Term term(Formula formula) {
    return inOrderOfCompartments(circuit.add(formula.tree(), name -> term(name.name())));
  }

  /** Makes a sum of compartments one term in whatever order it was typed, so that N is known. */
  private Term inOrderOfCompartments(Term formula) {
    Map<Term, List<Integer>> summands = new HashMap<>();
    return Term.<Term>fold(
            List.of(formula),
            (term, arguments) -> {
              if (term.isInput() && term.input() < model.size()) {
                summands.put(term, List.of(term.input()));
              }
              if (term.operator() != Operator.ADD || !summands.keySet().containsAll(arguments)) {
                return term.withArguments(arguments);
              }
              List<Integer> parts =
                  arguments.stream().map(summands::get).flatMap(List::stream).sorted().toList();
              Term sum = parts.stream().map(circuit::input).reduce(Term::plus).orElseThrow();
              if (parts.size() <= model.size()) {
                summands.put(sum, parts);
              }
              return sum;
            })
        .get(0);
  }

  public boolean dependsOnTime() {
    return dependsOnTime;
  }

  public int timeInput() {
    return model.size()
        + model.parameters().size()
        + INPUTS_PER_TABLE * model.tables().byName().size();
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

  /**
   * Inputs for the formulas of events and outputs.
   *
   * @param variables the compartments, then any of the flows' totals and their firings since the
   *     last output
   */
  public double[] inputs(Model values, double time, double[] variables) {
    double[] inputs = Arrays.copyOf(inputs(values), totalInput(2 * model.flows().size()));
    System.arraycopy(variables, 0, inputs, 0, model.size());
    System.arraycopy(
        variables, model.size(), inputs, totalInput(0), variables.length - model.size());
    inputs[timeInput()] = time;
    return inputs;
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

  /** Whether the formula alone might let the flow leave an empty compartment. */
  public boolean canOverdraw(int flow) {
    Flow described = model.flows().get(flow);
    return !described.isBirth()
        && !Term.substitute(
                List.of(rates.get(flow)),
                Map.of(circuit.input(described.from()), circuit.constant(0)))
            .get(0)
            .is(0);
  }
}
