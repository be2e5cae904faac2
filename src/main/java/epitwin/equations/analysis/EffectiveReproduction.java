package epitwin.equations.analysis;

import epitwin.base.errors.ComputationException;
import epitwin.base.expression.Derivatives;
import epitwin.base.expression.Operator;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.base.numerics.Arnoldi;
import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.StateFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * Rt: the spectral radius of F V^-1, where F and V hold the rates per case at some time and state.
 * It is R0 at the disease-free state, and 1 at an endemic equilibrium. One instance serves a model
 * at any parameters, on any number of threads.
 */
public final class EffectiveReproduction {
  /** An empty infected compartment holds this share of the population, to have a rate per case. */
  private static final double TRACE = 1e-30;

  /** Below this share of the imported cases, the others are lost in rounding, and are linear. */
  private static final double FEW = 1e-7;

  /** A flow, with the indices of its ends among the infected, or negative ones. */
  private record Route(int flow, int from, int to) {}

  /** A flow other than a new case that enters from outside, and a compartment that drives it. */
  private record Feed(Route route, int column) {}

  private final List<Integer> infected;
  private final List<Route> infections = new ArrayList<>();
  private final List<Route> exits = new ArrayList<>();
  private final List<Feed> feeds = new ArrayList<>();
  private final int firstCase;
  private final boolean defined;
  private final StateFunction rates;
  private final StateFunction tangents;
  private final StateFunction feedSlopes;

  /** For these equations and every variant from {@link VectorField#withModel}. */
  public EffectiveReproduction(VectorField field) {
    Model model = field.model();
    infected = model.infected();
    firstCase = field.kinetics().solverInput() + 1;
    TermGraph graph = field.kinetics().circuit();
    List<Term> terms = withCasesApart(field);
    List<Term> slopes = new ArrayList<>();
    for (int j = 0; j < terms.size(); j++) {
      Flow flow = model.flows().get(j);
      Route route = new Route(j, indexOf(flow.from()), indexOf(flow.to()));
      if (model.isNewCase(flow)) {
        infections.add(route);
      } else if (route.from() >= 0) {
        exits.add(route);
      } else if (route.to() >= 0) {
        for (Term part : Term.inOrder(List.of(terms.get(j)))) {
          if (part.input() >= firstCase) {
            feeds.add(new Feed(route, part.input() - firstCase));
            slopes.addAll(Derivatives.of(List.of(terms.get(j)), part));
          }
        }
      }
    }
    defined =
        Term.inOrder(infections.stream().map(route -> terms.get(route.flow())).toList()).stream()
            .anyMatch(part -> part.input() >= firstCase);
    Map<Term, Term> direction =
        IntStream.range(firstCase, firstCase + infected.size())
            .boxed()
            .collect(Collectors.toMap(graph::input, input -> graph.input(input + infected.size())));
    rates = new StateFunction(terms, model.size());
    tangents = new StateFunction(Derivatives.along(terms, direction, Set.of()), model.size());
    feedSlopes = new StateFunction(slopes, model.size());
  }

  private int indexOf(int compartment) {
    return Collections.binarySearch(infected, compartment);
  }

  /** The rates with inputs of their own for the cases, except where those only count towards N. */
  private List<Term> withCasesApart(VectorField field) {
    record Reading(Term term, boolean isHeadCount, boolean hasUninfected) {}
    return Term.<Reading>fold(
            field.rateTerms(),
            (term, arguments) -> {
              if (term.isInput() && term.input() < field.model().size()) {
                int index = indexOf(term.input());
                return new Reading(
                    index < 0 ? term : term.circuit().input(firstCase + index), true, index < 0);
              }
              boolean count =
                  term.operator() == Operator.ADD
                      && arguments.stream().allMatch(Reading::isHeadCount);
              boolean uninfected = arguments.stream().anyMatch(Reading::hasUninfected);
              return new Reading(
                  count && uninfected
                      ? term
                      : term.withArguments(arguments.stream().map(Reading::term).toList()),
                  count,
                  uninfected);
            })
        .stream()
        .map(Reading::term)
        .toList();
  }

