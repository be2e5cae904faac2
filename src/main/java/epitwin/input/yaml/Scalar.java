package epitwin.input.yaml;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import java.math.BigDecimal;
import java.util.List;

/** A single value as the user typed it, in a file or on the command line. */
public record Scalar(String text, Location location) {
  public Formula formula() {
    if (text.isBlank()) {
      throw error("A value is missing here. Write a number or a formula.");
    }
    return Formula.parse(text, location);
  }

  /** A finite number, which may be written as arithmetic such as 10/3. */
  public double number() {
    return formula().constantValue();
  }

  /** A number above 0, which the message calls {@code what}. */
  public double positive(String what) {
    double value = number();
    if (value <= 0) {
      throw error(what + " is " + text + ". Give a number above 0.");
    }
    return value;
  }

  /** A whole number in a closed range, which the message calls {@code what}. */
  public long whole(String what, long least, long most) {
    // Digits are read directly because a double would round a long seed.
    BigDecimal value =
        text.matches("[-+]?\\d{1,30}") ? new BigDecimal(text) : Numbers.decimal(number());
    if (value.stripTrailingZeros().scale() > 0
        || value.compareTo(BigDecimal.valueOf(least)) < 0
        || value.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw error(
          what + " is " + text + ". Give a whole number from " + least + " to " + most + ".");
    }
    return value.longValueExact();
  }

  public boolean truth() {
    if (!text.matches("(?i)true|false|yes|no")) {
      throw error("\"" + text + "\" is neither true nor false. Write one of the two.");
    }
    return text.matches("(?i)true|yes");
  }

  /** One of an enum's constants by its label in any letter case; {@code what} has its article. */
  public <E extends Enum<E>> E choice(String what, Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    return constants.stream()
        .filter(constant -> Words.label(constant).equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    "\""
                        + text
                        + "\" is not "
                        + what
                        + ". "
                        + Words.suggestion(text, constants.stream().map(Words::label).toList())));
  }

  public InputException error(String message) {
    return new InputException(location, message);
  }
}
