package epitwin.study.sweep;

import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.simulation.run.RunAddress;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * The points of a sweep.
 *
 * @param points each with a value for each name
 * @param sampled whether they are a random sample and no grid
 */
public record SweepDesign(List<String> names, List<List<Double>> points, boolean sampled)
    implements Serializable {
  /** The name under which the scale is varied. */
  public static final String SCALE = "scale";

  /** Every combination, with the last name varying fastest. */
  public static SweepDesign grid(Map<String, List<Double>> values) {
    List<List<Double>> points = List.of(List.of());
    for (List<Double> axis : values.values()) {
      points =
          points.stream()
              .flatMap(
                  point ->
                      axis.stream()
                          .map(value -> Stream.concat(point.stream(), Stream.of(value)).toList()))
              .toList();
    }
    return new SweepDesign(List.copyOf(values.keySet()), points, false);
  }

  /**
   * A Latin hypercube (McKay, Beckman and Conover 1979): one point in each of {@code count} equal
   * strata of each name's quantile function.
   */
  public static SweepDesign latinHypercube(
      Map<String, DoubleUnaryOperator> quantiles, int count, long seed) {
    UniformRandomProvider random = RunAddress.first(seed).stream(RunAddress.Purpose.DESIGN);
    List<double[]> columns =
        quantiles.values().stream()
            .map(
                quantile ->
                    Arrays.stream(ArraySampler.shuffle(random, IntStream.range(0, count).toArray()))
                        .mapToDouble(
                            stratum ->
                                quantile.applyAsDouble((stratum + random.nextDouble()) / count))
                        .toArray())
            .toList();
    return new SweepDesign(
        List.copyOf(quantiles.keySet()),
        IntStream.range(0, count)
            .mapToObj(k -> columns.stream().map(column -> column[k]).toList())
            .toList(),
        true);
  }

  double scaleAt(int point, Scenario base) {
    boolean varied = names.contains(SCALE) && !base.model().parameters().containsKey(SCALE);
    return varied ? points.get(point).get(names.indexOf(SCALE)) : base.scale();
  }

  Scenario at(int point, Scenario base) {
    Model model = base.model();
    for (int k = 0; k < names.size(); k++) {
      if (model.parameters().containsKey(names.get(k))) {
        model = model.withParameter(names.get(k), points.get(point).get(k));
      }
    }
    return base.withModel(model).withScale(scaleAt(point, base));
  }
}
