package epitwin.equations.analysis;

import epitwin.base.numerics.Eigenvalue;
import epitwin.base.numerics.Matrices;
import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The next-generation matrix of van den Driessche and Watmough (2002). */
final class NextGeneration {
  private static final double SINGULAR = 1e-14;

  private NextGeneration() {}

  /**
   * Expected secondary cases of one case at the disease-free state: the spectral radius of F V^-1,
   * where F holds the slopes of the new infections and V those of every other movement.
   *
   * @throws UndefinedException if the equations have no such linear part
   */
  static double r0(VectorField field, double[] diseaseFree) {
    Model model = field.model();
    requireSusceptibles(model, diseaseFree);
    requireNoJump(field, 0, diseaseFree);
    return model.isLarge()
        ? SparseNextGeneration.r0(field, diseaseFree)
        : fromDenseMatrices(field, diseaseFree);
  }

  static double fromDenseMatrices(VectorField field, double[] diseaseFree) {
    Model model = field.model();
    double[][] slopes = field.rateJacobian(0, diseaseFree);
    List<Integer> infected = model.infected();
    RealMatrix infections = new Array2DRowRealMatrix(infected.size(), infected.size());
    RealMatrix transfers = new Array2DRowRealMatrix(infected.size(), infected.size());
    for (int j = 0; j < slopes.length; j++) {
      Flow flow = model.flows().get(j);
      RealVector slope = new ArrayRealVector(Vectors.select(slopes[j], infected));
      RealVector change =
          new ArrayRealVector(infected.stream().mapToDouble(flow::change).toArray());
      if (change.getNorm() == 0) {
        continue;
      }
      if (!Vectors.isFinite(slope.toArray())) {
        throw unbounded(flow);
      }
      if (model.isInfection(flow)) {
        requireInfectedCause(model, flow, slopes[j]);
      }
      if (model.isNewCase(flow)) {
        infections = infections.add(change.outerProduct(slope));
      } else {
        transfers = transfers.subtract(change.outerProduct(slope));
      }
    }
    // The diagonal holds rates per head, so this limit is the same in any units.
    double zero = SINGULAR * Vectors.largest(Matrices.diagonal(transfers.getData()));
    if (Eigenvalue.of(transfers.getData()).stream().anyMatch(value -> value.re() <= zero)) {
      throw endless(model);
    }
    RealMatrix stays = new LUDecomposition(transfers, Double.MIN_NORMAL).getSolver().getInverse();
    return Eigenvalue.of(infections.multiply(stays).getData()).stream()
        .mapToDouble(Eigenvalue::modulus)
        .max()
        .orElseThrow();
  }

  /** As with relapse, or a reservoir: the matrix would miss a route by which cases return. */
  static void requireInfectedCause(Model model, Flow infection, double[] slopes) {
    for (int i = 0; i < slopes.length; i++) {
      if (slopes[i] < 0) {
        throw negative(infection);
      }
      if (slopes[i] > 0 && !model.isInfected(i)) {
        String name = model.compartments().get(i);
        throw new UndefinedException(
            "flow \""
                + infection.name()
                + "\" makes new cases in proportion to "
                + name
                + ", which is not listed as infected. List "
                + name
                + " under \"infected\"");
      }
    }
  }

  static void requireSusceptibles(Model model, double[] diseaseFree) {
    List<Flow> infections = model.flows().stream().filter(model::isInfection).toList();
    if (!infections.isEmpty()
        && infections.stream().allMatch(flow -> !flow.isBirth() && diseaseFree[flow.from()] == 0)) {
      throw new UndefinedException("nobody is susceptible at the disease-free state");
    }
  }

  static void requireNoJump(VectorField field, double time, double[] diseaseFree) {
    Model model = field.model();
    double[] limits = field.limitsOfRates(time, diseaseFree);
    for (int j = 0; j < limits.length; j++) {
      Flow flow = model.flows().get(j);
      if ((model.isInfected(flow.from()) || model.isInfected(flow.to())) && limits[j] != 0) {
        requireNoEmptyStratum(model, diseaseFree);
        throw new UndefinedException(
            "the rate of flow \""
                + flow.name()
                + "\" jumps from 0 to "
                + Numbers.brief(limits[j])
                + " with the first case, so the equations cannot be linearised at the disease-free"
                + " state");
      }
    }
  }

  static UndefinedException negative(Flow flow) {
    return new UndefinedException("the rate of flow \"" + flow.name() + "\" is negative");
  }

  static UndefinedException unbounded(Flow flow) {
    return new UndefinedException(
        "the rate per case of flow \""
            + flow.name()
            + "\" grows without bound as cases become rare");
  }

  static UndefinedException endless(Model model) {
    return new UndefinedException(
        model.infections().isEmpty()
            ? "some cases never stop being infected, so one case has no finite number of secondary"
                + " cases"
            : "the infection can last without any of the flows listed under \"infections\"");
  }

  /** The likely reason for a jump where there are strata. */
  private static void requireNoEmptyStratum(Model model, double[] diseaseFree) {
    for (int stratum = 0;
        model.strata().count() > 1 && stratum < model.strata().count();
        stratum++) {
      int index = stratum;
      if (IntStream.range(0, model.kinds().size())
          .allMatch(kind -> diseaseFree[model.compartment(kind, index)] == 0)) {
        throw new UndefinedException(
            "without the disease the stratum "
                + model.strata().name("", stratum)
                + " ends up empty, as the youngest does under ageing without births, and a share"
                + " such as I/N has no slope there");
      }
    }
  }
}
