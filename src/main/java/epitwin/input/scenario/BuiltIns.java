package epitwin.input.scenario;

import epitwin.base.text.Resources;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlDocument;
import epitwin.input.yaml.YamlValue;
import java.util.List;
import java.util.Optional;

/** The models that ship with Epitwin. Each is a scenario file with its model written inline. */
public final class BuiltIns {
  public static final List<String> NAMES =
      List.of(
          "sis", "sir", "seir", "seis-contact", "seis-latency", "seir-treatment", "sirs-nonlinear");

  /** Those whose rate of infection is written out, unless a scenario defines "incidence". */
  static final List<String> PLAIN = List.of("sis", "sir", "seir");

  private BuiltIns() {}

  /** The proper spelling of a built-in's name, if {@code typed} is one in any letter case. */
  public static Optional<String> find(String typed) {
    return NAMES.stream().filter(typed.strip()::equalsIgnoreCase).findFirst();
  }

  /** The proper spelling of a name that must be a built-in's. */
  public static String require(Scalar typed) {
    return find(typed.text())
        .orElseThrow(
            () ->
                typed.error(
                    "\""
                        + typed.text()
                        + "\" is not a built-in model. "
                        + Words.suggestion(typed.text(), NAMES)));
  }

  static String text(String name) {
    return Resources.read("models/" + name + ".yaml");
  }

  static YamlValue document(String name) {
    return YamlDocument.parse(name, text(name));
  }
}
