package epitwin.equations.solvers;

import epitwin.base.errors.ComputationException;
import epitwin.base.expression.Term;
import epitwin.base.numerics.Matrices;
import epitwin.base.numerics.Vectors;
import epitwin.model.Flow;
import epitwin.model.InvalidRate;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A model's differential equations at one set of parameters. Immutable. A state may be longer than
 * the number of compartments; the rest is ignored.
 */
public final class VectorField {
  /** A negative rate this small against the largest rate is rounding. */
  private static final double NEGATIVE_TOLERANCE = 1e-9;

  private static final int MOST_FOR_JACOBIAN = 1000;

  /** With more compartments, the slopes in one direction cost far less than the whole Jacobian. */
  private static final int MOST_FOR_WHOLE_SLOPES = 20;

  private final ContinuousRates formulas;
  private final Model model;
  private final double size;
  private final double duration;
  private final double[] parameters;

  public static VectorField of(Scenario scenario) {
    return new VectorField(
        new ContinuousRates(new Kinetics(scenario.model())),
        scenario.model(),
        scenario.typicalSize(),
        scenario.time().end());
  }

  private VectorField(ContinuousRates formulas, Model model, double size, double duration) {
    this.duration = duration;
    this.formulas = formulas;
    this.model = model;
    this.size = size;
    this.parameters = formulas.kinetics().inputs(model);
    parameters[formulas.kinetics().solverInput()] = size;
  }

  public VectorField withParameter(String name, double value) {
    return withModel(model.withParameter(name, value));
  }

  /** For a variant of its model, with other parameters or other segments of its tables. */
  public VectorField withModel(Model variant) {
    return new VectorField(formulas, variant, size, duration);
  }

  /** The same rates, for flows with other ends. */
  public VectorField withFlows(List<Flow> flows) {
    return withModel(model.withFlows(flows));
  }

  public Model model() {
    return model;
  }

  public Kinetics kinetics() {
    return formulas.kinetics();
  }

  /** The typical size of the population. */
  public double size() {
    return size;
  }

  /** How long the scenario lasts. */
  double duration() {
    return duration;
  }

  /** Whether some rate jumps, at a condition or where its source runs empty. */
  public boolean hasJumps() {
    return formulas.hasJumps(
        inputs(0, DoubleStream.generate(() -> size / model.size()).limit(model.size()).toArray()));
  }

  /** The inputs on which terms of {@link #kinetics} give their values at this state. */
  public double[] inputs(double time, double[] state) {
    double[] inputs = parameters.clone();
    for (int i = 0; i < model.size(); i++) {
      inputs[i] = Math.max(0, state[i]);
    }
    inputs[kinetics().timeInput()] = time;
    return inputs;
  }

  /** Each flow's rate. Below 0, where only a solver's trial points lie, it goes on in a line. */
  public double[] rates(double time, double[] state) {
    double[] rates = formulas.rates().values(inputs(time, state));
    double[] deficit = null;
    for (int i = 0; i < model.size(); i++) {
      if (state[i] < 0) {
        deficit = deficit == null ? new double[model.size()] : deficit;
        deficit[i] = state[i];
      }
    }
    if (deficit == null) {
      return rates;
    }
    return Vectors.plus(
        rates,
        1,
        model.size() > MOST_FOR_WHOLE_SLOPES
            ? finite(rateSlopes(time, state, deficit))
            : Matrices.times(finiteRateJacobian(time, state), deficit));
  }

  /** Each flow's rate as written, or its limit from inside where compartments are empty. */
  public double[] limitsOfRates(double time, double[] state) {
    return formulas.written().limits(inputs(time, state));
  }

  /** Each rate as the equations have it, with ramps for jumps. */
  public List<Term> rateTerms() {
    return formulas.terms();
  }

  /** The {@link #rateJacobian} times a direction, at the cost of a few evaluations of the rates. */
  public double[] rateSlopes(double time, double[] state, double[] direction) {
    return formulas.tangents().limits(Vectors.concatenate(inputs(time, state), direction));
  }

