package epitwin.model;

import static java.util.stream.Collectors.joining;

import epitwin.base.expression.Subscripted;
import epitwin.base.text.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** How the parts of a model are written for people. */
public final class Notation {
  private Notation() {}

  /** A flow's ends, as in a model file: "S -> E". */
  public static String arrow(List<String> names, Flow flow) {
    return arrow(names, new Stratification.FlowRule(flow, List.of(), List.of()));
  }

  /** A state, by its totals over any strata and without what has no value: "S 40, E 3, I 3". */
  public static String state(Model model, double[] state) {
    double[] totals = model.byKind(state);
    return IntStream.range(0, totals.length)
        .filter(kind -> !Double.isNaN(totals[kind]))
        .mapToObj(kind -> model.kinds().get(kind) + " " + Numbers.brief(totals[kind]))
        .collect(joining(", "));
  }

  /** A written flow's ends, with the labels that they were given. */
  public static String arrow(List<String> kinds, Stratification.FlowRule rule) {
    Flow flow = rule.flow();
    return ((flow.isBirth() ? "" : new Subscripted(kinds.get(flow.from()), rule.fromLabels()))
            + " -> "
            + (flow.isDeath() ? "" : new Subscripted(kinds.get(flow.to()), rule.toLabels())))
        .strip();
  }

  /** Each flow as it was written: its name, its ends, and its rate or its clock. */
  public static List<List<String>> flows(Model model) {
    return model.flowRules().stream()
        .map(rule -> List.of(rule.flow().name(), arrow(model.kinds(), rule), rule.flow().timing()))
        .toList();
  }

  /** The infected compartments as a sum: "E + I". */
  public static String prevalence(Model model) {
    return model.infectedKinds().stream().map(model.kinds()::get).collect(joining(" + "));
  }
}
