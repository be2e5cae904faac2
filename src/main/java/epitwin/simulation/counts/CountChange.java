package epitwin.simulation.counts;

import epitwin.model.Flow;
import epitwin.model.Model;

/**
 * What one firing of a flow does to the counts. This is the only statement of that rule.
 *
 * <p>The counts have a slot for each compartment and a last one for their sum. A birth or a death
 * changes the sum in place of its missing end, so every flow changes exactly two slots.
 */
record CountChange(int firstSlot, int firstStep, int secondSlot, int secondStep) {
  static CountChange of(Flow flow, int compartments) {
    return new CountChange(
        flow.isBirth() ? compartments : flow.from(), flow.isBirth() ? 1 : -1,
        flow.isDeath() ? compartments : flow.to(), flow.isDeath() ? -1 : 1);
  }

  /** By flow. */
  static CountChange[] of(Model model) {
    return model.flows().stream().map(flow -> of(flow, model.size())).toArray(CountChange[]::new);
  }

  void apply(double firings, double[] counts) {
    counts[firstSlot] += firstStep * firings;
    counts[secondSlot] += secondStep * firings;
  }

  /** What one firing adds to a slot: -1, 0 or 1. */
  int step(int slot) {
    return slot == firstSlot ? firstStep : slot == secondSlot ? secondStep : 0;
  }
}
