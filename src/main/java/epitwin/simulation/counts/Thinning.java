package epitwin.simulation.counts;

import epitwin.base.errors.ComputationException;
import epitwin.base.storage.Archive;
import epitwin.model.Flow;
import epitwin.model.InvalidRate;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.simulation.run.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Exact simulation by thinning (Lewis and Shedler 1979), with the bounds of the rejection-based SSA
 * (Thanh, Priami and Zunino 2014). It serves for what the generated loop cannot do: rates that
 * depend on time, many flows, and coupled individuals.
 *
 * <p>Interval arithmetic bounds each rate over a box of counts and a window of time. Candidates
 * come at the upper bounds, and each happens with the chance of its true rate against its bound. A
 * bound is renewed only when a count that it depends on leaves the box, or the window ends.
 */
final class Thinning implements ExactMethod {

  private static final double TOLERATED_CANDIDATES = 4;
  private static final double TOLERATED_SHARE = 0.25;
  private static final double SHORTEST_WINDOW = 1e-13;

  /** So many in a row show that the window or the box is too wide for the rates of now. */
  private static final int MOST_REJECTIONS = 32;

  private final Kinetics kinetics;
  private final Model model;
  private final Flow[] flows;
  private final CountChange[] changes;
  private final double scale;
  private final @Nullable IndividualHazards hazards;
  private final StateBounds box;
  private final BoundedRate[] rates;
  private final int[][] dependents;
  private final int[] timed;
  private final int[] local;
  private final Candidates upper;
  private final double[] lower;
  private final CountBox counts;
  private final SumBounds sums;

  // By flow: the sums that its rate reads, and the slots of the strata whose totals it changes.
  private final int[][] sumsRead;
  private final int[][] totalsChanged;
  private final LoopState state;

  private double window = 1;
  private long rejections;

  Thinning(
      CompiledModel compiled, double scale, LoopState state, @Nullable IndividualHazards hazards) {
    this.kinetics = compiled.kinetics();
    this.model = kinetics.model();
    this.scale = scale;
    this.state = state;
    this.hazards = hazards;
    flows = model.flows().toArray(new Flow[0]);
    changes = compiled.changes();
    box = new StateBounds(compiled, scale, state.counts);
    rates = compiled.tapes().stream().map(BoundedRate::new).toArray(BoundedRate[]::new);
    local =
        IntStream.range(0, flows.length)
            .filter(j -> hazards != null && hazards.isLocal(j))
            .toArray();
    SharedSums shared = compiled.sums();
    dependents =
        Arrays.stream(shared.slotInputs()).mapToObj(compiled::dependents).toArray(int[][]::new);
    int[][] readers =
        IntStream.range(0, shared.size())
            .mapToObj(sum -> compiled.dependents(shared.input(sum)))
            .toArray(int[][]::new);
    sums = new SumBounds(shared, box, sum -> renewAll(readers[sum]));
    sumsRead = compiled.tapes().stream().map(shared::readBy).toArray(int[][]::new);
    totalsChanged =
        IntStream.range(0, flows.length).mapToObj(compiled::totalsChangedBy).toArray(int[][]::new);
    timed = compiled.dependents(kinetics.timeInput());
    counts = new CountBox(compiled, box, state.counts);
    upper = counts.isStratified() ? new TicketTable(flows.length) : new SumTree(flows.length);
    lower = new double[flows.length];
  }

  @Override
  public void forgetTuning() {
    counts.widen();
    window = 1;
    rejections = 0;
  }

  @Override
  public void restart(Model parameters) {
    box.setParameters(parameters);
    counts.centreAll();
    sums.restart();
    upper.clear();
    openWindow();
    IntStream.range(0, flows.length).forEach(this::renew);
  }

  @Override
  public void copyFrom(ExactMethod method) {
    Thinning other = (Thinning) method;
    counts.copyFrom(other.counts);
    sums.copyFrom(other.sums);
    System.arraycopy(other.lower, 0, lower, 0, lower.length);
    upper.copyFrom(other.upper);
    box.copyFrom(other.box);

    window = other.window;
    rejections = other.rejections;
  }

  @Override
  public void save(Archive process) {
    Archive archive = process.part("thinning");
    counts.save(archive);
    sums.save(archive);
    upper.save(archive);
    archive.putDoubles("low", box.low);
    archive.putDoubles("high", box.high);
    archive.putDoubles("point", box.point());

    archive.putDoubles("window", window);
    archive.put("rejections", rejections);
  }

  @Override
  public void restore(Archive process, Model parameters, double now) {
    Archive archive = process.part("thinning");

    archive.fill("low", box.low);
    archive.fill("high", box.high);
    archive.fill("point", box.point());

    window = archive.number("window");
    rejections = archive.whole("rejections");
    box.setParameters(parameters);
    counts.restore(archive);
    sums.restore(archive);
    IntStream.range(0, flows.length).forEach(this::renew);
    upper.restore(archive);
  }