  private static double[] finite(double[] slopes) {
    return Arrays.stream(slopes).map(slope -> Double.isFinite(slope) ? slope : 0).toArray();
  }

  /** The derivative of each flow's rate (a row) by each compartment; it may be infinite. */
  public double[][] rateJacobian(double time, double[] state) {
    if (model.size() > MOST_FOR_JACOBIAN && model.isLarge()) {
      throw new ComputationException(
          "This needs the whole Jacobian of the equations, as a stiff model does, and with strata"
              + " Epitwin builds that for at most "
              + MOST_FOR_JACOBIAN
              + " compartments. Use fewer strata, or slow the fastest flows.");
    }
    double[] slopes =
        model.isLarge() ? byColumns(time, state) : formulas.gradients().limits(inputs(time, state));
    int flows = model.flows().size();
    double[][] jacobian = new double[flows][model.size()];
    for (int k = 0; k < slopes.length; k++) {
      jacobian[k % flows][k / flows] = slopes[k];
    }
    return jacobian;
  }

  /** A term for every entry would take longer to build than all the uses that a large model has. */
  private double[] byColumns(double time, double[] state) {
    return IntStream.range(0, model.size())
        .boxed()
        .flatMapToDouble(
            i -> {
              double[] unit = new double[model.size()];
              unit[i] = 1;
              return Arrays.stream(rateSlopes(time, state, unit));
            })
        .toArray();
  }

  /** {@link #rateJacobian} with 0 for an infinite slope, which only slows Newton's method. */
  public double[][] finiteRateJacobian(double time, double[] state) {
    double[][] jacobian = rateJacobian(time, state);
    for (double[] row : jacobian) {
      for (int i = 0; i < row.length; i++) {
        row[i] = Double.isFinite(row[i]) ? row[i] : 0;
      }
    }
    return jacobian;
  }

  public double[] derivative(double time, double[] state) {
    return net(rates(time, state));
  }

  /** How fast a solver's row changes: each compartment, and then each counted flow's total. */
  double[] growth(double[] rates) {
    return Vectors.concatenate(net(rates), Arrays.copyOf(rates, model.countedFlows()));
  }

  public double[][] jacobian(double time, double[] state) {
    return net(rateJacobian(time, state));
  }

  /** Each compartment's gain less its loss, from an amount for each flow. */
  public double[] net(double[] perFlow) {
    double[] net = new double[model.size()];
    for (int j = 0; j < perFlow.length; j++) {
      Flow flow = model.flows().get(j);
      if (!flow.isBirth()) {
        net[flow.from()] -= perFlow[j];
      }
      if (!flow.isDeath()) {
        net[flow.to()] += perFlow[j];
      }
    }
    return net;
  }

  /** Each compartment's gain less its loss, from a row for each flow. */
  public double[][] net(double[][] perFlow) {
    double[][] net = new double[model.size()][perFlow[0].length];
    for (int j = 0; j < perFlow.length; j++) {
      Flow flow = model.flows().get(j);
      if (!flow.isBirth()) {
        net[flow.from()] = Vectors.plus(net[flow.from()], -1, perFlow[j]);
      }
      if (!flow.isDeath()) {
        net[flow.to()] = Vectors.plus(net[flow.to()], 1, perFlow[j]);
      }
    }
    return net;
  }

  /**
   * The rates at a state that a solver has accepted.
   *
   * @throws ComputationException naming a flow whose rate is negative or not finite
   */
  public double[] checkedRates(double time, double[] state) {
    double[] rates = formulas.rates().values(inputs(time, state));
    for (int j = 0; j < rates.length; j++) {
      if (!Double.isFinite(rates[j])
          || (rates[j] < 0
              && -rates[j] > NEGATIVE_TOLERANCE * Math.max(size, Vectors.largest(rates)))) {
        throw new ComputationException(
            InvalidRate.message(
                model, model.flows().get(j), rates[j], time, Vectors.nonNegative(state)));
      }
    }
    return Vectors.nonNegative(rates);
  }
}
