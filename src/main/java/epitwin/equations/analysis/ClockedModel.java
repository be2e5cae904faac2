package epitwin.equations.analysis;

import epitwin.base.expression.Expression;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Operator;
import epitwin.base.numerics.Vectors;
import epitwin.equations.refined.Stay;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model with own clocks at rest. There each clock acts as a rate: the share of those who leave by
 * it, over their mean stay. Both depend on the competing rates, and so on the state.
 */
final class ClockedModel {
  /** A state at rest, and an ODE whose rates act there as the clocks do. */
  record Rest(VectorField equivalent, State amounts) {
    Rest(VectorField equivalent, double[] state) {
      this(equivalent, new State(state));
    }

    double[] state() {
      return amounts.toArray();
    }
  }

  private static final double TRACE = 1e-40;
  private static final double SETTLED = 1e-11;
  private static final int MOST_ITERATIONS = 200;

  private final Scenario scenario;
  private final Model model;
  private final VectorField plain;
  private final Map<Integer, Stay> stays;

  /** The flows that leave each compartment, by index. */
  private final List<List<Integer>> exits;

  private final boolean[] carries;

  /**
   * For a scenario with constant rates.
   *
   * @throws UndefinedException if a move keeps only some of a compartment's clocks
   */
  ClockedModel(Scenario scenario) {
    this.scenario = scenario;
    model = scenario.model();
    plain = VectorField.of(scenario);
    stays = Stay.ofExits(plain.kinetics(), model);
    exits = Stream.<List<Integer>>generate(ArrayList::new).limit(model.size()).toList();
    carries = new boolean[model.flows().size()];
    IntStream.range(0, carries.length)
        .filter(j -> !model.flows().get(j).isBirth())
        .forEach(j -> exits.get(model.flows().get(j).from()).add(j));
    for (int j = 0; j < carries.length; j++) {
      carries[j] = keepsClock(model.flows().get(j));
    }
  }

  private boolean keepsClock(Flow flow) {
    if (flow.dwell() != null
        || flow.isBirth()
        || !model.keepsKind(flow)
        || !hasClock(flow.from())) {
      return false;
    }
    List<String> here = clockNames(flow.from());
    List<String> there = clockNames(flow.to());
    if (!here.equals(there) && here.stream().anyMatch(there::contains)) {
      throw new UndefinedException(
          "\""
              + flow.family()
              + "\" moves individuals between strata that share only some of their clocks");
    }
    return here.equals(there);
  }

  private List<String> clockNames(int compartment) {
    return exits.get(compartment).stream()
        .filter(this::isClock)
        .map(j -> model.flows().get(j).family())
        .toList();
  }

  Model model() {
    return model;
  }

  /** The ODE in which each clock is the rate of the same mean. */
  VectorField plain() {
    return plain;
  }

  boolean isClock(int flow) {
    return stays.containsKey(flow);
  }

  boolean hasClock(int compartment) {
    return exits.get(compartment).stream().anyMatch(this::isClock);
  }

  /** Whether a flow is a move between strata through which the clock runs on. */
  boolean carries(int flow) {
    return carries[flow];
  }

  /** The state with a trace in each empty compartment, so that its rates per head exist. */
  double[] traced(double[] state) {
    return Arrays.stream(state).map(amount -> amount > 0 ? amount : TRACE * plain.size()).toArray();
  }

  /** Each flow's rate per member of its source, from its whole rate at a {@link #traced} state. */
  double[] perHead(double[] rates, double[] traced) {
    // What only the traces bring about does not happen.
    double least = Math.sqrt(TRACE) / scenario.time().end();
    return IntStream.range(0, rates.length)
        .mapToDouble(
            j ->
                model.flows().get(j).isBirth() ? 0 : rates[j] / traced[model.flows().get(j).from()])
        .map(hazard -> hazard < least ? 0 : hazard)
        .toArray();
  }

  double[] hazards(VectorField field, double[] state) {
    double[] traced = traced(state);
    return perHead(field.rates(0, traced), traced);
  }

  /** How a member leaves a compartment, given each flow's hazard. */
  Spell.Exits exits(int compartment, double[] hazards) {
    List<Spell.Jump> jumps = new ArrayList<>();
    List<Spell.Alarm> alarms = new ArrayList<>();
    for (int j : exits.get(compartment)) {
      Stay stay = stays.get(j);
      if (stay != null) {
        alarms.add(new Spell.Alarm(j, model.flows().get(j).to(), stay));
      } else if (hazards[j] > 0 || carries[j]) {
        jumps.add(new Spell.Jump(j, model.flows().get(j).to(), hazards[j], carries[j]));
      }
    }
    return new Spell.Exits(jumps, alarms);
  }

  /** One individual's chain at a state. */
  IntFunction<Spell.Exits> chain(double[] state) {
    double[] hazards = hazards(plain, state);
    return compartment -> exits(compartment, hazards);
  }

