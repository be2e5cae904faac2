package epitwin.simulation.counts;

import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.StateFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model made ready for simulation at any parameters and scale. Safe to share between threads. */
public final class CompiledModel {
  private final Kinetics kinetics;
  private final CountChange[] changes;
  private final Tape coefficients;
  private final @Nullable EventLoop loop;
  private final StateFunction rates;
  private final List<Tape> tapes;
  private final Tape reducedRates;
  private final Readers dependents;
  private final SharedSums sums;
  private final int[][] totalsChanged;

  public CompiledModel(Model model) {
    kinetics = new Kinetics(model);
    changes = CountChange.of(model);
    Optional<LoopCompiler> compiler = LoopCompiler.of(kinetics);
    coefficients = new Tape(compiler.map(LoopCompiler::coefficients).orElse(List.of()));
    loop = compiler.flatMap(LoopCompiler::compile).orElse(null);
    sums = new SharedSums(kinetics);
    totalsChanged = model.flows().stream().map(sums::totalsChangedBy).toArray(int[][]::new);
    List<Term> reduced = sums.reduced(kinetics.rates());
    reducedRates = new Tape(reduced);
    tapes = reduced.stream().map(rate -> new Tape(List.of(rate))).toList();
    dependents =
        new Readers(
            IntStream.range(0, tapes.size())
                .mapToObj(
                    j ->
                        IntStream.concat(
                            tapes.get(j).inputs(), IntStream.of(model.flows().get(j).from())))
                .toList());
    rates = new StateFunction(kinetics.rates(), model.size());
  }

  public Kinetics kinetics() {
    return kinetics;
  }

  /** By flow; not to be changed. */
  CountChange[] changes() {
    return changes;
  }

  /** Each flow's rate by itself, on the inputs of a {@link StateBounds}. */
  List<Tape> tapes() {
    return tapes;
  }

  /** The flows whose rate reads an input, or whose source it is. */
  int[] dependents(int input) {
    return dependents.of(input);
  }

  /** The same in one tape. */
  Tape reducedRates() {
    return reducedRates;
  }

  public SharedSums sums() {
    return sums;
  }

  /** The slots of the strata whose totals a flow changes. */
  int[] totalsChangedBy(int flow) {
    return totalsChanged[flow];
  }

  /** Null if the model depends on time, or is too large for a generated loop. */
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
