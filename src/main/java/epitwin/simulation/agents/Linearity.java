package epitwin.simulation.agents;

import static java.util.Objects.requireNonNull;

import epitwin.base.expression.Operator;
import epitwin.base.expression.Term;
import java.util.List;
import java.util.Set;

/** How a term depends on some inputs, as far as its form shows. */
enum Linearity {
  CONSTANT,
  /** A sum of parts, each in proportion to one of the inputs. */
  LINEAR,
  OTHER;

  static Linearity of(Term root, Set<Term> inputs) {
    return Term.<Linearity>fold(
            List.of(root),
            (term, parts) -> {
              if (inputs.contains(term)) {
                return LINEAR;
              }
              return parts.stream().allMatch(CONSTANT::equals)
                  ? CONSTANT
                  : combined(requireNonNull(term.operator()), parts);
            })
        .get(0);
  }

  private static Linearity combined(Operator operator, List<Linearity> parts) {
    boolean linear =
        switch (operator) {
          case ADD -> parts.equals(List.of(LINEAR, LINEAR));
          case MULTIPLY -> parts.contains(LINEAR) && parts.contains(CONSTANT);
          case DIVIDE -> parts.equals(List.of(LINEAR, CONSTANT));
          default -> false;
        };
    return linear ? LINEAR : OTHER;
  }
}
