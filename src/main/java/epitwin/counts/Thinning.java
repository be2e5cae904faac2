package epitwin.counts;

import epitwin.errors.ComputationException;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.storage.Archive;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Exact simulation by rejection, for what the generated loop cannot do: rates that depend on time,
 * many flows, and coupled individuals.
 *
 * <p>Interval arithmetic bounds each rate over a box of counts and a window of time. Candidates
 * come at the upper bounds, and each happens with the chance of its true rate against its bound. A
 * bound is renewed only when a count that it depends on leaves the box, or the window ends.
 */
final class Thinning {
  private static final double BOX_SHARE = 0.02;
  private static final double TOLERATED_CANDIDATES = 4;
  private static final double TOLERATED_SHARE = 0.25;
  private static final double SHORTEST_WINDOW = 1e-13;

  /** So many in a row show that the window was fitted to lower rates than those of now. */
  private static final int MOST_REJECTIONS = 32;

  private final Kinetics kinetics;
  private final Model model;
  private final Flow[] flows;
  private final double scale;
  private final @Nullable Coupling coupling;
  private final Box box;
  private final BoxedRate[] rates;
  private final int[][] dependents;
  private final int[] timed;
  private final int[] local;
  private final SumTree upper;
  private final double[] lower;
  private final double[] leastCounts;
  private final double[] mostCounts;
  private final LoopState state;
  private double boxShare = BOX_SHARE;
  private double window = 1;
  private long rejections;

  Thinning(CompiledModel compiled, double scale, LoopState state, @Nullable Coupling coupling) {
    this.kinetics = compiled.kinetics();
    this.model = kinetics.model();
    this.scale = scale;
    this.state = state;
    this.coupling = coupling;
    flows = model.flows().toArray(new Flow[0]);
    box = new Box(kinetics);
    rates = compiled.tapes().stream().map(BoxedRate::new).toArray(BoxedRate[]::new);
    local =
        IntStream.range(0, flows.length)
            .filter(j -> coupling != null && coupling.isLocal(j))
            .toArray();
    dependents =
        IntStream.rangeClosed(0, model.size())
            .mapToObj(slot -> compiled.dependents(input(slot)))
            .toArray(int[][]::new);
    timed = compiled.dependents(kinetics.timeInput());
    upper = new SumTree(flows.length);
    lower = new double[flows.length];
    leastCounts = new double[model.size() + 1];
    mostCounts = new double[model.size() + 1];
  }

  /** Starts afresh after the parameters or the counts have changed from outside. */
  void restart(Model parameters) {
    useParameters(parameters);
    IntStream.rangeClosed(0, model.size()).forEach(this::centre);
    openWindow();
    IntStream.range(0, flows.length).forEach(this::renew);
  }

  void exchange(Archive archive, Model parameters) {
    archive.fixed("least counts", leastCounts);
    archive.fixed("most counts", mostCounts);
    archive.fixed("low", box.low);
    archive.fixed("high", box.high);
    archive.fixed("point", box.point);
    boxShare = archive.value("share", boxShare);
    window = archive.value("window", window);
    rejections = archive.value("rejections", rejections);
    useParameters(parameters);
    IntStream.range(0, flows.length).forEach(this::renew);
  }

  private void useParameters(Model parameters) {
    double[] inputs = kinetics.inputs(parameters);
    IntStream.range(model.size(), kinetics.timeInput())
        .forEach(input -> box.fix(input, inputs[input]));
    box.version++;
  }

  /** Fills the batch up to {@code until}; true if it stopped only because the batch is full. */
  boolean run(double until) {
    while (state.batch.size < EventBatch.CAPACITY) {
      double next = state.time + state.hazardLeft / upper.total();
      double alarm = coupling == null ? Double.POSITIVE_INFINITY : coupling.nextAlarm();
      double stop = Math.min(alarm, box.high[kinetics.timeInput()]);
      boolean candidate = next <= stop;
      if ((candidate ? next : stop) > until) {
        return false;
      }
      state.time = candidate ? next : stop;
      state.hazardLeft = state.exponential.sample();
      box.point[kinetics.timeInput()] = state.time;
      if (candidate) {
        consider(upper.find(state.random.nextDouble() * upper.total()));
      } else if (coupling != null && stop == alarm) {
        fire(coupling.alarmFlow());
      } else {
        openWindow();
      }
    }
    return true;
  }

  private void consider(int flow) {
    if (flow < flows.length && accepts(flow)) {
      rejections = 0;
      fire(flow);
    } else if (++rejections >= MOST_REJECTIONS && timed.length > 0) {
      rejections = 0;
      openWindow();
    }
  }

  private boolean accepts(int flow) {
    double u = state.random.nextDouble() * upper.get(flow);
    if (coupling != null && coupling.isLocal(flow)) {
      return coupling.accepts(flow, box, u);
    }
    return u < lower[flow] || u < scale * checked(flow);
  }

