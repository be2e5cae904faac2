package epitwin.simulation.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Runs of one scenario on one thread, which an engine may advance more quickly together. Each comes
 * out as it would alone.
 */
public interface RunGroup {
  /**
   * A run of the group, counted from 0. It is made when it is first asked for, and has not been
   * started then.
   */
  Run get(int index);

  /**
   * Advances each of the first so many runs, as {@link Run#advanceTo} does. If one fails, the
   * others may stand anywhere.
   */
  void advanceTo(double time, int runs);

  /** A group whose runs gain nothing by company. */
  static RunGroup of(Supplier<Run> maker) {
    List<Run> members = new ArrayList<>();
    return new RunGroup() {
      @Override
      public Run get(int index) {
        while (members.size() <= index) {
          members.add(maker.get());
        }
        return members.get(index);
      }

      @Override
      public void advanceTo(double time, int runs) {
        for (int k = 0; k < runs; k++) {
          members.get(k).advanceTo(time);
        }
      }
    };
  }
}
