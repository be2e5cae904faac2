package epitwin.equations.analysis;

import epitwin.base.numerics.Vectors;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.State;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** R0 where everyone mixes and individuals have their own clocks. */
final class ClockedReproduction {
  private ClockedReproduction() {}

  static ReproductionNumber of(ClockedModel clocked, State start) {
    ClockedModel.Rest rest = clocked.diseaseFree(start);
    return new ReproductionNumber.Defined(at(clocked, rest), rest.amounts());
  }

  /** Whether cases are known to multiply at a disease-free state. */
  static boolean invades(ClockedModel clocked, ClockedModel.Rest rest) {
    try {
      return !clocked.model().infected().isEmpty() && at(clocked, rest) > 1 + 1e-9;
    } catch (UndefinedException e) {
      return false;
    }
  }

  private static double at(ClockedModel clocked, ClockedModel.Rest rest) {
    Model model = clocked.model();
    double value = NextGeneration.r0(rest.equivalent(), rest.state());
    // What is left of a carried clock depends on where it was set, so no one rate stands for it.
    boolean carried =
        IntStream.range(0, model.flows().size())
            .anyMatch(j -> clocked.carries(j) && model.isInfected(model.flows().get(j).from()));
    return carried ? bySpells(clocked, rest.state()) : value;
  }

  private static double bySpells(ClockedModel clocked, double[] diseaseFree) {
    Model model = clocked.model();
    IntFunction<Spell.Exits> chain = clocked.chain(diseaseFree);
    Generations generations = new Generations(model);
    for (int entry : model.infected()) {
      Spell.Means means = new Spell(chain, entry).means();
      double[] times = new double[model.size()];
      means.times().forEach((compartment, time) -> times[compartment] = time);
      if (!Vectors.isFinite(times)) {
        throw NextGeneration.endless(model);
      }
      double[] slopes = clocked.plain().rateSlopes(0, diseaseFree, times);
      double[] rings = new double[slopes.length];
      means.passages().forEach(passage -> rings[passage.flow()] += passage.count());
      for (int j = 0; j < slopes.length; j++) {
        Flow flow = model.flows().get(j);
        if (model.isInfected(flow.to()) && !clocked.carries(j)) {
          generations.add(
              entry, flow, clocked.isClock(j) ? rings[j] : slopes[j], model.isNewCase(flow));
        }
      }
    }
    return generations.growth();
  }
}