  private double checked(int flow) {
    double rate = rates[flow].at(box);
    if (!(rate >= 0 && Double.isFinite(rate))) {
      throw new ComputationException(model.badRate(flows[flow], rate, state.time, box.point));
    }
    return rate;
  }

  private void fire(int index) {
    Flow flow = flows[index];
    if (coupling != null) {
      coupling.happen(index, state.time, box);
    }
    state.batch.flows[state.batch.size] = index;
    state.batch.times[state.batch.size++] = state.time;
    // A birth or a death changes the sum, in place of its missing end.
    int source = flow.isBirth() ? model.size() : flow.from();
    int target = flow.isDeath() ? model.size() : flow.to();
    boolean sourceLeft = add(source, flow.isBirth() ? 1 : -1);
    boolean targetLeft = add(target, flow.isDeath() ? -1 : 1);
    if (sourceLeft) {
      renewAll(dependents[source]);
    }
    if (targetLeft) {
      renewAll(dependents[target]);
    }
    renewAll(local);
  }

  /** Changes a count, and says whether it has left the box and got a new one. */
  private boolean add(int slot, int change) {
    double count = state.counts[slot] + change;
    state.counts[slot] = count;
    box.point[input(slot)] = count / scale;
    boolean left = count < leastCounts[slot] || count > mostCounts[slot];
    if (left) {
      centre(slot);
    }
    return left;
  }

  private void centre(int slot) {
    double count = state.counts[slot];
    double margin = Math.floor(boxShare * count);
    leastCounts[slot] = count - margin;
    mostCounts[slot] = count + margin;
    box.low[input(slot)] = leastCounts[slot] / scale;
    box.high[input(slot)] = mostCounts[slot] / scale;
    box.point[input(slot)] = count / scale;
    // Only the bounds of local flows are cached by version.
    for (int flow : dependents[slot]) {
      box.version += coupling != null && coupling.isLocal(flow) ? 1 : 0;
    }
  }

  private int input(int slot) {
    return slot < model.size() ? slot : Box.sumInput(kinetics);
  }

  /**
   * The longest window, up to twice the last or the time so far, in which few candidates are
   * wasted.
   */
  private void openWindow() {
    window = Math.min(2 * window, Math.max(1, state.time));
    while (!fitsWindow()) {
      window /= 2;
    }
    renewAll(timed);
  }

  private boolean fitsWindow() {
    box.fix(kinetics.timeInput(), state.time);
    box.high[kinetics.timeInput()] =
        timed.length == 0 ? Double.POSITIVE_INFINITY : state.time + window;
    box.version++;
    double least = 0;
    double most = 0;
    for (int flow : timed) {
      if (coupling != null && coupling.isLocal(flow)) {
        least += coupling.bound(flow, box, false);
        most += coupling.bound(flow, box, true);
      } else if (canFire(flow)) {
        rates[flow].bound(box);
        least += scale * rates[flow].least();
        most += scale * rates[flow].most();
      }
    }
    return window <= SHORTEST_WINDOW * Math.max(1, state.time)
        || (most - least) * window
            <= TOLERATED_CANDIDATES + TOLERATED_SHARE * Math.max(0, least) * window;
  }

  private void renewAll(int[] indices) {
    for (int flow : indices) {
      renew(flow);
    }
  }

  private void renew(int flow) {
    if (coupling != null && coupling.isLocal(flow)) {
      setUpper(flow, coupling.bound(flow, box, true));
    } else if (canFire(flow)) {
      BoxedRate rate = rates[flow];
      rate.bound(box);
      if (rate.least() < 0 && Double.isFinite(rate.most())) {
        checked(flow);
      }
      lower[flow] = scale * rate.least();
      setUpper(flow, scale * rate.most());
    } else {
      lower[flow] = 0;
      upper.set(flow, 0);
    }
  }

  private void setUpper(int flow, double bound) {
    if (Double.isFinite(bound)) {
      upper.set(flow, Math.max(0, bound));
    } else {
      narrow(flow);
    }
  }

  /** Where a bound is infinite, gives up the box's width and then the window's before failing. */
  private void narrow(int flow) {
    if (boxShare > 0) {
      boxShare = 0;
      IntStream.rangeClosed(0, model.size()).forEach(this::centre);
    } else if (timed.length > 0 && window > SHORTEST_WINDOW * Math.max(1, state.time)) {
      window /= 4;
      fitsWindow();
    } else {
      throw new ComputationException(
          model.badRate(flows[flow], Double.POSITIVE_INFINITY, state.time, box.point));
    }
    box.version++;
    IntStream.range(0, flows.length).forEach(this::renew);
  }

  /** A flow with own clocks fires only when one rings, and none leaves an empty compartment. */
  private boolean canFire(int flow) {
    return flows[flow].dwell() == null
        && (flows[flow].isBirth() || state.counts[flows[flow].from()] > 0);
  }
}