  /** How many set a clock in each compartment per unit of time, from each flow's rate. */
  double[] entries(double[] rates) {
    double[] entries = new double[model.size()];
    for (int j = 0; j < rates.length; j++) {
      if (!carries[j] && !model.flows().get(j).isDeath()) {
        entries[model.flows().get(j).to()] += rates[j];
      }
    }
    return entries;
  }

  /** By flow, the rate per head that each clock amounts to where the population rests as given. */
  double[] equivalentRates(Rest rest) {
    IntFunction<Spell.Exits> chain = chain(rest.state());
    double[] entries = entries(rest.equivalent().rates(0, rest.state()));
    double[] present = new double[model.size()];
    double[] rates = new double[carries.length];
    for (int entry : IntStream.range(0, model.size()).filter(this::hasClock).toArray()) {
      double weight = Math.max(entries[entry], TRACE * plain.size());
      Spell.Means means = new Spell(chain, entry).means();
      means.times().forEach((compartment, time) -> present[compartment] += weight * time);
      means.passages().forEach(passage -> rates[passage.flow()] += weight * passage.count());
    }
    Arrays.setAll(rates, j -> isClock(j) ? rates[j] / present[model.flows().get(j).from()] : 0);
    return rates;
  }

  /** The ODE with the given rate per head in place of each clock. */
  VectorField withRates(double[] rates) {
    return stays.isEmpty()
        ? plain
        : VectorField.of(
            scenario.withModel(
                model.withFlows(
                    IntStream.range(0, rates.length)
                        .mapToObj(
                            j ->
                                isClock(j)
                                    ? atRate(model.flows().get(j), rates[j])
                                    : model.flows().get(j))
                        .toList())));
  }

  private Flow atRate(Flow flow, double perHead) {
    String source = model.kinds().get(model.kindOf(flow.from()));
    Expression product =
        new Expression.Call(
            Operator.MULTIPLY,
            List.of(new Expression.Constant(perHead), new Expression.Name(source, 0)));
    return new Flow(
        flow.name(),
        flow.from(),
        flow.to(),
        new Formula(
            perHead + "*" + source,
            product,
            flow.rate().location(),
            model.strata().binding(model.stratumOf(flow.from()))),
        null);
  }

  /**
   * Where the population of a start settles without the disease.
   *
   * @throws UndefinedException if it does not
   */
  Rest diseaseFree(State start) {
    return settle(
            new Rest(plain, DiseaseFreeState.cured(model, start)),
            guess -> Optional.of(DiseaseFreeState.find(guess.equivalent(), start)))
        .orElseThrow(
            () ->
                new UndefinedException(
                    "no state was found at which the population settles without the disease"));
  }

  /**
   * Alternates between the rates of a state and the state of those rates, with secant steps.
   *
   * @param search finds where an ODE rests, near a state
   */
  Optional<Rest> settle(Rest guess, Function<Rest, Optional<double[]>> search) {
    double[] rates = equivalentRates(guess);
    double[] state = guess.state();
    double[] lastRates = hazards(guess.equivalent(), state);
    double[] lastMiss = null;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      VectorField field = withRates(rates);
      Optional<double[]> found = search.apply(new Rest(field, state));
      if (found.isEmpty()) {
        if (misfit(rates, Vectors.plus(lastRates, -1, rates)) < Math.sqrt(SETTLED)) {
          break;
        }
        rates = Vectors.times(0.5, Vectors.plus(rates, 1, lastRates));
        continue;
      }
      state = found.get();
      double[] implied = equivalentRates(new Rest(field, state));
      double[] miss = Vectors.plus(implied, -1, rates);
      if (misfit(rates, miss) < SETTLED) {
        return Optional.of(new Rest(field, state));
      }
      double[] next =
          lastMiss == null
              ? implied
              : secant(implied, miss, Vectors.plus(lastRates, 1, lastMiss), lastMiss);
      lastRates = rates;
      lastMiss = miss;
      rates = next;
    }
    return Optional.empty();
  }

  /** The largest change in a clock's rate, against that rate plus the plain one's size. */
  private double misfit(double[] rates, double[] change) {
    double[] plainRates = hazards(plain, new double[model.size()]);
    return stays.keySet().stream()
        .mapToDouble(j -> change[j] == 0 ? 0 : Math.abs(change[j]) / (rates[j] + plainRates[j]))
        .max()
        .orElse(0);
  }

  /** Anderson's step with one earlier point, unless that would make a rate negative. */
  private double[] secant(
      double[] implied, double[] miss, double[] lastImplied, double[] lastMiss) {
    List<Integer> clocks = stays.keySet().stream().sorted().toList();
    double[] turn = Vectors.select(Vectors.plus(miss, -1, lastMiss), clocks);
    double back = Vectors.dot(Vectors.select(miss, clocks), turn) / Vectors.dot(turn, turn);
    double[] next = Vectors.plus(implied, back, Vectors.plus(lastImplied, -1, implied));
    return clocks.stream().allMatch(j -> next[j] >= 0 && Double.isFinite(next[j])) ? next : implied;
  }
}
