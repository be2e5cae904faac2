package epitwin.simulation.counts;

import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import epitwin.simulation.run.RunHistory;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Advances several runs of the counts together, an event each at every step, in the lanes of the
 * processor's vectors. For one thread.
 *
 * <p>A step writes into a second set of arrays. A run that cannot take it, because it has reached
 * the time or needs care, is therefore still whole in the first. It leaves its lane and does that
 * part by itself, and a waiting run takes the lane.
 */
final class Lanes {
  /** Fewer runs are quicker one by one. */
  static final int FEWEST = 4;

  /**
   * After so many steps each run fires a batch by itself, which is where it notices that it has
   * exploded.
   */
  private static final long STEPS_BETWEEN_CHECKS = 1 << 16;

  private final LaneLayout layout;
  private final LaneKernel kernel;
  private final CountChange[] changes;
  private final CountRun[] occupants = new CountRun[LaneLayout.LANES];
  private final long[] entered = new long[LaneLayout.LANES];
  private final int[] slow = new int[LaneLayout.LANES];
  private final double[] fixed;
  private final RandomStream random = new RandomStream(RunAddress.Purpose.EVENTS);
  private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(random);
  private double[] before;
  private double[] after;
  private long[] words = new long[LaneLayout.WORDS];
  private long[] nextWords = new long[LaneLayout.WORDS];
  private Iterator<CountRun> waiting = Collections.emptyIterator();
  private double goal;
  private int occupied;
  private long steps;

  Lanes(LaneLayout layout, LaneKernel kernel, CountChange[] changes) {
    this.layout = layout;
    this.kernel = kernel;
    this.changes = changes;
    before = layout.newChanging();
    after = layout.newChanging();
    fixed = layout.newFixed();
  }

  /** Leaves each run as its own {@link Run#advanceTo} would. */
  void advance(List<CountRun> runs, double time) {
    waiting = runs.iterator();
    goal = time;
    for (occupied = 0; occupied < LaneLayout.LANES && admit(occupied); ) {
      occupied++;
    }
    swap();
    while (occupied >= FEWEST) {
      step();
      if (steps % STEPS_BETWEEN_CHECKS == 0) {
        check();
      }
    }
    for (int lane = 0; lane < occupied; lane++) {
      leave(lane);
      occupants[lane].advanceTo(time);
    }
  }

  private void step() {
    kernel.draw(words, nextWords, fixed, occupied);
    kernel.fire(before, after, fixed, nextWords, occupied);
    // From the last lane down, so that a lane is done before it is moved into a gap.
    for (int k = drawWaits(nextWords, after, occupied, slow) - 1; k >= 0; k--) {
      int lane = slow[k];
      if (nextWords[LaneLayout.WAIT_BITS + lane] == LaneLayout.STOPPED) {
        replace(lane, 1);
      } else {
        drawWaitSlowly(lane);
      }
    }
    steps++;
    swap();
  }

  /** Lists the lanes for which the quick case does not hold, and returns their number. */
  private static int drawWaits(long[] words, double[] changing, int lanes, int[] slow) {
    int count = 0;
    for (int lane = 0; lane < lanes; lane++) {
      long bits = words[LaneLayout.WAIT_BITS + lane];
      changing[LaneLayout.HAZARD_LEFT + lane] = ZigguratLayers.exponential(bits);
      if (!ZigguratLayers.suffice(bits)) {
        slow[count++] = lane;
      }
    }
    return count;
  }

  private void drawWaitSlowly(int lane) {
    random.load(words, lane, LaneLayout.LANES);
    random.nextLong();
    after[LaneLayout.HAZARD_LEFT + lane] = exponential.sample();
    random.store(nextWords, lane, LaneLayout.LANES);
  }

  private void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    for (int lane = occupied - 1; lane >= 0; lane--) {
      replace(lane, EventBatch.CAPACITY);
    }
    steps++;
    swap();
  }

  private void swap() {
    double[] spare = before;
    before = after;
    after = spare;
    long[] spareWords = words;
    words = nextWords;
    nextWords = spareWords;
  }

  /** Lets a lane's run fire some events by itself, and fills the lane for the next step. */
  private void replace(int lane, int events) {
    leave(lane);
    if (occupants[lane].approach(goal, events)) {
      enter(lane, occupants[lane], steps + 1);
    } else if (!admit(lane)) {
      occupied--;
      move(occupied, lane);
    } else {
      entered[lane]++;
    }
  }

  /** Gives a lane to the next waiting run, and says whether there was one. */
  private boolean admit(int lane) {
    while (waiting.hasNext()) {
      CountRun run = waiting.next();
      if (run.approach(goal, 0)) {
        enter(lane, run, steps);
        return true;
      }
    }
    return false;
  }

  private void enter(int lane, CountRun run, long step) {
    LoopState state = run.process().state();
    RunHistory history = run.history();
    occupants[lane] = run;
    entered[lane] = step;
    after[LaneLayout.TIME + lane] = state.time;
    after[LaneLayout.HAZARD_LEFT + lane] = state.hazardLeft;
    after[LaneLayout.INFECTED + lane] = (double) history.infected();
    after[LaneLayout.PEAK + lane] = (double) history.peak();
    after[LaneLayout.PEAK_TIME + lane] = history.peakTime();
    after[LaneLayout.LAST_PRESENT + lane] = Double.NaN;
    for (int flow = 0; flow < changes.length - 1; flow++) {
      after[LaneLayout.firingsUpTo(flow) + lane] = 0;
    }
    int[] slots = layout.slotsRead();
    for (int k = 0; k < slots.length; k++) {
      after[layout.count(k) + lane] = state.counts[slots[k]];
    }
    fixed[LaneLayout.UNTIL + lane] = run.horizon(goal);
    for (int k = 0; k < state.coefficients.length; k++) {
      fixed[LaneLayout.coefficient(k) + lane] = state.coefficients[k];
    }
    state.random.store(nextWords, lane, LaneLayout.LANES);
  }

  /** Hands back to its run what a lane held before this step. */
  private void leave(int lane) {
    LoopState state = occupants[lane].process().state();
    HistoryRecorder history = occupants[lane].process().history();
    state.time = before[LaneLayout.TIME + lane];
    state.hazardLeft = before[LaneLayout.HAZARD_LEFT + lane];
    state.random.load(words, lane, LaneLayout.LANES);
    double earlier = 0;
    for (int flow = 0; flow < changes.length; flow++) {
      double upTo =
          flow < changes.length - 1
              ? before[LaneLayout.firingsUpTo(flow) + lane]
              : (double) (steps - entered[lane]);
      changes[flow].apply(upTo - earlier, state.counts);
      history.addFirings(flow, (long) (upTo - earlier));
      earlier = upTo;
    }
    history.leaveLane(
        (long) before[LaneLayout.PEAK + lane],
        before[LaneLayout.PEAK_TIME + lane],
        before[LaneLayout.LAST_PRESENT + lane]);
  }

  private void move(int from, int to) {
    occupants[to] = occupants[from];
    entered[to] = entered[from];
    for (int row = 0; row < after.length; row += LaneLayout.LANES) {
      after[row + to] = after[row + from];
    }
    for (int row = 0; row < fixed.length; row += LaneLayout.LANES) {
      fixed[row + to] = fixed[row + from];
    }
    for (int row = 0; row < LaneLayout.WAIT_BITS; row += LaneLayout.LANES) {
      nextWords[row + to] = nextWords[row + from];
    }
  }
}
