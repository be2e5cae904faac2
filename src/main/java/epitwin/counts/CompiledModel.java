package epitwin.counts;

import epitwin.expression.Tape;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.StateFunction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A model made ready for simulation at any parameters and scale. Safe to share between threads. */
public final class CompiledModel {
  private final Kinetics kinetics;
  private final Tape coefficients;
  private final @Nullable EventLoop loop;
  private final StateFunction rates;

  public CompiledModel(Model model) {
    kinetics = new Kinetics(model);
    LoopCompiler compiler = new LoopCompiler(new CountRates(kinetics), model.size());
    coefficients = new Tape(compiler.coefficients());
    loop = compiler.compile().orElse(null);
    rates = new StateFunction(kinetics.rates(), model.size());
  }

  public Kinetics kinetics() {
    return kinetics;
  }

  /** Null if the model is too large for a generated loop. */
  @Nullable EventLoop loop() {
    return loop;
  }

  /** The rates as written, in the model's units. */
  StateFunction rates() {
    return rates;
  }

  /** The loop's coefficients for the given parameters, scale and counts. */
  double[] coefficients(Model parameters, double scale, double[] counts) {
    int n = parameters.size();
    double[] inputs = Arrays.copyOf(kinetics.inputs(parameters), kinetics.solverInput() + 2);
    System.arraycopy(counts, 0, inputs, 0, n);
    inputs[kinetics.solverInput()] = scale;
    inputs[kinetics.solverInput() + 1] = counts[n];
    return coefficients.evaluate(inputs);
  }
}
