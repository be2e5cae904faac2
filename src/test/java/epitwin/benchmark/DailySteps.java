package epitwin.benchmark;

import sim.engine.SimState;
import sim.engine.Steppable;

/** A conventional MASON model of the closed SEIR, in which each person is a Steppable. */
final class DailySteps extends SimState {
  private final int[] counts = new int[4];
  private final double[] chances = {0, 1 - Math.exp(-0.2), 1 - Math.exp(-0.2), 0};

  DailySteps(long seed) {
    super(seed);
  }

  /** The number recovered at the end. */
  int play(int people, int days) {
    start();
    schedule.scheduleRepeating(0, 0, state -> chances[0] = 1 - Math.exp(-0.5 * counts[2] / people));
    for (int i = 0; i < people; i++) {
      schedule.scheduleRepeating(0, 1, new Agent(i < people / 1000 ? 2 : 0));
    }
    for (int day = 0; day < days; day++) {
      schedule.step(this);
    }
    return counts[3];
  }

  private final class Agent implements Steppable {
    private int stage;

    Agent(int stage) {
      this.stage = stage;
      counts[stage]++;
    }

    @Override
    public void step(SimState state) {
      if (random.nextDouble() < chances[stage]) {
        counts[stage++]--;
        counts[stage]++;
      }
    }
  }
}
