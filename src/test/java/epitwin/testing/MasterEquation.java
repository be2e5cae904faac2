package epitwin.testing;

import epitwin.base.numerics.Vectors;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.StateFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;

/**
 * The exact distribution of a small model, by uniformization on every state within reach. It shares
 * no code with the simulators beyond the evaluation of a formula.
 */
public final class MasterEquation {
  private record Jump(int to, double rate) {}

  private final List<List<Long>> states = new ArrayList<>();
  private final List<List<Jump>> jumps = new ArrayList<>();
  private final double scale;
  private double[] probabilities;

  /** The first start's distribution at the end; no birth takes the total past {@code cap}. */
  public MasterEquation(Scenario scenario, long cap) {
    scale = scenario.scale();
    explore(scenario, cap);
    probabilities = new double[states.size()];
    probabilities[0] = 1;
    double fastest =
        jumps.stream()
            .mapToDouble(out -> out.stream().mapToDouble(Jump::rate).sum())
            .max()
            .orElseThrow();
    PoissonDistribution ticks = new PoissonDistribution(fastest * scenario.time().end());
    double[] mixture = new double[states.size()];
    for (int k = 0; k < ticks.getMean() + 10 * Math.sqrt(ticks.getMean()) + 20; k++) {
      mixture = Vectors.plus(mixture, ticks.probability(k), probabilities);
      probabilities = tick(fastest);
    }
    probabilities = mixture;
  }

  /** The expectation of a function of the state in the model's units. */
  public double expect(ToDoubleFunction<double[]> quantity) {
    return IntStream.range(0, states.size())
        .mapToDouble(s -> probabilities[s] * quantity.applyAsDouble(amounts(states.get(s))))
        .sum();
  }

  public double mean(int compartment) {
    return expect(state -> state[compartment]);
  }

  public double sd(int compartment) {
    return Math.sqrt(centralMoment(compartment, 2));
  }

  public double kurtosis(int compartment) {
    return centralMoment(compartment, 4) / Math.pow(centralMoment(compartment, 2), 2);
  }

  private double centralMoment(int compartment, int order) {
    double mean = mean(compartment);
    return expect(state -> Math.pow(state[compartment] - mean, order));
  }

  private double[] amounts(List<Long> state) {
    return state.stream().mapToDouble(count -> count / scale).toArray();
  }

  private void explore(Scenario scenario, long cap) {
    Model model = scenario.model();
    Kinetics kinetics = new Kinetics(model);
    StateFunction formulas = new StateFunction(kinetics.rates(), model.size());
    states.add(Arrays.stream(scenario.starts().get(0).individuals(scale)).boxed().toList());
    Map<List<Long>, Integer> indices = new HashMap<>(Map.of(states.get(0), 0));
    double[] inputs = kinetics.inputs(model);
    for (int s = 0; s < states.size(); s++) {
      List<Long> state = states.get(s);
      System.arraycopy(amounts(state), 0, inputs, 0, model.size());
      double[] rates = formulas.values(inputs);
      List<Jump> out = new ArrayList<>();
      for (int j = 0; j < rates.length; j++) {
        Flow flow = model.flows().get(j);
        List<Long> next =
            IntStream.range(0, model.size()).mapToObj(i -> state.get(i) + flow.change(i)).toList();
        if (rates[j] > 0
            && Collections.min(next) >= 0
            && next.stream().mapToLong(Long::longValue).sum() <= cap) {
          if (indices.putIfAbsent(next, states.size()) == null) {
            states.add(next);
          }
          out.add(new Jump(indices.get(next), scale * rates[j]));
        }
      }
      jumps.add(out);
    }
  }

  private double[] tick(double fastest) {
    double[] next = probabilities.clone();
    for (int s = 0; s < next.length; s++) {
      for (Jump jump : jumps.get(s)) {
        next[s] -= probabilities[s] * jump.rate() / fastest;
        next[jump.to()] += probabilities[s] * jump.rate() / fastest;
      }
    }
    return next;
  }
}
