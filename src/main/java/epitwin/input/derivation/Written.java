package epitwin.input.derivation;

import epitwin.base.expression.Expression;
import java.util.ArrayList;
import java.util.List;

/** A factor as the user wrote it, which is kept beside its meaning so that rates read as typed. */
sealed interface Written {
  /** An expression that multiplies or divides. */
  record Whole(Expression expression, boolean divides) implements Written {}

  /** One of the {@code count} terms of a sum that was multiplied out, with that term's factors. */
  record Part(Expression sum, int index, int count, List<Written> factors) implements Written {}

  /** The factors with each part of a sum replaced by its own factors. */
  static List<Whole> opened(List<Written> factors) {
    List<Whole> wholes = new ArrayList<>();
    for (Written factor : factors) {
      if (factor instanceof Part part) {
        wholes.addAll(opened(part.factors()));
      } else {
        wholes.add((Whole) factor);
      }
    }
    return wholes;
  }
}
