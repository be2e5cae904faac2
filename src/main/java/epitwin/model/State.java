package epitwin.model;

import epitwin.base.errors.ComputationException;
import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An immutable amount for each compartment, in the model's units and order. */
public final class State {
  /** Counts are kept in doubles, which hold whole numbers exactly up to nine times this. */
  public static final double MOST_INDIVIDUALS = 1e15;

  private final double[] amounts;

  public State(double... amounts) {
    this.amounts = amounts.clone();
  }

  public double get(int compartment) {
    return amounts[compartment];
  }

  public double[] toArray() {
    return amounts.clone();
  }

  public double total() {
    return Arrays.stream(amounts).sum();
  }

  /**
   * The nearest whole numbers of individuals, judged on the decimals that the user typed.
   *
   * @throws ComputationException if one is above {@link #MOST_INDIVIDUALS}
   */
  public long[] individuals(double scale) {
    if (Vectors.largest(amounts) * scale > MOST_INDIVIDUALS) {
      throw new ComputationException(
          "At scale "
              + Numbers.brief(scale)
              + " an amount of "
              + Numbers.brief(Vectors.largest(amounts))
              + " is more than "
              + Numbers.brief(MOST_INDIVIDUALS)
              + " individuals. Use a smaller amount or scale.");
    }
    return Arrays.stream(amounts)
        .mapToLong(
            amount ->
                Numbers.decimal(amount)
                    .multiply(Numbers.decimal(scale))
                    .setScale(0, RoundingMode.HALF_UP)
                    .longValueExact())
        .toArray();
  }

  /** The start that the agents really have. */
  public State rounded(double scale) {
    return new State(
        Arrays.stream(individuals(scale)).mapToDouble(count -> count / scale).toArray());
  }

  /** The amounts under the names of the model's compartments. */
  public Map<String, Double> byName(Model model) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < amounts.length; i++) {
      named.put(model.compartments().get(i), amounts[i]);
    }
    return named;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof State state && Arrays.equals(amounts, state.amounts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(amounts);
  }

  @Override
  public String toString() {
    return Arrays.toString(amounts);
  }
}
