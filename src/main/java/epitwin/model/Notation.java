package epitwin.model;

import static java.util.stream.Collectors.joining;

import epitwin.base.text.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** How the parts of a model are written for people. */
public final class Notation {
  private Notation() {}

  /** A flow's ends, as in a model file: "S -> E". */
  public static String arrow(List<String> names, Flow flow) {
    return ((flow.isBirth() ? "" : names.get(flow.from()))
            + " -> "
            + (flow.isDeath() ? "" : names.get(flow.to())))
        .strip();
  }

  /** A state, without the compartments that have no value: "S 40, E 3, I 3". */
  public static String state(Model model, double[] state) {
    return IntStream.range(0, model.size())
        .filter(i -> !Double.isNaN(state[i]))
        .mapToObj(i -> model.compartments().get(i) + " " + Numbers.brief(state[i]))
        .collect(joining(", "));
  }

  /** The infected compartments as a sum: "E + I". */
  public static String prevalence(Model model) {
    return model.infected().stream().map(model.compartments()::get).collect(joining(" + "));
  }
}
