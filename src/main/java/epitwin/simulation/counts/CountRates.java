package epitwin.simulation.counts;

import static java.util.Objects.requireNonNull;

import epitwin.base.expression.Operator;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.base.numerics.Vectors;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The flows' rates in events per unit of time, as terms of the counts: V rate(counts/V) at scale V.
 * The inputs are those of the kinetics with counts for compartments, the scale as the solver's
 * input, and after it the sum of the counts.
 *
 * <p>Within products, everything that no event changes is gathered into one coefficient, so that
 * {@code beta*S*I/N} in a closed population costs two multiplications. Differences, comparisons and
 * functions keep their exact form, because a rounding error there could change a sign.
 */
final class CountRates {
  /** A term as written, and the same value as a constant part times a varying part. */
  private record Product(Term exact, Term coefficient, Term varying) {
    Term gathered() {
      return coefficient.times(varying);
    }
  }

  private final Kinetics kinetics;
  private final TermGraph circuit;
  private final CountChange[] changes;
  private final Term one;
  private final Term scale;
  private final Set<Term> varyingInputs = new HashSet<>();
  private final List<Term> rates = new ArrayList<>();

  CountRates(Kinetics kinetics) {
    this.kinetics = kinetics;
    this.circuit = kinetics.circuit();
    this.changes = CountChange.of(kinetics.model());
    this.one = circuit.constant(1);
    this.scale = circuit.input(kinetics.solverInput());
    List<Flow> flows = kinetics.model().flows();
    for (int slot = 0; slot <= kinetics.model().size(); slot++) {
      if (Vectors.largest(changes(slot)) > 0) {
        varyingInputs.add(count(slot));
      }
    }
    List<Product> products = Term.fold(kinetics.rates(), this::factor);
    for (int j = 0; j < flows.size(); j++) {
      Term rate = products.get(j).coefficient().times(scale).times(products.get(j).varying());
      rates.add(
          kinetics.canOverdraw(j)
              ? count(flows.get(j).from()).apply(Operator.MIN, one).times(rate)
              : rate);
    }
  }

  List<Term> rates() {
    return rates;
  }

  /** The input for a compartment's count, or after the last compartment for their sum. */
  Term count(int slot) {
    return circuit.input(slot < kinetics.model().size() ? slot : kinetics.solverInput() + 1);
  }

  /** What each flow adds to a slot of the counts. */
  double[] changes(int slot) {
    return Arrays.stream(changes).mapToDouble(change -> change.step(slot)).toArray();
  }

  boolean varies(Term term) {
    return term.uses(input -> varyingInputs.contains(circuit.input(input)));
  }

  private Product factor(Term term, List<Product> parts) {
    int n = kinetics.model().size();
    if (term.equals(kinetics.sum()) || (term.isInput() && term.input() < n)) {
      Term count = count(term.isInput() ? term.input() : n);
      return varies(count)
          ? new Product(count.over(scale), one.over(scale), count)
          : constant(count.over(scale));
    }
    Term exact = term.withArguments(parts.stream().map(Product::exact).toList());
    if (parts.stream().allMatch(part -> part.varying().equals(one))) {
      return constant(exact);
    }
    Product a = parts.get(0);
    Product b = parts.get(parts.size() - 1);
    return switch (requireNonNull(term.operator())) {
      case MULTIPLY ->
          new Product(
              exact, a.coefficient().times(b.coefficient()), a.varying().times(b.varying()));
      case DIVIDE ->
          new Product(exact, a.coefficient().over(b.coefficient()), a.varying().over(b.varying()));
      case ADD -> new Product(exact, one, a.gathered().plus(b.gathered()));
      default -> new Product(exact, one, exact);
    };
  }

  private Product constant(Term term) {
    return new Product(term, term, one);
  }
}
