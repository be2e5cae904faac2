package epitwin.model;

import epitwin.base.storage.Archive;
import java.util.Arrays;

/** What a run remembers of each event with a condition. */
public final class TriggerMemory {
  private static final long FALSE = 0;
  private static final long TRUE = 1;
  private static final long SPENT = 2;

  private final long[] states;

  TriggerMemory(int triggers) {
    states = new long[triggers];
  }

  boolean wasTrue(int trigger) {
    return states[trigger] == TRUE;
  }

  /** Whether it was for one time only, and has fired. */
  boolean isSpent(int trigger) {
    return states[trigger] == SPENT;
  }

  void note(int trigger, boolean holds, boolean once) {
    states[trigger] = !holds ? FALSE : once ? SPENT : TRUE;
  }

  public void clear() {
    Arrays.fill(states, FALSE);
  }

  public void copyFrom(TriggerMemory other) {
    System.arraycopy(other.states, 0, states, 0, states.length);
  }

  public TriggerMemory copy() {
    TriggerMemory copy = new TriggerMemory(states.length);
    copy.copyFrom(this);
    return copy;
  }

  public void save(Archive archive) {
    archive.put("triggers", states);
  }

  public void restore(Archive archive) {
    if (states.length > 0) {
      archive.fill("triggers", states);
    }
  }
}
