package epitwin.simulation.counts;

import epitwin.model.Model;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The inputs of the rates at each event, for whoever goes through a batch after it has happened.
 */
public final class FollowedCounts {
  private final CompiledModel compiled;
  private final StateBounds box;
  private final double[] counts;
  private final OperandSampler operands;
  private final CountChange[] changes;
  private final int[][] totalsChanged;
  private boolean keepsPoint;

  public FollowedCounts(CompiledModel compiled, double scale) {
    this.compiled = compiled;
    counts = new double[compiled.kinetics().model().size() + 1];
    box = new StateBounds(compiled, scale, counts);
    operands = new OperandSampler(compiled.sums(), box, counts);
    changes = compiled.changes();
    totalsChanged =
        IntStream.range(0, changes.length)
            .mapToObj(compiled::totalsChangedBy)
            .toArray(int[][]::new);
    keepsPoint =
        IntStream.range(0, compiled.sums().operands().size())
            .anyMatch(operand -> box.sums().innerSums(operand).length > 0);
  }

  /** Has the box's point follow every event, for one who reads more than the {@link #operands}. */
  public void keepPoint() {
    keepsPoint = true;
  }

  public OperandSampler operands() {
    return operands;
  }

  public int count(int compartment) {
    return (int) counts[compartment];
  }

  public void setParameters(Model parameters) {
    box.setParameters(parameters);
    operands.noteParameters();
  }

  /** Takes the count of each compartment. */
  public void reset(IntToDoubleFunction count) {
    Arrays.setAll(
        counts,
        slot ->
            slot < counts.length - 1
                ? count.applyAsDouble(slot)
                : Arrays.stream(counts, 0, slot).sum());
    box.noteAllChanged();
    operands.forgetCounts();
  }

  public void fire(int flow) {
    CountChange change = changes[flow];
    change.apply(1, counts);
    follow(change.firstSlot(), counts[change.firstSlot()]);
    follow(change.secondSlot(), counts[change.secondSlot()]);
    for (int slot : totalsChanged[flow]) {
      follow(slot, compiled.sums().count(slot, counts));
    }
  }

  private void follow(int slot, double count) {
    if (keepsPoint) {
      box.noteChange(slot);
    }
    operands.follow(slot, count);
  }

  /** Its point is of use only after {@link #keepPoint}. */
  public StateBounds at(double time) {
    box.setTime(time);
    return box;
  }
}
