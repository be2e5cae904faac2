package epitwin.study.fit;

import epitwin.base.numerics.Vectors;
import epitwin.model.State;
import epitwin.simulation.run.RandomStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Metropolis-Hastings steps with a fixed tuning. Some are a random walk, shaped like the posterior.
 * The others are independent draws from a Student's t of that shape, which cross the whole
 * posterior in one step if the shape is about right. With a particle filter's estimate for the
 * likelihood this is particle MCMC (Andrieu, Doucet and Holenstein 2010).
 *
 * @param stride the random walk's step, as a multiple of the one that suits a normal posterior
 * @param independent the share of the steps that are independent draws
 * @param particles 0 for the equations
 */
record Metropolis(Ellipsoid shape, double stride, double independent, int particles)
    implements Serializable {
  private static final int DEGREES_OF_FREEDOM = 5;

  /** One step: where it went, what was proposed, and the log-likelihoods of both. */
  record Step(
      State point, double likelihood, State proposal, double proposalLikelihood, boolean walked) {
    boolean accepted() {
      return point.equals(proposal);
    }

    void save(DoubleStream.Builder numbers) {
      Arrays.stream(Vectors.concatenate(point.toArray(), proposal.toArray())).forEach(numbers);
      numbers.add(likelihood).add(proposalLikelihood).add(walked ? 1 : 0);
    }

    static List<Step> restore(double[] numbers, int size) {
      return IntStream.iterate(0, at -> at < numbers.length, at -> at + 2 * size + 3)
          .mapToObj(
              at ->
                  new Step(
                      new State(Arrays.copyOfRange(numbers, at, at + size)),
                      numbers[at + 2 * size],
                      new State(Arrays.copyOfRange(numbers, at + size, at + 2 * size)),
                      numbers[at + 2 * size + 1],
                      numbers[at + 2 * size + 2] == 1))
          .toList();
    }
  }

  /**
   * So many steps from a point, as {@link Step#restore} reads them.
   *
   * @param known the log-likelihood there, or NaN
   */
  double[] steps(FitProblem problem, double[] start, double known, int count, RandomStream random) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    ParameterSpace space = problem.space();
    double[] point = start;
    double likelihood = Double.isNaN(known) ? likelihood(problem, point, random) : known;
    for (int step = 0; step < count; step++) {
      boolean walks = random.nextDouble() >= independent;
      double[] proposal =
          walks
              ? Vectors.plus(
                  point, stride * 2.38 / Math.sqrt(point.length), shape.randomOffset(random))
              : Vectors.plus(
                  shape.centre(),
                  Math.sqrt(
                      DEGREES_OF_FREEDOM / 2.0 / Noise.gamma(DEGREES_OF_FREEDOM / 2.0, random)),
                  shape.randomOffset(random));
      double proposed = likelihood(problem, proposal, random);
      double gain =
          proposed
              + space.logPrior(proposal)
              - likelihood
              - space.logPrior(point)
              + (walks ? 0 : logStudent(point) - logStudent(proposal));
      if (Double.isFinite(proposed) && FastMath.log(random.nextDouble()) < gain) {
        point = proposal;
        likelihood = proposed;
      }
      new Step(new State(point), likelihood, new State(proposal), proposed, walks).save(numbers);
    }
    return numbers.build().toArray();
  }

  private double likelihood(FitProblem problem, double[] point, RandomStream random) {
    return Double.isFinite(problem.space().logPrior(point))
        ? problem.likelihood(point, particles, random).value()
        : Double.NEGATIVE_INFINITY;
  }

  private double logStudent(double[] point) {
    double[] scores = shape.scores(point);
    return -(DEGREES_OF_FREEDOM + point.length)
        / 2.0
        * FastMath.log1p(Vectors.dot(scores, scores) / DEGREES_OF_FREEDOM);
  }

  /** Tuned to the draws that are kept, and to how the latest steps fared. */
  Metropolis adapted(List<Step> kept, List<Step> latest) {
    double walks = acceptance(latest, true);
    // A filter's noise turns some good steps down, whatever their length.
    double wanted = particles == 0 ? 0.25 : 0.15;
    double longer = Math.max(0.4, Math.min(1.5, Math.sqrt(walks / wanted)));
    double share =
        Math.max(0.1, Math.min(0.8, acceptance(latest, false) / Math.max(walks, wanted)));
    return new Metropolis(
        shape.refitted(
            kept.stream().map(step -> step.point().toArray()).toList(),
            kept.stream().filter(Step::accepted).count()),
        Math.max(0.05, Math.min(1.2, stride * longer)),
        share,
        particles);
  }

  private static double acceptance(List<Step> steps, boolean walked) {
    return steps.stream()
        .filter(step -> step.walked() == walked)
        .mapToInt(step -> step.accepted() ? 1 : 0)
        .average()
        .orElse(0);
  }

  Metropolis withParticles(int others) {
    return new Metropolis(shape, stride, independent, others);
  }
}
