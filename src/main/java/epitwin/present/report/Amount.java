package epitwin.present.report;

import epitwin.model.Model;
import epitwin.model.State;
import java.util.Optional;
import java.util.stream.IntStream;

/** A variable that a state alone decides: the sum of the compartments from one up to another. */
public record Amount(int from, int to) {
  public static Amount ofKind(Model model, int kind) {
    return new Amount(model.compartment(kind, 0), model.compartment(kind + 1, 0));
  }

  /** One of a scenario's series, unless it is a flow or an output. */
  public static Optional<Amount> ofSeries(Model model, int series) {
    if (series < model.size()) {
      return Optional.of(new Amount(series, series + 1));
    }
    int kind = series - model.variableOfKind(0);
    return kind >= 0 && kind < model.kinds().size()
        ? Optional.of(ofKind(model, kind))
        : Optional.empty();
  }

  public double in(State state) {
    return IntStream.range(from, to).mapToDouble(state::get).sum();
  }
}