  /** Fills the batch up to {@code until}; true if it stopped only because the batch is full. */
  @Override
  public boolean run(double until) {
    while (state.batch.size < state.batch.limit) {
      if (hazards == null && fireSureEvents(Math.min(until, box.high[kinetics.timeInput()]))) {
        continue;
      }
      double total = upper.total();
      double next = state.time + state.hazardLeft / total;
      double alarm = hazards == null ? Double.POSITIVE_INFINITY : hazards.nextAlarm();
      double windowEnd = box.high[kinetics.timeInput()];
      double stop = alarm <= windowEnd ? alarm : windowEnd;
      boolean candidate = next <= stop;
      if ((candidate ? next : stop) > until) {
        return false;
      }
      if (candidate) {
        restartWait(next);
        int flow = upper.draw(state.random);
        consider(flow, flow < flows.length ? upper.height(flow, state.random) : 0);
      } else if (hazards != null && stop == alarm) {
        ring(hazards, alarm, total);
      } else {
        restartWait(stop);
        openWindow();
      }
    }
    return true;
  }

  private void restartWait(double now) {
    state.restartWait(now);
    box.setTime(now);
  }

  /**
   * The same process in a lean loop, for as long as candidates lie under their lower bounds and
   * leave the counts in the box, as most do. It says whether it met any candidate.
   */
  private boolean fireSureEvents(double stop) {
    EventBatch batch = state.batch;
    RandomStream random = state.random;
    double total = upper.total();
    int first = batch.size;
    while (batch.size < batch.limit) {
      double next = state.time + state.hazardLeft / total;
      if (!(next <= stop)) {
        break;
      }
      state.restartWait(next);
      int flow = upper.draw(random);
      double height = flow < flows.length ? upper.height(flow, random) : 0;
      if (!(flow < flows.length && height < lower[flow] && counts.applyInside(flow))) {
        box.setTime(next);
        consider(flow, height);
        return true;
      }
      rejections = 0;
      batch.add(flow, next);
    }
    box.setTime(state.time);
    return batch.size > first;
  }

  /** The wait for the next candidate goes on, less the hazard that has built up. */
  private void ring(IndividualHazards individuals, double alarm, double total) {
    double left = state.hazardLeft - (alarm - state.time) * total;
    state.hazardLeft = left > 0 ? left : Double.MIN_NORMAL;
    state.time = alarm;
    box.setTime(alarm);
    if (!individuals.changeContacts(state.time, this::renew)) {
      fire(individuals.alarmFlow());
    }
  }

  private void consider(int flow, double height) {
    if (flow < flows.length && accepts(flow, height)) {
      rejections = 0;
      fire(flow);
    } else if (++rejections >= MOST_REJECTIONS) {
      rejections = 0;
      tighten();
    }
  }

  private void tighten() {
    if (counts.isStratified()) {
      counts.shrink();
      sums.restart();
      IntStream.range(0, flows.length).forEach(this::renew);
    }
    if (timed.length > 0) {
      openWindow();
    }
  }

  private boolean accepts(int flow, double u) {
    if (hazards != null && hazards.isLocal(flow)) {
      return hazards.accepts(flow, box, u);
    }
    return u < lower[flow] || (u < upper.get(flow) && u < scale * checked(flow));
  }

  private double checked(int flow) {
    box.sums().evaluate(sumsRead[flow]);
    double rate = rates[flow].at(box);
    if (!(rate >= 0 && Double.isFinite(rate))) {
      throw new ComputationException(
          InvalidRate.message(model, flows[flow], rate, state.time, box.point()));
    }
    return rate;
  }

  private void fire(int flow) {
    if (hazards != null) {
      hazards.happen(flow, state.time, box);
    }
    state.batch.add(flow, state.time);
    CountChange change = changes[flow];
    change.apply(1, state.counts);
    int[] totals = totalsChanged[flow];
    // All the counts come first, so that no rate is bounded over a box that one of them has left.
    boolean firstLeft = counts.follow(change.firstSlot());
    boolean secondLeft = counts.follow(change.secondSlot());
    boolean totalLeft = false;
    for (int slot : totals) {
      totalLeft |= counts.follow(slot);
    }
    if (firstLeft) {
      renewReaders(change.firstSlot());
    }
    if (secondLeft) {
      renewReaders(change.secondSlot());
    }
    for (int k = 0; totalLeft && k < totals.length; k++) {
      renewReaders(totals[k]);
    }
    renewAll(local);
  }

  private void renewReaders(int slot) {
    // Only the bounds of local flows are cached by version.
    for (int flow : dependents[slot]) {
      box.version += hazards != null && hazards.isLocal(flow) ? 1 : 0;
    }
    sums.follow(slot);
    renewAll(dependents[slot]);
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
      if (hazards != null && hazards.isLocal(flow)) {
        least += hazards.bound(flow, box, false);
        most += hazards.bound(flow, box, true);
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
    if (hazards != null && hazards.isLocal(flow)) {
      setUpper(flow, hazards.bound(flow, box, true));
    } else if (canFire(flow)) {
      BoundedRate rate = rates[flow];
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
    if (counts.shrink()) {
      sums.restart();
    } else if (timed.length > 0 && window > SHORTEST_WINDOW * Math.max(1, state.time)) {
      window /= 4;
      fitsWindow();
    } else {
      throw new ComputationException(
          InvalidRate.message(
              model, flows[flow], Double.POSITIVE_INFINITY, state.time, box.point()));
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
