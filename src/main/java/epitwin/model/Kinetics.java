package epitwin.model;

import static java.util.Objects.requireNonNull;

import epitwin.base.expression.Formula;
import epitwin.base.expression.Operator;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.base.text.Greek;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model's rates as terms. The inputs are the compartments, then the parameters, then the time,
 * and last one that each solver uses for its own ends.
 */
public final class Kinetics {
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
    meanings.put(Model.TIME, circuit.input(inputs.size()));
    for (int i = 0; i < inputs.size(); i++) {
      meanings.put(inputs.get(i), circuit.input(i));
    }
    names.addAll(meanings.keySet());
    names.addAll(model.definitions().keySet());
    model.definitions().forEach((name, formula) -> meanings.put(name, term(formula)));
    rates = model.flows().stream().map(flow -> term(flow.rate())).toList();
    dependsOnTime = Term.inOrder(rates).contains(circuit.input(inputs.size()));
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
    return requireNonNull(meanings.get(Greek.among(name, names)), name);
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
    return model.size() + model.parameters().size();
  }

  public int solverInput() {
    return timeInput() + 1;
  }

  /** Inputs with the parameters of {@code values}, a variant of this model, and the rest 0. */
  public double[] inputs(Model values) {
    double[] inputs = new double[solverInput() + 1];
    int next = model.size();
    for (double value : values.parameters().values()) {
      inputs[next++] = value;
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
