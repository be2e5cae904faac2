package epitwin.equations.analysis;

import epitwin.base.expression.Tape;
import epitwin.model.Kinetics;
import epitwin.model.MemberRates;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Each flow's hazard for a node of which one neighbour is known, in a population without cases. */
final class PairHazards {
  private final ClockedModel clocked;
  private final double[] traced;
  private final double[] inputs;
  private final int firstSeen;
  private final Tape rates;
  private final double[] equivalent;

  /** {@code amountPerWeight} is how much of a compartment a neighbour of weight 1 stands for. */
  PairHazards(ClockedModel clocked, ClockedModel.Rest diseaseFree, double amountPerWeight) {
    this.clocked = clocked;
    Kinetics kinetics = clocked.plain().kinetics();
    traced = clocked.traced(diseaseFree.state());
    inputs = clocked.plain().inputs(0, traced);
    firstSeen = inputs.length;
    equivalent = clocked.hazards(diseaseFree.equivalent(), diseaseFree.state());
    inputs[kinetics.solverInput()] = amountPerWeight;
    MemberRates member =
        new MemberRates(kinetics, i -> kinetics.circuit().input(inputs.length + i));
    rates = new Tape(clocked.model().flows().stream().map(member::of).toList());
  }

  /**
   * By flow, given the weight of the neighbours in each compartment. A clock has the rate that acts
   * as it does.
   */
  double[] seeing(double[] weights) {
    double[] all = Arrays.copyOf(inputs, firstSeen + weights.length);
    System.arraycopy(weights, 0, all, firstSeen, weights.length);
    // A trace of each case settles a rate that reads 0/0.
    double[] values = rates.evaluate(all);
    if (Arrays.stream(values).anyMatch(Double::isNaN)) {
      IntStream.range(firstSeen, all.length).forEach(i -> all[i] = Math.max(all[i], 1e-100));
      values = rates.evaluate(all);
    }
    double[] hazards = clocked.perHead(values, traced);
    Arrays.setAll(hazards, j -> clocked.isClock(j) ? equivalent[j] : hazards[j]);
    for (int j = 0; j < hazards.length; j++) {
      if (!Double.isFinite(hazards[j])) {
        throw new UndefinedException(
            "the rate of flow \""
                + clocked.model().flows().get(j).name()
                + "\" is not finite beside one case");
      }
    }
    return hazards;
  }
}
