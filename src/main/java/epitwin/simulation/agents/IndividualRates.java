package epitwin.simulation.agents;

import epitwin.base.expression.Formula;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.model.Flow;
import epitwin.model.FormulaUse;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.SharedSums;
import epitwin.simulation.counts.StateBounds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * A model's rates as they would be if everybody had one individual's neighbours. The input for what
 * is seen of a compartment is the weight of the neighbours in it, and the solver's input is the
 * amount that one neighbour stands for.
 */
final class IndividualRates {
  private final Model model;
  private final SharedSums sums;
  private final Function<Formula, Term> reading;

  /**
   * For infections: each infected compartment becomes what is seen of it, except within the
   * population's size.
   */
  private final Map<Term, Term> local = new HashMap<>();

  // Between an infected compartment's own input, which attribution knows, and the one for what is
  // seen of it.
  private final Map<Term, Term> asOwn = new HashMap<>();
  private final Map<Term, Term> asSeen = new HashMap<>();

  IndividualRates(CompiledModel compiled) {
    Kinetics kinetics = compiled.kinetics();
    TermGraph circuit = kinetics.circuit();
    IntFunction<Term> seen =
        compartment -> circuit.input(StateBounds.seenInput(kinetics, compartment));
    model = kinetics.model();
    sums = compiled.sums();
    reading = kinetics.asIndividual(seen);
    for (int i : model.infected()) {
      local.put(circuit.input(i), seen.apply(i).times(circuit.input(kinetics.solverInput())));
      asOwn.put(seen.apply(i), circuit.input(i));
      asSeen.put(circuit.input(i), seen.apply(i));
    }
    kinetics.populationSizes().forEach(size -> local.put(size, sums.reduced(List.of(size)).get(0)));
  }

  /** Empty if the flow is the same for all members of its source. */
  Optional<Term> of(Flow flow) {
    if (ContactNetwork.followsEdges(model, flow)) {
      return Optional.of(Term.substitute(List.of(reading.apply(flow.rate())), local).get(0));
    }
    return FormulaUse.readsNeighbours(model, flow.rate())
        ? Optional.of(sums.reduced(List.of(reading.apply(flow.rate()))).get(0))
        : Optional.empty();
  }

  /** For an infection's rate from {@link #of}. */
  InfectorAttribution attribution(Term rate, Attributions attributions) {
    return new InfectorAttribution(
        attributions, Term.substitute(List.of(rate), asOwn).get(0), asSeen);
  }
}
