package epitwin.equations.solvers;

import epitwin.base.expression.Cancellations;
import epitwin.base.expression.Derivatives;
import epitwin.base.expression.Operator;
import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.base.numerics.Vectors;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.StateFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model's rates with each jump replaced by a very steep ramp, and their exact derivatives.
 *
 * <p>Rates jump where a condition turns and where a compartment runs empty. Across a jump the
 * equations may have no ordinary solution. With ramps they always have one, and it tends to that of
 * Filippov (1988): an emptied compartment passes on just what flows in, and a state pushed onto a
 * threshold from both sides stays there.
 */
final class ContinuousRates {
  /** The width of a ramp at a threshold, against the values compared. */
  private static final double THRESHOLD_WIDTH = 5e-11;

  /** The width of a ramp at 0, against the size of the population. */
  private static final double EMPTY_WIDTH = 1e-13;

  private final Kinetics kinetics;
  private final TermGraph circuit;
  private final Term emptyWidth;
  private final List<Term> terms;
  private final boolean hasThresholds;
  private final Tape leftWhenEmpty;
  private final StateFunction rates;
  // Built on first use, since a large model may never need them.
  private @Nullable StateFunction gradients;
  private @Nullable StateFunction tangents;
  private @Nullable StateFunction written;

  ContinuousRates(Kinetics kinetics) {
    this.kinetics = kinetics;
    this.circuit = kinetics.circuit();
    this.emptyWidth = circuit.constant(EMPTY_WIDTH).times(circuit.input(kinetics.solverInput()));
    Model model = kinetics.model();
    List<Term> ramped = Term.fold(kinetics.rates(), this::soften);
    hasThresholds = !ramped.equals(kinetics.rates());
    List<Term> softened = Cancellations.removedFrom(ramped);
    List<Term> overdrafts = new ArrayList<>();
    terms = new ArrayList<>();
    for (int j = 0; j < softened.size(); j++) {
      Term rate = softened.get(j);
      if (kinetics.canOverdraw(j)) {
        // Only what is left of the rate at an empty source fades, so that its slope there survives.
        Term source = circuit.input(model.flows().get(j).from());
        Term zero = circuit.constant(0);
        Term overdraft = Term.substitute(List.of(rate), Map.of(source, zero)).get(0);
        overdrafts.add(overdraft);
        rate = ramp(source, zero).apply(Operator.IF, rate, rate.minus(overdraft));
      }
      terms.add(rate);
    }
    leftWhenEmpty = new Tape(overdrafts);
    rates = new StateFunction(terms, model.size());
  }

  Kinetics kinetics() {
    return kinetics;
  }

  StateFunction rates() {
    return rates;
  }

  /** The derivative of every rate by the first compartment, then by the second, and so on. */
  synchronized StateFunction gradients() {
    if (gradients == null) {
      gradients = new StateFunction(slopes(terms), kinetics.model().size());
    }
    return gradients;
  }

  /** The derivative of every rate in a direction, whose entries follow the solver's input. */
  synchronized StateFunction tangents() {
    if (tangents == null) {
      Map<Term, Term> direction =
          IntStream.range(0, kinetics.model().size())
              .boxed()
              .collect(
                  Collectors.toMap(
                      circuit::input, i -> circuit.input(kinetics.solverInput() + 1 + i)));
      tangents =
          new StateFunction(Derivatives.along(terms, direction, Set.of()), kinetics.model().size());
    }
    return tangents;
  }

  /** The rates with their jumps. */
  synchronized StateFunction written() {
    if (written == null) {
      written =
          terms.equals(kinetics.rates())
              ? rates
              : new StateFunction(kinetics.rates(), kinetics.model().size());
    }
    return written;
  }

  List<Term> terms() {
    return terms;
  }

  /** Whether a rate jumps, judged at inputs that leave no compartment empty. */
  boolean hasJumps(double[] inputs) {
    return hasThresholds || Vectors.largest(leftWhenEmpty.evaluate(inputs)) > 0;
  }

  private List<Term> slopes(List<Term> of) {
    return IntStream.range(0, kinetics.model().size())
        .boxed()
        .flatMap(i -> Derivatives.of(of, circuit.input(i)).stream())
        .toList();
  }

  private Term soften(Term term, List<Term> arguments) {
    Operator operator = term.operator();
    boolean rounds = operator == Operator.FLOOR || operator == Operator.MOD;
    if (operator == null
        || !(rounds || operator.isInequality())
        || !term.uses(input -> input < kinetics.model().size())) {
      return term.withArguments(arguments);
    }
    Term a = arguments.get(0);
    Term b = arguments.get(arguments.size() - 1);
    // Each ramp lies to one side, so that equal values give the answer as written.
    return switch (operator) {
      case FLOOR -> softFloor(a);
      case MOD -> a.minus(b.times(softFloor(a.over(b))));
      case GREATER -> ramp(a, b);
      case LESS -> ramp(b, a);
      case AT_MOST -> circuit.constant(1).minus(ramp(a, b));
      default -> circuit.constant(1).minus(ramp(b, a));
    };
  }

  private Term softFloor(Term value) {
    Term next = value.apply(Operator.FLOOR).plus(circuit.constant(1));
    return next.minus(ramp(next, value));
  }

  /** 0 up to where {@code high} equals {@code low}, and 1 from just above. */
  private Term ramp(Term high, Term low) {
    Term width =
        high.is(0) || low.is(0)
            ? emptyWidth
            : circuit
                .constant(THRESHOLD_WIDTH)
                .times(high.apply(Operator.ABS).plus(low.apply(Operator.ABS)))
                .plus(circuit.constant(Double.MIN_NORMAL));
    return high.minus(low)
        .over(width)
        .apply(Operator.MAX, circuit.constant(0))
        .apply(Operator.MIN, circuit.constant(1));
  }
}
