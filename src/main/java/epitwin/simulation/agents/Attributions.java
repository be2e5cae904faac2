package epitwin.simulation.agents;

import epitwin.base.expression.Term;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.SharedSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes the {@link InfectorAttribution}s of one model, which share those within its sums over
 * strata.
 */
final class Attributions {
  private final Model model;
  private final SharedSums sums;
  private final List<Term> rates;
  private final Set<Term> populationSizes;
  private final List<InfectorAttribution> ofOperands = new ArrayList<>();

  Attributions(CompiledModel compiled) {
    Kinetics kinetics = compiled.kinetics();
    model = kinetics.model();
    sums = compiled.sums();
    rates = sums.reduced(kinetics.rates());
    populationSizes = Set.copyOf(sums.reduced(List.copyOf(kinetics.populationSizes())));
    // One by one, since an operand may hold a sum of earlier ones.
    for (Term operand : sums.operands()) {
      ofOperands.add(new InfectorAttribution(this, operand, Map.of()));
    }
  }

  /** With {@code seen} in place of the terms that an individual on a network sees otherwise. */
  InfectorAttribution of(int flow, Map<Term, Term> seen) {
    return new InfectorAttribution(this, rates.get(flow), seen);
  }

  InfectorAttribution ofOperand(int operand) {
    return ofOperands.get(operand);
  }

  SharedSums sums() {
    return sums;
  }

  boolean isPopulationSize(Term term) {
    return populationSizes.contains(term);
  }

  /** Whether an input is an infected compartment, or a sum over some. */
  boolean carriesInfection(int input) {
    int sum = sums.sumAt(input);
    return sum < 0
        ? model.isInfected(input)
        : Arrays.stream(sums.operandsOf(sum))
            .anyMatch(operand -> ofOperands.get(operand).hasSources());
  }

  /** Whether an operand must weigh up its compartments, as {@code E + I} must. */
  boolean anyHasChoice() {
    return ofOperands.stream().anyMatch(InfectorAttribution::hasChoice);
  }
}
