package epitwin.equations.theorems;

import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Term;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.equations.analysis.Analysis;
import epitwin.equations.analysis.Equilibrium;
import epitwin.equations.analysis.ReproductionNumber;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.StateFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;

/** A scenario as the theorems see it: named values, and rules that can be probed. */
record TheoremContext(Scenario scenario, VectorField field, Analysis analysis) {
  private static final int GRID = 600;
  private static final double TOLERANCE = 1e-9;

  Model model() {
    return scenario.model();
  }

  double r0() {
    return analysis.r0().number().orElse(Double.NaN);
  }

  /** A parameter's value; NaN if a definition has made it vary. */
  double value(String name) {
    Term term = field.kinetics().term(name);
    return term.uses(input -> input < model().size() || input == field.kinetics().timeInput())
        ? Double.NaN
        : of(term).applyAsDouble(new double[model().size()]);
  }

  /** A formula over the model's names as a function of the state. */
  ToDoubleFunction<double[]> rule(String formula) {
    return of(term(formula));
  }

  /** A rule as a function of one compartment, with the others empty. */
  DoubleUnaryOperator along(String formula, String compartment) {
    ToDoubleFunction<double[]> rule = rule(formula);
    int index = model().compartments().indexOf(compartment);
    return amount -> {
      double[] state = new double[model().size()];
      state[index] = amount;
      return rule.applyAsDouble(state);
    };
  }

  /** That the named parameters are constants, the first list positive and the second at least 0. */
  Condition constants(String positive, String nonNegative) {
    List<String> faulty =
        Stream.concat(
                Pattern.compile(" ").splitAsStream(positive).filter(name -> !(value(name) > 0)),
                Pattern.compile(" ").splitAsStream(nonNegative).filter(name -> !(value(name) >= 0)))
            .toList();
    return new Condition(
        "The parameters are constant and in range",
        faulty.isEmpty() ? "all are" : "not so for " + Words.list(faulty, "and"),
        faulty.isEmpty(),
        false);
  }

  /** That a rule has the published form. */
  Condition form(String name, String published) {
    return same(name + " = " + published, rule(name), rule(published));
  }

  /** That a rule depends on the state only through a sum, which {@code compartment} can carry. */
  Condition dependsOnlyOn(String name, String sum, String compartment) {
    DoubleUnaryOperator alone = along(name, compartment);
    ToDoubleFunction<double[]> argument = rule(sum);
    Condition sampled =
        same(
            name + " depends on " + sum + " alone",
            rule(name),
            state -> alone.applyAsDouble(argument.applyAsDouble(state)));
    return term(name).uses(input -> input == field.kinetics().timeInput())
        ? new Condition(sampled.statement(), "it depends on t", false, false)
        : sampled;
  }

  /** That a test passes for every amount on the grid, given the one before it. */
  Condition everywhere(String statement, String variable, BiPredicate<Double, Double> test) {
    double[] grid = grid();
    return IntStream.range(1, GRID)
        .filter(i -> !test.test(grid[i - 1], grid[i]))
        .boxed()
        .findFirst()
        .map(
            i ->
                new Condition(
                    statement,
                    "fails at " + variable + " = " + Numbers.rounded(grid[i], 3),
                    false,
                    true))
        .orElse(
            new Condition(
                statement,
                "holds for " + variable + " up to " + Numbers.rounded(grid[GRID - 1], 3),
                true,
                true));
  }

  /** That a function never falls. */
  Condition rises(String statement, String variable, DoubleUnaryOperator function) {
    return everywhere(
        statement,
        variable,
        (before, after) ->
            function.applyAsDouble(after) - function.applyAsDouble(before)
                >= -1e-13 * Math.abs(function.applyAsDouble(before)));
  }

  /** Amounts on a log scale, from a trace to far more than the population. */
  double[] grid() {
    double size =
        Math.max(
            scenario.typicalSize(),
            analysis.r0() instanceof ReproductionNumber.Defined defined
                ? defined.diseaseFree().total()
                : 0);
    return IntStream.range(0, GRID)
        .mapToDouble(i -> size * StrictMath.pow(10, -7 + 9.0 * i / (GRID - 1)))
        .toArray();
  }

  /** The endemic state, if there is exactly one. */
  Optional<State> endemic() {
    List<Equilibrium> endemic =
        analysis.equilibria().list().stream()
            .filter(each -> each.kind() == Equilibrium.Kind.ENDEMIC)
            .toList();
    return endemic.size() == 1 ? Optional.of(endemic.get(0).state()) : Optional.empty();
  }

  private Condition same(
      String statement, ToDoubleFunction<double[]> one, ToDoubleFunction<double[]> other) {
    double[] grid = grid();
    SplitMix64 random = new SplitMix64(1L);
    for (int sample = 0; sample < GRID; sample++) {
      double[] state = random.ints(model().size(), 0, GRID).mapToDouble(i -> grid[i]).toArray();
      if (!(Math.abs(one.applyAsDouble(state) - other.applyAsDouble(state))
          <= TOLERANCE * Math.abs(other.applyAsDouble(state)))) {
        return new Condition(statement, "the scenario defines it otherwise", false, true);
      }
    }
    return new Condition(statement, "at every state tried", true, true);
  }

  private Term term(String formula) {
    return field.kinetics().term(Formula.parse(formula, Location.of("theorems")));
  }

  private ToDoubleFunction<double[]> of(Term term) {
    StateFunction function = new StateFunction(List.of(term), model().size());
    double[] times = {0, scenario.time().end() / Math.E};
    // Probing at a time that follows from the state exposes a rule that changes with time.
    return state -> function.values(field.inputs(times[Arrays.hashCode(state) & 1], state))[0];
  }
}
