package epitwin.simulation.agents;

import epitwin.base.expression.Derivatives;
import epitwin.base.expression.Operator;
import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.model.Flow;
import epitwin.simulation.counts.OperandChoice;
import epitwin.simulation.counts.StateBounds;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Who is to blame for the cases of one infection flow.
 *
 * <p>An infected compartment's part in the hazard is its size times the rate's slope in it, with N
 * held fixed. For a rate f(a E + b I), saturating or not, the parts are as a E to b I. Whatever is
 * left of the rate with nobody infected comes from outside, and has no infector.
 *
 * <p>A sum over strata has a part in the same way. It passes the blame to one of its terms, in
 * proportion to their values, so an infector is drawn through the contact matrix.
 */
final class InfectorAttribution {
  private final Attributions context;

  /** The inputs that carry infection. */
  private final int[] sources;

  private final int[] sizeInputs;
  private final Tape parts;
  private final int[] sumsRead;
  private final boolean imports;
  private final double[] registers;
  private final double[] values;

  InfectorAttribution(Attributions context, Term rate, Map<Term, Term> seen) {
    this.context = context;
    List<Term> terms = Term.inOrder(List.of(rate));
    Set<Term> held = terms.stream().filter(context::isPopulationSize).collect(Collectors.toSet());
    List<Term> carriers =
        terms.stream()
            .filter(term -> term.isInput() && context.carriesInfection(term.input()))
            .sorted(Comparator.comparingInt(Term::input))
            .toList();
    Term fromOutside = withOnly(List.of(), carriers, rate, held);
    List<Term> blamed = sources(carriers, rate, held, fromOutside);
    Stream<Term> shares =
        blamed.stream()
            .map(
                size ->
                    size.times(Derivatives.of(List.of(rate), size, held).get(0))
                        .apply(Operator.ABS));
    Map<Term, Term> replacements = new HashMap<>(seen);
    held.forEach(total -> replacements.put(total, total));
    sources = blamed.stream().mapToInt(Term::input).toArray();
    imports = !fromOutside.is(0);
    parts =
        new Tape(
            Term.substitute(
                Stream.concat(shares, Stream.of(fromOutside.over(rate))).toList(), replacements));
    sumsRead = context.sums().readBy(new Tape(List.of(rate)));
    sizeInputs = blamed.stream().mapToInt(size -> seen.getOrDefault(size, size).input()).toArray();
    registers = parts.newRegisters();
    values = new double[sources.length + 1];
  }

  /** Not those that only dilute or damp the rate, as the quarantined do in {@code I/(N - Q)}. */
  private static List<Term> sources(
      List<Term> carriers, Term rate, Set<Term> held, Term fromOutside) {
    Set<Term> aboveTheLine =
        Term.<Set<Term>>fold(
                List.of(rate),
                (term, below) -> {
                  if (held.contains(term) || term.isInput()) {
                    return Set.of(term);
                  }
                  return below.stream()
                      .limit(term.operator() == Operator.DIVIDE ? 1 : below.size())
                      .flatMap(Set::stream)
                      .collect(Collectors.toSet());
                })
            .get(0);
    List<Term> raising = carriers.stream().filter(aboveTheLine::contains).toList();
    List<Term> enough =
        raising.stream()
            .filter(kept -> !withOnly(List.of(kept), carriers, rate, held).equals(fromOutside))
            .toList();
    return enough.isEmpty() ? raising : enough;
  }

  /** The rate with all carriers of infection empty but some. */
  private static Term withOnly(List<Term> kept, List<Term> carriers, Term rate, Set<Term> held) {
    Map<Term, Term> emptied = new HashMap<>();
    carriers.forEach(
        carrier ->
            emptied.put(carrier, kept.contains(carrier) ? carrier : rate.circuit().constant(0)));
    held.forEach(total -> emptied.put(total, total));
    return Term.substitute(List.of(rate), emptied).get(0);
  }

  boolean hasSources() {
    return sources.length > 0;
  }

  /** Whether {@link #source} reads its inputs. */
  boolean dependsOnState() {
    return hasSources() && (hasChoice() || context.sums().sumAt(sources[0]) >= 0);
  }

  /** Whether {@link #source} reads the point of its box, other than through the sums. */
  boolean hasChoice() {
    return sources.length > 1 || imports;
  }

  /** Draws the infector's compartment at the point of a box, or {@link Flow#OUTSIDE}. */
  int source(StateBounds box, UniformRandomProvider random) {
    return source(box, box.sums(), random);
  }

  /** The same with another way to draw the terms of sums. */
  int source(StateBounds box, OperandChoice operands, UniformRandomProvider random) {
    int input = !hasSources() ? Flow.OUTSIDE : hasChoice() ? choose(box, random) : sources[0];
    int sum = context.sums().sumAt(input);
    if (sum < 0) {
      return input;
    }
    int operand = operands.draw(sum, random);
    return operand < 0 ? Flow.OUTSIDE : context.ofOperand(operand).source(box, operands, random);
  }

  private int choose(StateBounds box, UniformRandomProvider random) {
    box.sums().evaluate(sumsRead);
    double[] inputs = box.point();
    parts.evaluate(inputs, registers, values);
    if (imports && random.nextDouble() < values[sources.length]) {
      return Flow.OUTSIDE;
    }
    double total = 0;
    for (int k = 0; k < sources.length; k++) {
      total += values[k] > 0 ? values[k] : 0;
    }
    // Where the rate is flat, as at a cap, every infectious individual counts alike.
    boolean flat = !(total > 0 && Double.isFinite(total));
    double sum = 0;
    for (int k = 0; k < sources.length; k++) {
      sum += flat ? inputs[sizeInputs[k]] : values[k] > 0 ? values[k] : 0;
      values[k] = sum;
    }
    double u = random.nextDouble() * sum;
    for (int k = 0; k < sources.length; k++) {
      if (u < values[k]) {
        return sources[k];
      }
    }
    return Flow.OUTSIDE;
  }
}
