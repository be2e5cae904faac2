package epitwin.input.derivation;

import epitwin.base.expression.Expression;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What a product is made of: a name, a function call or a bracket that is kept whole. There is one
 * for each meaning, however it was spelled, so factors are compared by identity.
 */
final class Factor {
  private final Expression expression;
  private final BitSet compartments;
  private final @Nullable Polynomial content;

  Factor(Expression expression, BitSet compartments, @Nullable Polynomial content) {
    this.expression = expression;
    this.compartments = compartments;
    this.content = content;
  }

  /** Its first spelling. */
  Expression expression() {
    return expression;
  }

  /** What a bracket holds, and null for anything else. */
  @Nullable Polynomial content() {
    return content;
  }

  boolean isBracket() {
    return content != null;
  }

  boolean usesState() {
    return !compartments.isEmpty();
  }

  boolean uses(int compartment) {
    return compartments.get(compartment);
  }

  boolean usesOnly(int compartment) {
    return uses(compartment) && compartments.cardinality() == 1;
  }
}
