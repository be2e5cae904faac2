package epitwin.simulation.counts;

/** Consecutive events, each a flow and a time. The arrays are reused from batch to batch. */
public final class EventBatch {
  public static final int CAPACITY = 512;

  final int[] flows = new int[CAPACITY];
  final double[] times = new double[CAPACITY];
  int size;

  /** The batch is full at this size, which is below the capacity where a trigger may be near. */
  int limit = CAPACITY;

  void add(int flow, double time) {
    flows[size] = flow;
    times[size++] = time;
  }

  public int size() {
    return size;
  }

  public int flow(int event) {
    return flows[event];
  }

  public double time(int event) {
    return times[event];
  }
}
