package epitwin.input.scenario;

import static java.util.stream.Collectors.joining;

import epitwin.base.text.Numbers;
import epitwin.base.text.Resources;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.model.Scenario;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.text.StringSubstitutor;

/** A commented scenario file to start from. */
public final class ScenarioTemplate {
  private static final Pattern PARAMETERS =
      Pattern.compile("(?m)^  parameters:\\n((?:    .*\\n)+)");

  private ScenarioTemplate() {}

  /** The example of one of {@link BuiltIns#NAMES}, with every setting spelled out. */
  public static String of(String builtIn) {
    Scenario example = ScenarioReader.builtIn(builtIn, Overrides.NONE);
    Model model = example.model();
    // The model's own lines carry each parameter's meaning as a comment.
    String parameters =
        PARAMETERS
            .matcher(BuiltIns.text(builtIn))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1)
            .indent(-2);
    String flows =
        model.flows().stream()
            .map(
                flow ->
                    "#   "
                        + flow.name()
                        + ": "
                        + Notation.arrow(model.compartments(), flow)
                        + " @ "
                        + flow.rate().text()
                        + "\n")
            .collect(joining());
    String definitions =
        model.definitions().entrySet().stream()
            .map(entry -> "  " + entry.getKey() + ": " + entry.getValue().text() + "\n")
            .collect(joining());
    String start =
        example.starts().get(0).byName(model).entrySet().stream()
            .map(entry -> entry.getKey() + ": " + Numbers.exact(entry.getValue()))
            .collect(joining(", "));
    return StringSubstitutor.replace(
        Resources.read("template.yaml"),
        Map.of(
            "name",
            example.name(),
            "model",
            builtIn,
            "flows",
            flows,
            "parameters",
            parameters,
            "define",
            definitions.isEmpty()
                ? ""
                : "# Formulas that the flows use. Change them to try other rules.\ndefine:\n"
                    + definitions
                    + "\n",
            "start",
            start,
            "scale",
            Numbers.exact(example.scale()),
            "end",
            Numbers.exact(example.time().end()),
            "step",
            Numbers.exact(example.time().step())));
  }
}
