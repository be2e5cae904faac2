package epitwin.base.expression;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;

/** A formula with the text and the place that it came from. */
public record Formula(String text, Expression tree, Location location) {
  /**
   * Parses {@code text}, whose first character stands at {@code location}.
   *
   * @throws InputException if it is not a formula that gives a number
   */
  public static Formula parse(String text, Location location) {
    return new Formula(
        text.strip(), new Parser(Lexer.tokens(text, location), location).formula(false), location);
  }

  /** The same for a formula that is true or false. */
  public static Formula parseCondition(String text, Location location) {
    return new Formula(
        text.strip(), new Parser(Lexer.tokens(text, location), location).formula(true), location);
  }

  /** Whether it is made of numbers alone. */
  public boolean isNumber() {
    return tree.names().stream().allMatch(name -> name.name().equals("pi"));
  }

  /** Whether {@code text} can name a compartment, a parameter or a definition. */
  public static boolean isName(String text) {
    return Lexer.isName(text);
  }

  /** Where one of this formula's names stands. */
  public Location locate(Expression.Name name) {
    return location.shifted(name.offset());
  }

  /**
   * The value of a formula of numbers alone, such as {@code 10/3}.
   *
   * @throws InputException if it uses a name other than pi, or has no finite value
   */
  public double constantValue() {
    TermGraph circuit = new TermGraph();
    double value =
        circuit
            .add(
                tree,
                name -> {
                  if (!name.name().equals("pi")) {
                    throw new InputException(
                        locate(name),
                        "Expected a number but found the name \""
                            + name.name()
                            + "\". Write a number such as 0.5, 1e-3 or 10/3; formulas with names"
                            + " belong under \"define\".");
                  }
                  return circuit.constant(Math.PI);
                })
            .value();
    if (!Double.isFinite(value)) {
      throw new InputException(location, text + " has no finite value. Write a finite number.");
    }
    return value;
  }
}
