package epitwin.equations.analysis;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Vectors;
import epitwin.equations.refined.Stay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The time from entering a state of a semi-Markov chain until the clock that was set there rings or
 * is dropped. Its {@link #states} are those that can be reached while the clock runs, the entry
 * first.
 */
final class Spell {
  /**
   * A change at a constant rate. It belongs to a flow, and {@code to} is negative if it leaves the
   * chain.
   */
  record Jump(int flow, int to, double rate, boolean keepsClock) {}

  /** An exit by a clock. */
  record Alarm(int flow, int to, Stay stay) {}

  /** The ways out of a state. States that share a clock list their alarms in the same order. */
  record Exits(List<Jump> jumps, List<Alarm> alarms) {}

  /** How often a flow takes a spell from one state to another, on average. */
  record Passage(int flow, int from, int to, double count, boolean keepsClock) {}

  private static final double NEGLIGIBLE = 1e-18;
  private static final double MOST_JUMPS = 1e6;

  /**
   * The mean number of jumps in one step of uniformization, which keeps its first weight far from
   * underflow.
   */
  private static final double JUMPS_IN_A_STEP = 50;

  private final List<Integer> states = new ArrayList<>();
  private final List<Exits> exits = new ArrayList<>();
  private final double[] turnover;

  /** For each state and each of its jumps, the position that the clock is carried to, or -1. */
  private final int[][] carriedTo;

  Spell(IntFunction<Exits> chain, int entry) {
    states.add(entry);
    for (int s = 0; s < states.size(); s++) {
      exits.add(chain.apply(states.get(s)));
      for (Jump jump : exits.get(s).jumps()) {
        if (carries(jump) && !states.contains(jump.to())) {
          states.add(jump.to());
        }
      }
    }
    turnover =
        exits.stream()
            .mapToDouble(each -> each.jumps().stream().mapToDouble(Jump::rate).sum())
            .toArray();
    carriedTo =
        exits.stream()
            .map(
                each ->
                    each.jumps().stream()
                        .mapToInt(jump -> carries(jump) ? states.indexOf(jump.to()) : -1)
                        .toArray())
            .toArray(int[][]::new);
  }

  private boolean carries(Jump jump) {
    return jump.keepsClock() && jump.to() >= 0 && !exits.get(0).alarms().isEmpty();
  }

  List<Integer> states() {
    return states;
  }

  Exits exits(int position) {
    return exits.get(position);
  }

  int carriedTo(int position, int jump) {
    return carriedTo[position][jump];
  }

  /** The clocks, which are those of the entry. */
  List<Stay> stays() {
    return exits.get(0).alarms().stream().map(Alarm::stay).toList();
  }

  double fastest() {
    return Vectors.largest(turnover);
  }

  /** Where somebody is who has just entered. */
  double[] atEntry() {
    double[] chances = new double[states.size()];
    chances[0] = 1;
    return chances;
  }

  /** How the jumps alone change a distribution over the states. */
  double[] drift(double[] amounts) {
    double[] change = new double[amounts.length];
    for (int s = 0; s < amounts.length; s++) {
      change[s] -= turnover[s] * amounts[s];
      for (int k = 0; k < carriedTo[s].length; k++) {
        if (carriedTo[s][k] >= 0) {
          change[carriedTo[s][k]] += exits.get(s).jumps().get(k).rate() * amounts[s];
        }
      }
    }
    return change;
  }

  /** A distribution some time later if no clock rang, by uniformization. */
  double[] after(double[] amounts, double time) {
    double fastest = fastest();
    if (amounts.length == 1) {
      return Vectors.times(StrictMath.exp(-fastest * time), amounts);
    }
    if (fastest * time > MOST_JUMPS) {
      throw new ComputationException("A clock runs through too many changes of state.");
    }
    int steps = (int) Math.ceil(fastest * time / JUMPS_IN_A_STEP);
    double[] sum = amounts;
    for (int step = 0; step < steps; step++) {
      double mean = fastest * time / steps;
      double weight = StrictMath.exp(-mean);
      double[] power = sum;
      sum = Vectors.times(weight, power);
      for (int jumps = 1; jumps < mean || weight > NEGLIGIBLE; jumps++) {
        power = Vectors.plus(power, 1 / fastest, drift(power));
        weight *= mean / jumps;
        sum = Vectors.plus(sum, weight, power);
      }
    }
    return sum;
  }

  /**
   * What a spell brings on average.
   *
   * @param times spent in each of the {@link #states}
   */
  record Means(Map<Integer, Double> times, List<Passage> passages) {}

  Means means() {
    List<Stay> stays = stays();
    double[][] waiting = waitingTimes(stays);
    double[] times =
        stays.isEmpty()
            ? new double[] {1 / turnover[0]}
            : Arrays.stream(waiting).reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow();
    List<Passage> passages = new ArrayList<>();
    for (int s = 0; s < times.length; s++) {
      for (Jump jump : exits.get(s).jumps()) {
        passages.add(
            new Passage(
                jump.flow(), states.get(s), jump.to(), jump.rate() * times[s], carries(jump)));
      }
    }
    for (int k = 0; k < stays.size(); k++) {
      // Whoever waits for this alarm and does not jump away first is there when it rings.
      double[] rings = Vectors.plus(drift(waiting[k]), stays.get(k).chance(), atEntry());
      for (int s = 0; s < rings.length; s++) {
        Alarm alarm = exits.get(s).alarms().get(k);
        passages.add(
            new Passage(alarm.flow(), states.get(s), alarm.to(), Math.max(0, rings[s]), false));
      }
    }
    return new Means(
        IntStream.range(0, times.length)
            .boxed()
            .collect(Collectors.toMap(states::get, s -> times[s])),
        passages);
  }

  /** For each alarm, the mean time spent waiting for it in each state. */
  private double[][] waitingTimes(List<Stay> stays) {
    double[][] waiting = new double[stays.size()][states.size()];
    double last = AgeQuadrature.lastAge(stays);
    double[] chances = atEntry();
    double age = 0;
    for (AgeQuadrature.Node node :
        AgeQuadrature.nodes(
            stays,
            DoubleStream.iterate(1 / fastest(), edge -> edge < last, edge -> 2 * edge),
            0,
            last)) {
      chances = after(chances, node.age() - age);
      age = node.age();
      for (int k = 0; k < waiting.length; k++) {
        waiting[k] = Vectors.plus(waiting[k], node.weight() * stays.get(k).remaining(age), chances);
      }
      if (Vectors.largest(chances) < NEGLIGIBLE) {
        break;
      }
    }
    return waiting;
  }
}
