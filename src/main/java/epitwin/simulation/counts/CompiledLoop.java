package epitwin.simulation.counts;

import epitwin.base.expression.Tape;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.StateFunction;
import java.util.Arrays;
import java.util.List;

/**
 * A model's generated event loop, with the formulas that feed it. Safe to share between threads.
 */
final class CompiledLoop {
  private final Kinetics kinetics;
  private final LoopTerms terms;
  private final EventLoop code;
  private final Tape coefficients;
  private final List<Tape> factors;
  private final StateFunction amounts;
  private final LaneSupply lanes;

  CompiledLoop(Kinetics kinetics, LoopTerms terms, EventLoop code, int[] prevalenceChanges) {
    this.kinetics = kinetics;
    this.terms = terms;
    this.code = code;
    coefficients = new Tape(terms.coefficients());
    List<TimedParts.Part> parts = terms.timed().map(TimedParts::parts).orElse(List.of());
    factors = parts.stream().map(part -> new Tape(List.of(part.factor()))).toList();
    amounts =
        new StateFunction(
            parts.stream().map(TimedParts.Part::amount).toList(), kinetics.model().size());
    lanes = new LaneSupply(new LaneLayout(terms, prevalenceChanges));
  }

  LoopTerms terms() {
    return terms;
  }

  EventLoop code() {
    return code;
  }

  LaneSupply lanes() {
    return lanes;
  }

  /**
   * Room for the inputs of {@link CountRates} and {@link TimedParts}, with the parameters and the
   * scale filled in.
   */
  double[] inputs(Model parameters, double scale) {
    double[] inputs =
        Arrays.copyOf(kinetics.inputs(parameters), kinetics.solverInput() + 2 + 2 * factors.size());
    inputs[kinetics.solverInput()] = scale;
    return inputs;
  }

  /** A copy of such inputs, with the counts filled in too. */
  double[] withCounts(double[] inputs, double[] counts) {
    double[] filled = inputs.clone();
    System.arraycopy(counts, 0, filled, 0, counts.length - 1);
    filled[kinetics.solverInput() + 1] = counts[counts.length - 1];
    return filled;
  }

  double[] coefficients(double[] inputs) {
    return coefficients.evaluate(inputs);
  }

  /** The factor of each of the {@link TimedParts}. */
  List<Tape> factors() {
    return factors;
  }

  /** The amount of each. */
  double[] amounts(double[] inputs) {
    return amounts.values(inputs);
  }
}
