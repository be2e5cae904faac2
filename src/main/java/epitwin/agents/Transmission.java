package epitwin.agents;

import epitwin.expression.Circuit;
import epitwin.expression.Derivatives;
import epitwin.expression.Operator;
import epitwin.expression.Tape;
import epitwin.expression.Term;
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
final class Transmission {
  private final int[] sources;
  private final int[] sizeInputs;
  private final Tape parts;
  private final boolean imports;
  private final double[] registers;
  private final double[] values;

  /** With {@code seen} in place of the terms that an individual on a network sees otherwise. */
  Transmission(Kinetics kinetics, int flow, Map<Term, Term> seen) {
    Circuit circuit = kinetics.circuit();
    Term rate = kinetics.rates().get(flow);
    Set<Term> held =
        Stream.of(kinetics.sum(), kinetics.term(Model.TOTAL))
            .filter(total -> !total.isInput())
            .collect(Collectors.toSet());
    Map<Integer, Term> shares = new LinkedHashMap<>();
    for (int compartment : kinetics.model().infected()) {
      Term size = circuit.input(compartment);
      Term slope = Derivatives.of(List.of(rate), size, held).get(0);
      if (!slope.is(0)) {
        shares.put(compartment, size.times(slope).apply(Operator.ABS));
      }
    }
    Map<Term, Term> nobodyInfected = new HashMap<>();
    kinetics
        .model()
        .infected()
        .forEach(
            compartment -> nobodyInfected.put(circuit.input(compartment), circuit.constant(0)));
    held.forEach(total -> nobodyInfected.put(total, total));
    Term fromOutside = Term.substitute(List.of(rate), nobodyInfected).get(0);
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
