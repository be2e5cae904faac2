package epitwin.simulation.counts;

import epitwin.base.expression.Tape;
import epitwin.base.numerics.Vectors;
import epitwin.model.Model;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * All the rates at once, with each of their {@link SharedSums} as one product of vectors. For one
 * thread.
 */
final class SharedRates {
  private final double[] counts;
  private final StateBounds box;
  private final int[] sums;
  private final Tape tape;
  private final double[] registers;
  private final int flows;

  SharedRates(CompiledModel compiled, double scale) {
    counts = new double[compiled.kinetics().model().size() + 1];
    box = new StateBounds(compiled, scale, counts);
    sums = IntStream.range(0, compiled.sums().size()).toArray();
    tape = compiled.reducedRates();
    registers = tape.newRegisters();
    flows = compiled.changes().length;
  }

  /** In the model's units; empty if one reads 0/0, whose limit needs the rates as written. */
  Optional<double[]> at(Model parameters, double[] state, double time) {
    System.arraycopy(state, 0, counts, 0, counts.length);
    box.setParameters(parameters);
    box.setTime(time);
    box.noteAllChanged();
    box.sums().evaluate(sums);
    double[] rates = new double[flows];
    tape.evaluate(box.point(), registers, rates);
    return Vectors.isFinite(rates) ? Optional.of(rates) : Optional.empty();
  }
}
