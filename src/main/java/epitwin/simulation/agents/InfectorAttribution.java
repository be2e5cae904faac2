package epitwin.simulation.agents;

import epitwin.base.expression.Derivatives;
import epitwin.base.expression.Operator;
import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
 */
final class InfectorAttribution {
  private final int[] sources;
  private final int[] sizeInputs;
  private final Tape parts;
  private final boolean imports;
  private final double[] registers;
  private final double[] values;

  /** With {@code seen} in place of the terms that an individual on a network sees otherwise. */
  InfectorAttribution(Kinetics kinetics, int flow, Map<Term, Term> seen) {
    TermGraph circuit = kinetics.circuit();
    Term rate = kinetics.rates().get(flow);
    Set<Term> held =
        Stream.of(kinetics.sum(), kinetics.term(Model.TOTAL))
            .filter(total -> !total.isInput())
            .collect(Collectors.toSet());
    Map<Integer, Term> shares = new LinkedHashMap<>();
    Term fromOutside = withOnly(Flow.OUTSIDE, kinetics, rate, held);
    for (int compartment : sources(kinetics, rate, held, fromOutside)) {
      Term size = circuit.input(compartment);
      shares.put(
          compartment,
          size.times(Derivatives.of(List.of(rate), size, held).get(0)).apply(Operator.ABS));
    }
    sources = shares.keySet().stream().mapToInt(Integer::intValue).toArray();
    imports = !fromOutside.is(0);
    parts =
        new Tape(
            Term.substitute(
                Stream.concat(shares.values().stream(), Stream.of(fromOutside.over(rate))).toList(),
                seen));
    sizeInputs =
        Arrays.stream(sources)
            .map(i -> seen.getOrDefault(circuit.input(i), circuit.input(i)).input())
            .toArray();
    registers = parts.newRegisters();
    values = new double[sources.length + 1];
  }

  /** Not those that only dilute or damp the rate, as the quarantined do in {@code I/(N - Q)}. */
  private static List<Integer> sources(
      Kinetics kinetics, Term rate, Set<Term> held, Term fromOutside) {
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
    List<Integer> raising =
        kinetics.model().infected().stream()
            .filter(i -> aboveTheLine.contains(kinetics.circuit().input(i)))
            .toList();
    List<Integer> enough =
        raising.stream()
            .filter(i -> !withOnly(i, kinetics, rate, held).equals(fromOutside))
            .toList();
    return enough.isEmpty() ? raising : enough;
  }

  /** The rate with every infected compartment empty but one. */
  private static Term withOnly(int kept, Kinetics kinetics, Term rate, Set<Term> held) {
    TermGraph circuit = kinetics.circuit();
    Map<Term, Term> emptied = new HashMap<>();
    kinetics.model().infected().stream()
        .filter(i -> i != kept)
        .forEach(i -> emptied.put(circuit.input(i), circuit.constant(0)));
    held.forEach(total -> emptied.put(total, total));
    return Term.substitute(List.of(rate), emptied).get(0);
  }

  /** Whether {@link #source} reads its inputs. */
  boolean dependsOnState() {
    return sources.length > 1 || (imports && sources.length > 0);
  }

  /** Draws the infector's compartment, or {@link Flow#OUTSIDE}. */
  int source(double[] inputs, UniformRandomProvider random) {
    if (!dependsOnState()) {
      return sources.length == 0 ? Flow.OUTSIDE : sources[0];
    }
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
