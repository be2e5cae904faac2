package epitwin.study.run;

import epitwin.base.expression.Formula;
import epitwin.model.Model;
import epitwin.model.Strata;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Strata that results are given for together.
 *
 * @param labels one for each dimension, empty where the group takes in all of that dimension
 */
public record StrataGroup(List<String> labels, List<Integer> strata) {
  /** Each stratum by itself. */
  public static List<StrataGroup> each(Strata strata) {
    return IntStream.range(0, strata.count())
        .mapToObj(stratum -> new StrataGroup(strata.labels(stratum), List.of(stratum)))
        .toList();
  }

  /** A group for each label of one dimension. */
  public static List<StrataGroup> along(Strata strata, int dimension) {
    List<String> names = strata.dimensions().get(dimension).labels();
    return IntStream.range(0, names.size())
        .mapToObj(
            label ->
                new StrataGroup(
                    IntStream.range(0, strata.dimensions().size())
                        .mapToObj(d -> d == dimension ? names.get(label) : "")
                        .toList(),
                    Arrays.stream(strata.matching(Formula.Binding.NONE.with(dimension, label)))
                        .boxed()
                        .toList()))
        .toList();
  }

  /** The whole population. */
  public static StrataGroup all(Strata strata) {
    return new StrataGroup(
        Collections.nCopies(strata.dimensions().size(), ""),
        IntStream.range(0, strata.count()).boxed().toList());
  }

  /** The group's total of something that has a value in each stratum. */
  public double sum(double[] byStratum) {
    double sum = 0;
    for (int stratum : strata) {
      sum += byStratum[stratum];
    }
    return sum;
  }

  /** Each stratum's total of some compartments. */
  static double[] totals(Model model, double[] state, IntPredicate counted) {
    double[] totals = new double[model.strata().count()];
    for (int i = 0; i < model.size(); i++) {
      totals[model.stratumOf(i)] += counted.test(i) ? state[i] : 0;
    }
    return totals;
  }
}
