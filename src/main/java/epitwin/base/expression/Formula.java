package epitwin.base.expression;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import java.util.List;
import java.util.stream.IntStream;

/** A formula with the text and the place that it came from. */
public record Formula(String text, Expression tree, Location location, Binding binding) {
  /**
   * The stratum for which a formula is read.
   *
   * @param labels an index for each dimension, or {@link #FREE}; empty where all are free
   * @param pairedDimension the dimension whose matrices can be read, or {@link #FREE}
   * @param partner the column at which they are read
   */
  public record Binding(List<Integer> labels, int pairedDimension, int partner) {
    public static final int FREE = -1;
    public static final Binding NONE = new Binding(List.of(), FREE, FREE);

    public int label(int dimension) {
      return dimension < labels.size() ? labels.get(dimension) : FREE;
    }

    public Binding with(int dimension, int label) {
      return new Binding(
          IntStream.range(0, Math.max(labels.size(), dimension + 1))
              .mapToObj(d -> d == dimension ? label : label(d))
              .toList(),
          pairedDimension,
          partner);
    }

    public Binding paired(int dimension, int column) {
      return new Binding(labels, dimension, column);
    }
  }

  public Formula(String text, Expression tree, Location location) {
    this(text, tree, location, Binding.NONE);
  }

  /** The same formula, read for a stratum. */
  public Formula in(Binding stratum) {
    return new Formula(text, tree, location, stratum);
  }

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
