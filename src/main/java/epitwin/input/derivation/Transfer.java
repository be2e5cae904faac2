package epitwin.input.derivation;

import epitwin.model.Flow;
import java.util.List;

/** One term of the flow between two ends, either of which may be {@link Flow#OUTSIDE}. */
record Transfer(int from, int to, Summand rate) {
  /** The flow's name: S_to_E, to_S or S_out. */
  String name(List<String> compartments) {
    if (to == Flow.OUTSIDE) {
      return compartments.get(from) + "_out";
    }
    return (from == Flow.OUTSIDE ? "" : compartments.get(from) + "_")
        + "to_"
        + compartments.get(to);
  }

  /** As a user would write it under "flows", in quotes. */
  String line(List<String> compartments) {
    return "\""
        + name(compartments)
        + ": "
        + (from == Flow.OUTSIDE ? "" : compartments.get(from) + " ")
        + "->"
        + (to == Flow.OUTSIDE ? "" : " " + compartments.get(to))
        + " @ "
        + Rates.text(rate)
        + "\"";
  }
}
