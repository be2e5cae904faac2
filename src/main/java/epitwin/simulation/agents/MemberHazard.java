package epitwin.simulation.agents;

import epitwin.base.errors.ComputationException;
import epitwin.base.expression.Tape;
import epitwin.model.Flow;
import epitwin.model.InvalidRate;
import epitwin.model.Model;
import epitwin.simulation.counts.BoundedRate;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.StateBounds;

/** One flow's hazard for the individual whose neighbours a {@link StateBounds} has been shown. */
final class MemberHazard {
  private final Model model;
  private final Flow flow;
  private final BoundedRate rate;
  private final int[] sumsRead;

  MemberHazard(CompiledModel compiled, int flow, Tape hazard) {
    model = compiled.kinetics().model();
    this.flow = model.flows().get(flow);
    rate = new BoundedRate(hazard);
    sumsRead = compiled.sums().readBy(hazard);
  }

  /** Finds {@link #least} and {@link #most} over the box. */
  void bound(StateBounds box) {
    rate.bound(box);
    if (rate.least() < 0) {
      at(box);
    }
  }

  /** The same, but it only says whether the bounds are finite and at least 0. */
  boolean boundIfSound(StateBounds box) {
    rate.bound(box);
    return rate.least() >= 0 && Double.isFinite(rate.most());
  }

  double least() {
    return Math.max(0, rate.least());
  }

  double most() {
    return Math.max(0, rate.most());
  }

  /**
   * @throws ComputationException if it is negative or not finite
   */
  double at(StateBounds box) {
    box.sums().evaluate(sumsRead);
    double hazard = rate.at(box);
    if (!(hazard >= 0 && Double.isFinite(hazard))) {
      throw new ComputationException(
          InvalidRate.message(model, flow, hazard, box.time(), box.point()));
    }
    return hazard;
  }
}