  /** Rt with the parameters of {@code field}; NaN if there is none, as when cases never end. */
  public double at(VectorField field, double time, double[] state) {
    if (!defined || Arrays.stream(state, 0, field.model().size()).allMatch(amount -> amount <= 0)) {
      return Double.NaN;
    }
    int size = infected.size();
    double[] inputs = Arrays.copyOf(field.inputs(time, state), firstCase + 2 * size);
    double[] imported = rates.values(inputs);
    double[] cases = Vectors.select(state, infected);
    double trace = TRACE * field.size();
    boolean none = Vectors.largest(cases) <= trace;
    Arrays.setAll(cases, k -> Math.max(cases[k], trace));
    System.arraycopy(cases, 0, inputs, firstCase, size);
    double[] actual = rates.values(inputs);
    // The slopes at no cases share a flow out among its causes, and are scaled to its actual rate.
    Arrays.fill(inputs, firstCase, firstCase + size, TRACE * trace);
    double[] linear = slopes(inputs, cases);
    double[] scales = new double[linear.length];
    Arrays.setAll(
        scales,
        j -> Math.abs(linear[j]) > FEW * imported[j] ? (actual[j] - imported[j]) / linear[j] : 1);
    // Without cases, a rate per case that grows as they become rare has no limit.
    if (infections.stream()
        .mapToDouble(route -> scales[route.flow()])
        .anyMatch(scale -> !Double.isFinite(scale) || (none && scale > 0 && scale < FEW))) {
      return Double.NaN;
    }
    return radius(transfers(inputs, cases, actual, scales), inputs, scales);
  }

  private double[] slopes(double[] inputs, double[] direction) {
    System.arraycopy(direction, 0, inputs, firstCase + direction.length, direction.length);
    return tangents.values(inputs);
  }

  private DMatrixSparseCSC transfers(
      double[] inputs, double[] cases, double[] actual, double[] scales) {
    int size = cases.length;
    Map<Long, Double> cells = new TreeMap<>();
    for (Route exit : exits) {
      double perCase = actual[exit.flow()] / cases[exit.from()];
      cells.merge((long) exit.from() * size + exit.from(), perCase, Double::sum);
      if (exit.to() >= 0) {
        cells.merge((long) exit.to() * size + exit.from(), -perCase, Double::sum);
      }
    }
    double[] slopes = feedSlopes.values(inputs);
    for (int k = 0; k < slopes.length; k++) {
      Route route = feeds.get(k).route();
      cells.merge(
          (long) route.to() * size + feeds.get(k).column(),
          -slopes[k] * scales[route.flow()],
          Double::sum);
    }
    DMatrixSparseTriplet matrix = new DMatrixSparseTriplet(size, size, cells.size());
    cells.forEach((cell, value) -> matrix.addItem((int) (cell / size), (int) (cell % size), value));
    return DConvertMatrixStruct.convert(matrix, new DMatrixSparseCSC(0, 0));
  }

  private double radius(DMatrixSparseCSC transfers, double[] inputs, double[] scales) {
    int size = infected.size();
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> factors =
        LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    if (!factors.setA(transfers)) {
      return Double.NaN;
    }
    DMatrixRMaj stays = new DMatrixRMaj(size, 1);
    factors.solve(new DMatrixRMaj(DoubleStream.generate(() -> 1).limit(size).toArray()), stays);
    if (!Arrays.stream(stays.getData()).allMatch(stay -> stay > 0 && Double.isFinite(stay))) {
      return Double.NaN;
    }
    try {
      return Arnoldi.spectralRadius(
          cases -> {
            factors.solve(new DMatrixRMaj(cases), stays);
            return newCases(slopes(inputs, stays.getData()), scales);
          },
          size);
    } catch (ComputationException e) {
      return Double.NaN;
    }
  }

  private double[] newCases(double[] slopes, double[] scales) {
    double[] cases = new double[infected.size()];
    for (Route route : infections) {
      double amount = slopes[route.flow()] * scales[route.flow()];
      if (route.to() >= 0) {
        cases[route.to()] += amount;
      }
      if (route.from() >= 0) {
        cases[route.from()] -= amount;
      }
    }
    if (!Vectors.isFinite(cases)) {
      throw new ComputationException("A rate per case is not finite.");
    }
    return cases;
  }
}
