package epitwin.base.expression;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A node of a {@link TermGraph}: a constant, an input, or an operator applied to earlier nodes. A
 * circuit holds one term for each distinct computation, so terms are compared by identity.
 */
public final class Term {
  /** What a term computes. {@code input} is -1 unless it is an input. */
  record Shape(@Nullable Operator operator, List<Term> arguments, int input, double value) {
    // The generated pair is slow until it is compiled, and reading a model is over by then.
    @Override
    public int hashCode() {
      return 1_000_003
              * (arguments.hashCode()
                  + (operator == null ? Double.hashCode(value) : operator.name().hashCode()))
          + input;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Shape shape
          && operator == shape.operator
          && input == shape.input
          && Double.compare(value, shape.value) == 0
          && arguments.equals(shape.arguments);
    }
  }

  private final TermGraph circuit;
  private final int age;
  private final Shape shape;

  Term(TermGraph circuit, int age, Shape shape) {
    this.circuit = circuit;
    this.age = age;
    this.shape = shape;
  }

  /** The terms that {@code roots} need, themselves included, each after its arguments. */
  public static List<Term> inOrder(List<Term> roots) {
    Set<Term> seen = new HashSet<>(roots);
    List<Term> found = new ArrayList<>(seen);
    for (int i = 0; i < found.size(); i++) {
      for (Term argument : found.get(i).arguments()) {
        if (seen.add(argument)) {
          found.add(argument);
        }
      }
    }
    found.sort(Comparator.comparingInt(term -> term.age));
    return found;
  }

  /**
   * Computes a result for each root from the bottom up. The rule gets a term and the results for
   * its arguments, once for each distinct term.
   */
  public static <T> List<T> fold(List<Term> roots, BiFunction<Term, List<T>, T> rule) {
    Map<Term, T> results = new HashMap<>();
    for (Term term : inOrder(roots)) {
      results.put(term, rule.apply(term, lookUp(term.arguments(), results)));
    }
    return lookUp(roots, results);
  }

  private static <T> List<T> lookUp(List<Term> terms, Map<Term, T> results) {
    List<T> found = new ArrayList<>(terms.size());
    for (Term term : terms) {
      found.add(requireNonNull(results.get(term)));
    }
    return found;
  }

  /** The roots with some of their terms replaced, simplified afresh. */
  public static List<Term> substitute(List<Term> roots, Map<Term, Term> replacements) {
    return fold(
        roots,
        (term, arguments) ->
            replacements.containsKey(term)
                ? replacements.get(term)
                : term.withArguments(arguments));
  }

  /** For each kink or jump in the roots, a term that is constant between them and changes there. */
  public static List<Term> switches(List<Term> roots) {
    List<Term> conditions = new ArrayList<>();
    for (Term term : inOrder(roots)) {
      Operator operator = term.operator();
      if (operator == Operator.ABS) {
        conditions.add(term.arguments().get(0).apply(Operator.LESS, term.circuit.constant(0)));
      } else if (operator == Operator.FLOOR) {
        conditions.add(term);
      } else if (operator == Operator.MOD) {
        conditions.add(term.arguments().get(0).over(term.arguments().get(1)).apply(Operator.FLOOR));
      } else if (operator != null
          && (operator.isInequality() || operator == Operator.MIN || operator == Operator.MAX)) {
        conditions.add(term.arguments().get(0).apply(Operator.LESS, term.arguments().get(1)));
      }
    }
    return conditions;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** Spread out, so that lists of neighbouring terms do not collide. */
  @Override
  public int hashCode() {
    return Integer.rotateLeft(age * 0x9e3779b9, Integer.SIZE / 2);
  }

  public TermGraph circuit() {
    return circuit;
  }

  /** Null for a constant or an input. */
  public @Nullable Operator operator() {
    return shape.operator();
  }

  public List<Term> arguments() {
    return shape.arguments();
  }

  public boolean isInput() {
    return shape.input() >= 0;
  }

  /** An input's index. */
  public int input() {
    return shape.input();
  }

  public boolean isConstant() {
    return shape.operator() == null && !isInput();
  }

  /** A constant's value. */
  public double value() {
    return shape.value();
  }

  /** Whether this is the given constant. */
  public boolean is(double constant) {
    return isConstant() && value() == constant;
  }

  /** Whether an input whose index passes the test enters this term. */
  public boolean uses(IntPredicate input) {
    return inOrder(List.of(this)).stream()
        .anyMatch(term -> term.isInput() && input.test(term.input()));
  }

  /** Whether a factor shows at a glance that this term is 0 wherever an input is. */
  public boolean hasFactor(Term input) {
    Set<Term> seen = new HashSet<>();
    for (Deque<Term> pending = new ArrayDeque<>(List.of(this)); !pending.isEmpty(); ) {
      Term factor = pending.pop();
      if (seen.add(factor)
          && (factor.operator() == Operator.MULTIPLY || factor.operator() == Operator.DIVIDE)) {
        pending.addAll(factor.arguments().subList(0, factor.operator() == Operator.DIVIDE ? 1 : 2));
      }
    }
    return seen.contains(input);
  }

  /** This term over an input, which is cancelled where it is plainly a factor. */
  public Term per(Term input) {
    Operator operator = operator();
    if (equals(input)) {
      return circuit.constant(1);
    } else if (hasFactor(input)) {
      boolean first = arguments().get(0).hasFactor(input);
      return withArguments(
          List.of(
              first ? arguments().get(0).per(input) : arguments().get(0),
              first ? arguments().get(1) : arguments().get(1).per(input)));
    } else if (operator == Operator.ADD
        && arguments().stream().allMatch(part -> part.hasFactor(input))) {
      return arguments().get(0).per(input).plus(arguments().get(1).per(input));
    }
    return over(input);
  }

  /** The same operation on other arguments. */
  public Term withArguments(List<Term> arguments) {
    Operator operator = operator();
    return operator == null ? this : circuit.apply(operator, arguments);
  }

  /** The operator applied to this term and then the others. */
  public Term apply(Operator operator, Term... others) {
    List<Term> arguments = new ArrayList<>(List.of(this));
    Collections.addAll(arguments, others);
    return circuit.apply(operator, arguments);
  }

  public Term plus(Term other) {
    return apply(Operator.ADD, other);
  }

  public Term minus(Term other) {
    return apply(Operator.SUBTRACT, other);
  }

  public Term times(Term other) {
    return apply(Operator.MULTIPLY, other);
  }

  public Term over(Term other) {
    return apply(Operator.DIVIDE, other);
  }
}
