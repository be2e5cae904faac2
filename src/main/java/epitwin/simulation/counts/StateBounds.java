package epitwin.simulation.counts;

import epitwin.model.Kinetics;
import epitwin.model.Model;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds within which the counts and the time will stay for a while, as inputs for terms: those of
 * the kinetics, then the sum of the compartments, then one for each compartment that a network may
 * fill with what an individual sees, then those of the {@link SharedSums}.
 */
public final class StateBounds {
  private final Kinetics kinetics;
  final double[] low;
  final double[] high;
  private final double[] point;
  long version;

  private final double scale;
  private final double[] counts;
  private final SharedSums shared;

  /** A bit for each slot whose count has changed since the point was last asked for. */
  private final long[] changed;

  private final SumValues sums;
  private @Nullable Model parameters;

  /** Its point follows {@code counts}, whose owner must {@link #noteChange note each change}. */
  StateBounds(CompiledModel compiled, double scale, double[] counts) {
    this.counts = counts;
    this.kinetics = compiled.kinetics();
    this.scale = scale;
    shared = compiled.sums();
    changed = new long[shared.slotInputs().length / Long.SIZE + 1];
    low = new double[compiled.sums().input(compiled.sums().size())];
    high = low.clone();
    point = low.clone();
    sums = new SumValues(compiled.sums(), this);
  }

  static int sumInput(Kinetics kinetics) {
    return kinetics.solverInput() + 1;
  }

  public static int seenInput(Kinetics kinetics, int compartment) {
    return sumInput(kinetics) + 1 + compartment;
  }

  void copyFrom(StateBounds other) {
    System.arraycopy(other.low, 0, low, 0, low.length);
    System.arraycopy(other.high, 0, high, 0, high.length);
    System.arraycopy(other.point, 0, point, 0, point.length);
    sums.copyFrom(other.sums);
    System.arraycopy(other.changed, 0, changed, 0, changed.length);
    parameters = other.parameters;
    version++;
  }

  /** Changes whenever a bound does. */
  public long version() {
    return version;
  }

  /** The inputs' exact values at the latest candidate event. */
  public double[] point() {
    for (int word = 0; word < changed.length; word++) {
      sums.noteChanges(word, changed[word]);
      while (changed[word] != 0) {
        int slot = word * Long.SIZE + Long.numberOfTrailingZeros(changed[word]);
        changed[word] &= changed[word] - 1;
        point[shared.slotInputs()[slot]] = shared.count(slot, counts) / scale;
      }
    }
    return point;
  }

  void setTime(double time) {
    point[kinetics.timeInput()] = time;
  }

  public double time() {
    return point[kinetics.timeInput()];
  }

  public SumValues sums() {
    return sums;
  }

  /**
   * Takes the parameters of a variant of the model. Reading a large matrix is slow, so it is done
   * once.
   */
  @SuppressWarnings("ReferenceEquality")
  void setParameters(Model variant) {
    if (variant != parameters) {
      parameters = variant;
      double[] inputs = kinetics.inputs(variant);
      IntStream.range(variant.size(), kinetics.timeInput())
          .forEach(input -> fix(input, inputs[input]));
      sums.setParameters(inputs);
    }
    version++;
  }

  /** Most events need no exact rate, so the point catches up only when it is asked for. */
  void noteChange(int slot) {
    changed[slot >>> 6] |= 1L << slot;
  }

  void noteAllChanged() {
    for (int slot = 0; slot < shared.slotInputs().length; slot++) {
      noteChange(slot);
    }
  }

  void setCountBounds(int slot, double least, double most) {
    low[shared.slotInputs()[slot]] = least / scale;
    high[shared.slotInputs()[slot]] = most / scale;
  }

  /**
   * Sets the amount of a compartment that one neighbour stands for, which is the solver's input.
   */
  public void seeEachAs(double amount) {
    fix(kinetics.solverInput(), amount);
  }

  /** Copies the bounds of some inputs, low and high in turn, and says whether that changed any. */
  public boolean copyBounds(int[] inputs, double[] into) {
    boolean moved = false;
    for (int k = 0; k < inputs.length; k++) {
      moved |= into[2 * k] != low[inputs[k]] || into[2 * k + 1] != high[inputs[k]];
      into[2 * k] = low[inputs[k]];
      into[2 * k + 1] = high[inputs[k]];
    }
    return moved;
  }

  /** Sets what an individual sees of a compartment. */
  public void see(int compartment, double amount) {
    fix(seenInput(kinetics, compartment), amount);
  }

  void fix(int input, double value) {
    low[input] = value;
    high[input] = value;
    point[input] = value;
  }

  /** Inputs with a trace in each empty compartment, where a rate reads 0/0. */
  double[] traced(double[] inputs) {
    double[] traced = inputs.clone();
    Arrays.setAll(
        traced,
        i ->
            inputs[i] == 0 && (i < kinetics.model().size() || i >= sumInput(kinetics))
                ? 1e-100
                : inputs[i]);
    return traced;
  }
}
