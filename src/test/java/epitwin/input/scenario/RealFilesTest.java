package epitwin.input.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Scenario;
import epitwin.testing.Scenarios;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people save, paste and mangle them. */
class RealFilesTest {
  private static final String CLEAN =
      """
      model: seir-treatment
      parameters:
        beta: 0.05
        r: 1.5
      define:
        h: max(r*I - mu*I^2, 0)
      initial: {S: 40, I: 3}
      time: {end: 10}
      """;

  @TempDir private Path folder;

  private static double[] rates(Scenario scenario) {
    return VectorField.of(scenario).rates(0, scenario.starts().get(0).toArray());
  }

  static Stream<Named<byte[]>> spellings() {
    return Stream.of(
        Named.of("byte-order mark", ("\uFEFF" + CLEAN).getBytes(UTF_8)),
        Named.of("UTF-16", ("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_16LE)),
        Named.of("UTF-16 without a mark", CLEAN.getBytes(StandardCharsets.UTF_16LE)),
        edited("\n", "\r\n"),
        edited("\n", "\r"),
        edited("  ", "\t"),
        edited(": ", ":\t"),
        edited(" ", "\u00A0"),
        edited("0.05", "'0.05'"),
        edited("0.05", "5×10⁻²"),
        edited("model: seir", "Model: SEIR"),
        edited("beta", "β"),
        edited("r*I - mu*I^2", "r·I − µ×I²"),
        edited(CLEAN, "```yaml\n" + CLEAN + "```\n"));
  }

  private static Named<byte[]> edited(String from, String to) {
    return Named.of("[" + to + "]", CLEAN.replace(from, to).getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void meansTheSameAsTheCleanFile(byte[] content) throws IOException {
    assertThat(
            rates(
                ScenarioReader.read(
                    Files.write(folder.resolve("my scenario.yaml"), content), Overrides.NONE)))
        .containsExactly(rates(Scenarios.of(CLEAN)), within(1e-14));
  }

  @Test
  void anArrowMayBePasted() {
    assertThat(
            Scenarios.of(
                    Scenarios.model("I, R", "I", "cure: I → R @ I"),
                    "initial: {I: 1}",
                    "time: {end: 1}")
                .model()
                .flows()
                .get(0)
                .to())
        .isEqualTo(1);
  }

  static Stream<Arguments> excesses() {
    String names = IntStream.range(0, 1001).mapToObj(i -> "X" + i).collect(joining(", "));
    return Stream.of(
        Arguments.of("a: " + "[".repeat(5000), "nested more than"),
        Arguments.of("a: &a [1]\nb: [" + "*a, ".repeat(60) + "]", "aliases"),
        Arguments.of(
            Scenarios.text(
                Scenarios.model(names, "", "f: X1 -> @ 1"), "initial: {X1: 1}", "time: {end: 1}"),
            "1,000 compartments"),
        Arguments.of(CLEAN.replace("end: 10", "end: 10, step: 1e-5"), "larger step"),
        Arguments.of(CLEAN.replace("I^2", "(".repeat(200)), "nested more than"));
  }

  @ParameterizedTest
  @MethodSource("excesses")
  void aLimitSaysWhatToChange(String text, String message) {
    assertThatThrownBy(() -> Scenarios.of(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Property(seed = "1", tries = 3000)
  @Tag("slow")
  void anyMangledFileGivesAScenarioOrALocatedError(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> samples =
        List.of(
            "lockdown", "vaccination", "network", "fixed-stays", "seasons", "treatment-quadratic");
    List<String> pieces =
        List.of(
            "",
            "",
            ":",
            ": ",
            ",",
            "-",
            "[",
            "]",
            "{",
            "}",
            "(",
            ")",
            "\n",
            "  ",
            "\"",
            "&a ",
            "*a",
            "!!",
            "@",
            "->",
            "0",
            "1e308",
            "t",
            "N",
            "²",
            "\u0001",
            "\uD83D\uDE00",
            "? ",
            "|",
            "after ");
    StringBuilder text =
        new StringBuilder(
            Files.readString(
                    Path.of("scenarios", samples.get(random.nextInt(samples.size())) + ".yaml"))
                .replaceAll("(?m)^#.*\n", ""));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(4), pieces.get(random.nextInt(pieces.size())));
    }
    assertResultOrLocatedError(
        () -> ScenarioReader.parse(ScenarioWriter.text(Scenarios.of(text.toString()))));
  }

  @Property(seed = "1", tries = 3000)
  void anyFormulaGivesATreeOrALocatedError(
      @ForAll
          @Chars({
            'x', '1', '.', 'e', '+', '-', '*', '/', '^', '(', ')', ',', '<', '=', ' ', 'i', 'f',
            '²', '⁻', '×'
          })
          @StringLength(max = 14)
          String text) {
    assertResultOrLocatedError(() -> Formula.parse(text, new Location("test.yaml", 1, 1, text)));
  }

  private static void assertResultOrLocatedError(Supplier<?> reading) {
    try {
      assertThat(reading.get()).isNotNull();
    } catch (InputException e) {
      assertThat(e.problems())
          .allMatch(
              problem ->
                  problem.location().line() > 0 && !problem.location().source().equals("scenario"),
              e.getMessage());
    }
  }
}
