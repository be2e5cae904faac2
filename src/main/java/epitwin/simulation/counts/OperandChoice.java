package epitwin.simulation.counts;

import org.apache.commons.rng.UniformRandomProvider;

/** A way to draw one of the terms of the {@link SharedSums}. */
public interface OperandChoice {
  /** An operand of a sum, in proportion to its part in it, or -1 if none has any. */
  int draw(int sum, UniformRandomProvider random);
}
