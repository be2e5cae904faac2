package epitwin.model;

import epitwin.base.expression.Formula;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/** A model's rates on a network, as they would be if everybody had one individual's neighbours. */
public final class MemberRates {
  private final Model model;
  private final Function<Formula, Term> reading;

  /**
   * For infections: each infected compartment becomes what is seen of it, except within the
   * population's size.
   */
  private final Map<Term, Term> local = new HashMap<>();

  /**
   * The solver's input stands for the amount of a compartment that a neighbour of weight 1 counts
   * as.
   *
   * @param seen the term for the weight of the individual's neighbours in a compartment
   */
  public MemberRates(Kinetics kinetics, IntFunction<Term> seen) {
    TermGraph circuit = kinetics.circuit();
    model = kinetics.model();
    reading = kinetics.asIndividual(seen);
    model
        .infected()
        .forEach(
            i ->
                local.put(
                    circuit.input(i), seen.apply(i).times(circuit.input(kinetics.solverInput()))));
    kinetics.populationSizes().forEach(size -> local.put(size, size));
  }

  /** Whether a flow reads the infected compartments among each member's neighbours. */
  public static boolean followsEdges(Model model, Flow flow) {
    return model.isInfection(flow) && !flow.isBirth() && flow.dwell() == null;
  }

  /** Whether a flow's hazard may differ between the members of its source. */
  public static boolean isLocal(Model model, Flow flow) {
    return followsEdges(model, flow) || FormulaUse.readsNeighbours(model, flow.rate());
  }

  public Term of(Flow flow) {
    Term rate = reading.apply(flow.rate());
    return followsEdges(model, flow) ? Term.substitute(List.of(rate), local).get(0) : rate;
  }
}
