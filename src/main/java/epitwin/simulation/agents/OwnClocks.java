package epitwin.simulation.agents;

import epitwin.base.errors.ComputationException;
import epitwin.base.expression.Tape;
import epitwin.model.DrawnExits;
import epitwin.model.Dwell;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/** Sets an individual's clocks when it enters a compartment that has {@code after} flows. */
final class OwnClocks {
  private final ClockQueue alarms;
  private final Kinetics kinetics;
  private final int[][] exits;
  private final ContinuousSampler[] samplers;

  /** By compartment, for those with {@code with} exits. */
  private final @Nullable IntSupplier[] lotteries;

  private final List<DrawnExits> drawnExits;
  private final boolean[] isDrawn;

  OwnClocks(Kinetics kinetics, Lookahead lookahead) {
    alarms = new ClockQueue(lookahead);
    this.kinetics = kinetics;
    List<Flow> flows = kinetics.model().flows();
    exits =
        IntStream.range(0, kinetics.model().size())
            .mapToObj(
                i ->
                    IntStream.range(0, flows.size())
                        .filter(j -> flows.get(j).from() == i && flows.get(j).dwell() != null)
                        .toArray())
            .toArray(int[][]::new);
    samplers = new ContinuousSampler[flows.size()];
    isDrawn = new boolean[flows.size()];
    lotteries = new IntSupplier[exits.length];
    drawnExits = DrawnExits.of(kinetics);
    drawnExits.forEach(drawn -> drawn.flows().forEach(flow -> isDrawn[flow] = true));
  }

  ClockQueue alarms() {
    return alarms;
  }

  /** Clocks set from now on use these parameters. Those already running keep their times. */
  void setParameters(Model model, UniformRandomProvider random) {
    double[] inputs = kinetics.inputs(model);
    drawnExits.forEach(drawn -> lotteries[drawn.source()] = lottery(drawn, inputs, random));
    for (int j = 0; j < samplers.length; j++) {
      Flow flow = model.flows().get(j);
      Dwell dwell = flow.dwell();
      if (dwell != null) {
        double[] values =
            new Tape(dwell.arguments().stream().map(kinetics::term).toList()).evaluate(inputs);
        if (!Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value))) {
          throw new ComputationException(
              "Flow \""
                  + flow.name()
                  + "\" needs values above 0 in "
                  + dwell.text()
                  + ". Check the events that change those parameters.");
        }
        samplers[j] = sampler(dwell.kind(), values[0], values[values.length - 1], random);
      }
    }
  }

  /** Sets everybody's clocks at time 0. */
  void restart(Population population) {
    alarms.clear();
    if (kinetics.model().hasOwnClocks()) {
      for (int place = 0; place < population.places(); place++) {
        enter(place, population.compartmentAt(place), 0);
      }
    }
  }

  /** Stops the clock of one who leaves a compartment. */
  void leave(int place, int compartment) {
    if (compartment != Population.VACANT && exits[compartment].length > 0) {
      alarms.cancel(place);
    }
  }

  /** Only the earliest clock can ring, so only that one is kept. */
  void enter(int place, int compartment, double now) {
    if (compartment != Population.VACANT && exits[compartment].length > 0) {
      double shortest = Double.POSITIVE_INFINITY;
      int chosen = 0;
      IntSupplier lottery = lotteries[compartment];
      int drawn = lottery == null ? -1 : lottery.getAsInt();
      for (int flow : exits[compartment]) {
        if (flow == drawn || !isDrawn[flow]) {
          double stay = samplers[flow].sample();
          if (stay < shortest) {
            chosen = flow;
            shortest = stay;
          }
        }
      }
      alarms.add(place, now + shortest, chosen);
    }
  }

  /** Keeps the clock of one who changes stratum, and says whether there was one that can run on. */
  boolean carry(int place, Flow move) {
    List<Flow> flows = kinetics.model().flows();
    if (move.dwell() != null || exits[move.from()].length == 0) {
      return false;
    }
    String family = flows.get(alarms.flowOf(place)).family();
    OptionalInt there =
        Arrays.stream(exits[move.to()])
            .filter(flow -> flows.get(flow).family().equals(family))
            .findFirst();
    there.ifPresent(flow -> alarms.redirect(place, flow));
    return there.isPresent();
  }

  /** A fault counts only at a draw, since several changes at one moment may pass through one. */
  private static IntSupplier lottery(
      DrawnExits exits, double[] inputs, UniformRandomProvider random) {
    double[] chances = exits.chances(inputs);
    Optional<String> fault = exits.fault(inputs).map(DrawnExits.Fault::message);
    return () -> {
      if (fault.isPresent()) {
        throw new ComputationException(fault.get());
      }
      double rest = random.nextDouble();
      int drawn = 0;
      for (int k = 0; k < chances.length && rest >= 0; k++) {
        drawn = chances[k] > 0 ? k : drawn;
        rest -= chances[k];
      }
      return exits.flows().get(drawn);
    };
  }

  private static ContinuousSampler sampler(
      Dwell.Kind kind, double mean, double second, UniformRandomProvider random) {
    return switch (kind) {
      case FIXED -> () -> mean;
      case EXPONENTIAL -> ZigguratSampler.Exponential.of(random, mean);
      case GAMMA -> gamma(mean, second, random);
      case LOGNORMAL -> {
        double variance = StrictMath.log1p(second * second / (mean * mean));
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        yield () -> mean * StrictMath.exp(Math.sqrt(variance) * normal.sample() - variance / 2);
      }
      case WEIBULL -> {
        double scale = mean / Gamma.gamma(1 + 1 / second);
        ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
        yield () -> scale * StrictMath.pow(exponential.sample(), 1 / second);
      }
    };
  }

  /**
   * By Marsaglia and Tsang (2000). Below shape 1 the library's values pass through functions whose
   * last bits vary by machine.
   */
  private static ContinuousSampler gamma(double mean, double shape, UniformRandomProvider random) {
    ContinuousSampler sampler =
        AhrensDieterMarsagliaTsangGammaSampler.of(
            random, shape < 1 ? shape + 1 : shape, mean / shape);
    return shape < 1
        ? () -> sampler.sample() * StrictMath.pow(random.nextDouble(), 1 / shape)
        : sampler;
  }
}
