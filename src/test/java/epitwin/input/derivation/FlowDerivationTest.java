package epitwin.input.derivation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.input.yaml.Scalar;
import epitwin.model.Flow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Equations against the flows that a modeller would draw for them. */
class FlowDerivationTest {
  static Stream<Named<Typed>> blocks() throws IOException {
    List<Named<Typed>> blocks = new ArrayList<>();
    for (String file : List.of("published.txt", "shapes.txt")) {
      Stream.of(Files.readString(Path.of("src/test/resources/derivation", file)).split("\\R\\R"))
          .skip(1)
          .map(block -> block.split("\\R", 2))
          .forEach(block -> blocks.add(Named.of(block[0], new Typed(block[1]))));
    }
    return blocks.stream();
  }

  @ParameterizedTest
  @MethodSource("blocks")
  void givesTheFlowsAndTheReadings(Typed typed) {
    typed.verify();
  }

  @Test
  void ratesKeepTheUsersWordsAndPlacesInAStableOrder() {
    List<Flow> flows =
        new Typed(
                "parameters A 1, b 1, eta 1, d 0.1, mu 0.5, k 1, delta 1",
                "lambda := b*(I + eta*E)/N",
                "S' = A - lambda*S - d*S",
                "E' = mu*lambda*S - (d + k)*E",
                "I' = (1 - mu)*lambda*S + k*E - (d + delta)*I")
            .derive()
            .flows();
    assertThat(
            flows.stream()
                .map(
                    flow ->
                        flow.name()
                            + " "
                            + flow.rate().text()
                            + " "
                            + flow.rate().location().line()))
        .containsExactly(
            "to_S A 3",
            "S_to_E mu*lambda*S 4",
            "S_to_I (1 - mu)*lambda*S 5",
            "E_to_I k*E 5",
            "S_out d*S 3",
            "E_out d*E 4",
            "I_out (d + delta)*I 5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a - (b - c)",
        "a/(b*c)",
        "(a^b)^c",
        "a^b^c",
        "(-a)^2",
        "-a^-b",
        "-(a*b)",
        "23/3 / 2020",
        "if(a < b and (b > c or c == 1), a, 0.5)"
      })
  void textHasJustTheBracketsThatItNeeds(String text) {
    assertThat(FormulaText.of(Typed.formula(text).tree())).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "parameters g 1 | I' = -g*I | R' = -g*I | give it a plus sign",
        "parameters p 1.5 | I' = -I | R' = (1 - p)*I | 1 - p is -0.5",
        "S' = -S | S_out' = 0 | R' = -R + 0*S | Rename a compartment"
      })
  void refusesEquationsThatNoFlowsFit(String first, String second, String third, String remedy) {
    assertThatThrownBy(() -> new Typed(first, second, third).derive())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(first.startsWith("S") ? "model.yaml:1" : "model.yaml:3", remedy);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dS",
        "dS'",
        "dS′",
        "ddS/dt",
        "d dS / d t",
        "ddS(t)/dt",
        "dS(t)'",
        "dS'(t)",
        "d/dt dS"
      })
  void aKeyNamesItsCompartment(String key) {
    Scalar name = EquationKeys.compartment(new Scalar(key, new Location("f", 1, 1, key)));
    assertThat(name.text()).isEqualTo("dS");
    assertThat(name.location().column()).isEqualTo(1 + key.indexOf("dS"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"S''", "dS/dx", "S(t+1)", ""})
  void otherKeysAreRefused(String key) {
    assertThatThrownBy(() -> EquationKeys.compartment(new Scalar(key, Location.of("f"))))
        .hasMessageContaining("S' or dS/dt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x*x", "x + x", "(x + a)*(x + 1)", "x/(1 + x) + x", "(1 - x)*(1 - a*x)"})
  @Timeout(20)
  void definitionsThatDoubleDoNotExplode(String step) {
    List<String> lines = new ArrayList<>(List.of("parameters a 0.5", "x0 := 0.3*a"));
    for (int i = 1; i <= 60; i++) {
      lines.add("x" + i + " := " + step.replace("x", "x" + (i - 1)));
    }
    lines.addAll(List.of("S' = -x60*S", "I' = S*x60"));
    assertThat(new Typed(lines.toArray(String[]::new)).derive().flows().stream().map(Flow::name))
        .containsExactly("S_to_I");
  }

  @Test
  void randomFlowsComeBackFromTheirEquations() {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      new Typed(new RandomModel(random).text()).verify();
    }
  }
}
