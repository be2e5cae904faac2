package epitwin.simulation.agents;

import epitwin.base.storage.Archive;
import java.util.Arrays;

/** The earliest own clock of each individual, in a binary heap that knows where each place is. */
final class ClockQueue {
  private double[] times = new double[16];
  private int[] places = new int[16];
  private int[] flows = new int[16];

  /** A place's index in the heap plus 1, or 0. */
  private int[] positions = {};

  private int size;

  void clear() {
    Arrays.fill(positions, 0);
    size = 0;
  }

  double firstTime() {
    return size == 0 ? Double.POSITIVE_INFINITY : times[0];
  }

  int firstPlace() {
    return places[0];
  }

  int firstFlow() {
    return flows[0];
  }

  void add(int place, double time, int flow) {
    if (place >= positions.length) {
      positions = Arrays.copyOf(positions, Population.grown(place));
    }
    if (size == times.length) {
      times = Arrays.copyOf(times, Population.grown(size));
      places = Arrays.copyOf(places, times.length);
      flows = Arrays.copyOf(flows, times.length);
    }
    settle(size++, place, time, flow);
  }

  /** The flow of a place that has a clock. */
  int flowOf(int place) {
    return flows[positions[place] - 1];
  }

  /** Lets a place's clock ring for another flow. */
  void redirect(int place, int flow) {
    flows[positions[place] - 1] = flow;
  }

  void cancel(int place) {
    int index = place < positions.length ? positions[place] - 1 : -1;
    if (index >= 0) {
      positions[place] = 0;
      if (index < --size) {
        settle(index, places[size], times[size], flows[size]);
      }
    }
  }

  void save(Archive archive) {
    archive.putDoubles("times", Arrays.copyOf(times, size));
    archive.put("places", Arrays.copyOf(places, size));
    archive.put("flows", Arrays.copyOf(flows, size));
  }

  void restore(Archive archive) {
    double[] savedTimes = archive.doubles("times");
    int[] savedPlaces = archive.ints("places");
    int[] savedFlows = archive.ints("flows");
    clear();
    for (int i = 0; i < savedTimes.length; i++) {
      add(savedPlaces[i], savedTimes[i], savedFlows[i]);
    }
  }

  /** Puts an entry into the hole at an index, after moving the hole up or down to suit it. */
  private void settle(int hole, int place, double time, int flow) {
    int index = hole;
    for (; index > 0 && times[parent(index)] > time; index = parent(index)) {
      copy(parent(index), index);
    }
    for (int child = firstChild(index); child < size; child = firstChild(index)) {
      int earlier = child + 1 < size && times[child + 1] < times[child] ? child + 1 : child;
      if (times[earlier] >= time) {
        break;
      }
      copy(earlier, index);
      index = earlier;
    }
    put(index, place, time, flow);
  }

  private void copy(int from, int to) {
    put(to, places[from], times[from], flows[from]);
  }

  private void put(int index, int place, double time, int flow) {
    times[index] = time;
    places[index] = place;
    flows[index] = flow;
    positions[place] = index + 1;
  }

  private static int parent(int index) {
    return (index - 1) / 2;
  }

  private static int firstChild(int index) {
    return 2 * index + 1;
  }
}
