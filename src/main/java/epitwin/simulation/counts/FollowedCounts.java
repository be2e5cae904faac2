package epitwin.simulation.counts;

import epitwin.model.Model;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The inputs of the rates at each event, for whoever goes through a batch after it has happened.
 */
public final class FollowedCounts {
  private final CompiledModel compiled;
  private final StateBounds box;
  private final double[] counts;

  public FollowedCounts(CompiledModel compiled, double scale) {
    this.compiled = compiled;
    counts = new double[compiled.kinetics().model().size() + 1];
    box = new StateBounds(compiled, scale, counts);
  }

  public void setParameters(Model parameters) {
    box.setParameters(parameters);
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
  }

  public void fire(int flow) {
    CountChange change = compiled.changes()[flow];
    change.apply(1, counts);
    box.noteChange(change.firstSlot());
    box.noteChange(change.secondSlot());
    for (int slot : compiled.totalsChangedBy(flow)) {
      box.noteChange(slot);
    }
  }

  /** Only the point of these bounds is kept. */
  public StateBounds at(double time) {
    box.setTime(time);
    return box;
  }
}
