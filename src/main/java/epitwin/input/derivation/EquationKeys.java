package epitwin.input.derivation;

import epitwin.input.yaml.Scalar;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways to write the left side of an equation. */
public final class EquationKeys {
  private static final String NAME = "([^\\s'′’/()=]+)";
  private static final String OF_TIME = "(?:\\s*\\(\\s*t\\s*\\))?";
  private static final List<Pattern> FORMS =
      Stream.of(
              "[d∂]\\s*" + NAME + OF_TIME + "\\s*/\\s*[d∂]\\s*t",
              "d\\s*/\\s*dt\\s*" + NAME + OF_TIME,
              NAME + OF_TIME + "\\s*['′’]?",
              NAME + "\\s*['′’]" + OF_TIME)
          .map(form -> Pattern.compile("\\s*" + form + "\\s*"))
          .toList();

  private EquationKeys() {}

  /**
   * The compartment's name, with its own place, from a key such as S, S' or dS/dt.
   *
   * @throws InputException if the key is not a first derivative in time
   */
  public static Scalar compartment(Scalar key) {
    for (Pattern form : FORMS) {
      Matcher parts = form.matcher(key.text());
      if (parts.matches()) {
        return new Scalar(parts.group(1), key.location().shifted(parts.start(1)));
      }
    }
    throw key.error(
        "\""
            + key.text()
            + "\" is not the rate of change of one compartment. Write it as S, S' or dS/dt.");
  }
}
