package epitwin.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import epitwin.base.expression.Expression;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Operator;
import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The {@code with} exits of one compartment, of which each individual draws one as it enters. */
public final class DrawnExits {
  /** Allows for rounding in chances such as 1/3, and for no slip in typing them. */
  private static final double ROUNDING = 1e-9;

  private final Kinetics kinetics;
  private final List<Integer> flows;
  private final List<Term> terms;
  private final Tape chances;

  private DrawnExits(Kinetics kinetics, List<Integer> flows) {
    this.kinetics = kinetics;
    this.flows = List.copyOf(flows);
    terms =
        flows.stream()
            .map(j -> kinetics.term(kinetics.model().flows().get(j).chance().orElseThrow()))
            .toList();
    chances = new Tape(terms);
  }

  /** One for each compartment that has such exits. */
  public static List<DrawnExits> of(Kinetics kinetics) {
    return bySource(kinetics.model().flows()).values().stream()
        .map(flows -> new DrawnExits(kinetics, flows))
        .toList();
  }

  private static Map<Integer, List<Integer>> bySource(List<Flow> flows) {
    Map<Integer, List<Integer>> groups = new TreeMap<>();
    for (int j = 0; j < flows.size(); j++) {
      if (flows.get(j).chance().isPresent()) {
        groups.computeIfAbsent(flows.get(j).from(), source -> new ArrayList<>()).add(j);
      }
    }
    return groups;
  }

  /**
   * The flows, where each drawn exit has as its rate the source, times its chance, over the mean
   * stay of all who enter. The equations then keep both the shares and that stay.
   *
   * @param sourceName how formulas name a compartment, given its index
   */
  public static List<Flow> withRates(List<Flow> flows, IntFunction<String> sourceName) {
    List<Flow> result = new ArrayList<>(flows);
    bySource(flows)
        .forEach(
            (source, exits) -> {
              List<Dwell> dwells =
                  exits.stream().map(j -> requireNonNull(flows.get(j).dwell())).toList();
              String name = sourceName.apply(source);
              Expression stay =
                  dwells.stream()
                      .map(
                          dwell ->
                              call(
                                  Operator.MULTIPLY,
                                  dwell.chance().orElseThrow().tree(),
                                  dwell.mean().tree()))
                      .reduce((a, b) -> call(Operator.ADD, a, b))
                      .orElseThrow();
              String stayText =
                  dwells.stream()
                      .map(
                          dwell ->
                              "("
                                  + dwell.chance().orElseThrow().text()
                                  + ")*("
                                  + dwell.mean().text()
                                  + ")")
                      .collect(joining(" + "));
              for (int j : exits) {
                Flow flow = flows.get(j);
                Formula chance = flow.chance().orElseThrow();
                Formula rate =
                    new Formula(
                        "(" + chance.text() + ")*" + name + "/(" + stayText + ")",
                        call(
                            Operator.DIVIDE,
                            call(Operator.MULTIPLY, chance.tree(), new Expression.Name(name, 0)),
                            stay),
                        chance.location(),
                        chance.binding());
                result.set(j, new Flow(flow.name(), flow.from(), flow.to(), rate, flow.dwell()));
              }
            });
    return result;
  }

  private static Expression call(Operator operator, Expression left, Expression right) {
    return new Expression.Call(operator, List.of(left, right));
  }

  public int source() {
    return flow(0).from();
  }

  /** The exits, by their indices in the model. */
  public List<Integer> flows() {
    return flows;
  }

  /** The chance of each of the {@link #flows}. */
  public double[] chances(double[] inputs) {
    return chances.evaluate(inputs);
  }

  /** Why the chances cannot be drawn from, with a remedy, and the index of the flow to look at. */
  public record Fault(int flow, String message) {}

  public Optional<Fault> fault(double[] inputs) {
    double[] values = chances(inputs);
    for (int k = 0; k < values.length; k++) {
      if (terms
          .get(k)
          .uses(input -> input < kinetics.model().size() || input == kinetics.timeInput())) {
        return faultOf(
            k,
            ", which may depend only on parameters and on tables with \"between: step\"."
                + " Change it, or give the exits rates with @.");
      }
      if (!(values[k] >= -ROUNDING && values[k] <= 1 + ROUNDING)) {
        return faultOf(
            k,
            ", which is "
                + Numbers.rounded(values[k], 10)
                + ". Give a chance from 0 to 1, such as 0.05 for 5%.");
      }
    }
    double sum = Arrays.stream(values).sum();
    if (Math.abs(sum - 1) <= ROUNDING) {
      return Optional.empty();
    }
    return Optional.of(
        new Fault(
            flows.get(flows.size() - 1),
            "The chances of the \"with\" exits from "
                + kinetics.model().compartments().get(source())
                + " add up to "
                + Numbers.rounded(sum, 10)
                + ": "
                + Words.list(
                    IntStream.range(0, values.length)
                        .mapToObj(
                            k -> "\"" + flow(k).name() + "\" has " + Numbers.rounded(values[k], 10))
                        .toList(),
                    "and")
                + ". Everyone draws one of them, so make them add up to 1, as in \"with fatal\" on"
                + " one exit and \"with 1 - fatal\" on another."));
  }

  private Optional<Fault> faultOf(int exit, String reason) {
    return Optional.of(
        new Fault(
            flows.get(exit),
            "Flow \""
                + flow(exit).name()
                + "\" has the chance "
                + flow(exit).chance().orElseThrow().text()
                + reason));
  }

  private Flow flow(int exit) {
    return kinetics.model().flows().get(flows.get(exit));
  }
}
