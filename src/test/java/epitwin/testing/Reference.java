package epitwin.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import epitwin.model.Model;
import epitwin.model.Scenario;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** Values for the published examples, computed apart from Epitwin with SymPy and SciPy. */
public final class Reference {
  private Reference() {}

  /** The cases of one kind, each under its name. */
  public static Stream<Named<JsonNode>> cases(String kind) {
    try (InputStream stream = Reference.class.getResourceAsStream("/reference.json")) {
      return new ObjectMapper()
          .readTree(stream)
          .get(kind)
          .valueStream()
          .map(each -> Named.of(each.path("case").asText(each.get("model").asText()), each));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Scenario scenario(JsonNode example, String... more) {
    return Scenarios.of(
        "model: " + example.get("model"),
        "parameters: " + example.get("parameters"),
        "define: " + example.path("define"),
        "initial: " + example.get("initial"),
        String.join("\n", more));
  }

  /** Checks the compartments, which come first in {@code actual}, to a relative tolerance. */
  public static void assertState(
      Model model, double[] actual, JsonNode expected, double tolerance) {
    for (int i = 0; i < model.size(); i++) {
      double value = expected.get(model.compartments().get(i)).asDouble();
      assertThat(actual[i])
          .as(model.compartments().get(i))
          .isCloseTo(value, Tolerances.relative(tolerance, value));
    }
  }
}
