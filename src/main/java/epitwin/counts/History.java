package epitwin.counts;

import epitwin.model.Model;
import epitwin.storage.Archive;
import java.util.OptionalDouble;

/** What a run remembers of its events: the flows' totals, the peak and the end of the infection. */
public final class History {
  private static final int INDEX_BITS = Integer.numberOfTrailingZeros(EventBatch.CAPACITY);

  private final int[] infectedChange;
  private final long[] totals;
  private long infected;
  private long peak;
  private double peakTime;
  private double lastChangeTime;

  History(Model model, long[] start) {
    infectedChange =
        model.flows().stream()
            .mapToInt(flow -> model.infected().stream().mapToInt(flow::change).sum())
            .toArray();
    totals = new long[infectedChange.length];
    infected = model.infected().stream().mapToLong(i -> start[i]).sum();
    peak = infected;
  }

  /** How often the flow has fired. */
  public long total(int flow) {
    return totals[flow];
  }

  /** How many individuals are infected now. */
  public long infected() {
    return infected;
  }

  /** The most that were ever infected at once, between output times too. */
  public long peak() {
    return peak;
  }

  /** When the peak was first reached. */
  public double peakTime() {
    return peakTime;
  }

  /** When the last infected individual ceased to be so, if nobody is infected now. */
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

  void exchange(Archive archive) {
    archive.fixed("totals", totals);
    infected = archive.value("infected", infected);
    peak = archive.value("peak", peak);
    peakTime = archive.value("peak time", peakTime);
    lastChangeTime = archive.value("last change", lastChangeTime);
  }

  void add(EventBatch batch) {
    // A rise and its index share one int, so that one branch-free maximum finds both.
    int rise = 0;
    int best = 0;
    for (int i = 0; i < batch.size; i++) {
      int flow = batch.flows[i];
      totals[flow]++;
      rise += infectedChange[flow];
      best = Math.max(best, (rise << INDEX_BITS) + (EventBatch.CAPACITY - 1 - i));
    }
    if (infected + (best >> INDEX_BITS) > peak) {
      peak = infected + (best >> INDEX_BITS);
      peakTime = batch.times[EventBatch.CAPACITY - 1 - (best & (EventBatch.CAPACITY - 1))];
    }
    boolean wasPresent = infected > 0 || best >> INDEX_BITS > 0;
    infected += rise;
    for (int i = batch.size - 1; infected == 0 && wasPresent && i >= 0; i--) {
      if (infectedChange[batch.flows[i]] != 0) {
        lastChangeTime = batch.times[i];
        break;
      }
    }
  }
}
