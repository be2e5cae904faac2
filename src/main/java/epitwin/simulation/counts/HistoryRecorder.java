package epitwin.simulation.counts;

import epitwin.base.storage.Archive;
import epitwin.model.Model;
import epitwin.simulation.run.RunHistory;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Keeps a run's history up to date: the flows' totals, the peak and the end of the infection. */
final class HistoryRecorder implements RunHistory {
  private static final int INDEX_BITS = Integer.numberOfTrailingZeros(EventBatch.CAPACITY);
  private static final int LAST_INDEX = EventBatch.CAPACITY - 1;

  private final Model model;
  private final int[] infectedChange;
  private final long[] totals;
  private long infected;
  private long peak;
  private double peakTime;
  private double lastChangeTime;

  HistoryRecorder(CompiledModel compiled) {
    model = compiled.kinetics().model();
    infectedChange = compiled.prevalenceChanges();
    totals = new long[infectedChange.length];
  }

  void start(long[] counts) {
    Arrays.fill(totals, 0);
    infected = 0;
    for (int k = 0; k < model.infected().size(); k++) {
      infected += counts[model.infected().get(k)];
    }
    peak = infected;
    peakTime = 0;
    lastChangeTime = 0;
  }

  @Override
  public long total(int flow) {
    return totals[flow];
  }

  @Override
  public long infected() {
    return infected;
  }

  @Override
  public long peak() {
    return peak;
  }

  @Override
  public double peakTime() {
    return peakTime;
  }

  @Override
  public OptionalDouble extinctionTime() {
    return infected == 0 ? OptionalDouble.of(lastChangeTime) : OptionalDouble.empty();
  }

  /** Notes a leap in which each flow fired so many times. */
  void leap(double[] firings, double time) {
    long change = 0;
    for (int j = 0; j < firings.length; j++) {
      totals[j] += (long) firings[j];
      change += infectedChange[j] * (long) firings[j];
    }
    jump(change, time);
    notePeak(time);
  }

  /** Notes that a flow has fired so many times in a lane. {@link #leaveLane} must follow. */
  void addFirings(int flow, long firings) {
    totals[flow] += firings;
    infected += infectedChange[flow] * firings;
  }

  /**
   * Takes what a lane has seen of the infected.
   *
   * @param lastPresent the time of its last event that found anybody infected, or NaN
   */
  void leaveLane(long highest, double timeOfHighest, double lastPresent) {
    peak = highest;
    peakTime = timeOfHighest;
    lastChangeTime = infected == 0 && lastPresent >= 0 ? lastPresent : lastChangeTime;
  }

  /** Notes that an event has changed the number infected. */
  void jump(long change, double time) {
    infected += change;
    lastChangeTime = change == 0 ? lastChangeTime : time;
  }

  /** Comes after all of a moment's events, since the states between them never exist. */
  void notePeak(double time) {
    peakTime = infected > peak ? time : peakTime;
    peak = Math.max(peak, infected);
  }

  void add(EventBatch batch) {
    int rise = 0;
    int best = 0;
    for (int i = 0; i < batch.size; i++) {
      int flow = batch.flows[i];
      totals[flow]++;
      rise += infectedChange[flow];
      best = Math.max(best, rank(rise, i));
    }
    if (infected + riseOf(best) > peak) {
      peak = infected + riseOf(best);
      peakTime = batch.times[eventOf(best)];
    }
    boolean wasPresent = infected > 0 || riseOf(best) > 0;
    infected += rise;
    for (int i = batch.size - 1; infected == 0 && wasPresent && i >= 0; i--) {
      if (infectedChange[batch.flows[i]] != 0) {
        lastChangeTime = batch.times[i];
        break;
      }
    }
  }

  /** One int that is highest for the first of the highest rises, so that a maximum finds both. */
  private static int rank(int rise, int event) {
    return (rise << INDEX_BITS) + (LAST_INDEX - event);
  }

  private static int riseOf(int rank) {
    return rank >> INDEX_BITS;
  }

  private static int eventOf(int rank) {
    return LAST_INDEX - (rank & LAST_INDEX);
  }

  void copyFrom(HistoryRecorder other) {
    System.arraycopy(other.totals, 0, totals, 0, totals.length);
    infected = other.infected;
    peak = other.peak;
    peakTime = other.peakTime;
    lastChangeTime = other.lastChangeTime;
  }

  void save(Archive archive) {
    archive.put("totals", totals);
    archive.put("infected", infected);
    archive.put("peak", peak);
    archive.putDoubles("peak time", peakTime);
    archive.putDoubles("last change", lastChangeTime);
  }

  void restore(Archive archive) {
    archive.fill("totals", totals);
    infected = archive.whole("infected");
    peak = archive.whole("peak");
    peakTime = archive.number("peak time");
    lastChangeTime = archive.number("last change");
  }
}
