package epitwin.input.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import epitwin.model.ChartSettings;
import epitwin.model.Contacts;
import epitwin.model.Edges;
import epitwin.model.Scenario;
import epitwin.testing.Invocation;
import epitwin.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Names and labels come back from a manifest unchanged. */
class ManifestTextTest {
  private static final String RAW =
      "\u007F\u0092\u0085\u2028\u2029\uFFFE\uFFFF\u00A0\u2009\u202F\u200B\u2060\uFEFF\u00AD😀é";
  private static final String AWKWARD = RAW + "\0\1\b\f\t\n\r\uDC00\uD800 \"\\/#:`a";

  @TempDir private Path folder;

  private static Scenario labelled(String name, List<String> labels) {
    Scenario plain = Scenarios.of("model: sir", "initial: {S: 1, I: 1}", "time: {end: 50}");
    Contacts contacts =
        new Contacts(
            Contacts.Network.FILE,
            new Contacts.Shape(0, 0, Optional.empty(), Optional.empty()),
            List.of(labels.size()),
            OptionalLong.empty(),
            new Edges(new int[] {0, 1}, new double[0], new double[0], false, labels),
            Optional.empty(),
            Contacts.Seating.RANDOM);
    return new Scenario(
        name,
        plain.model(),
        plain.starts(),
        List.of(Map.of()),
        1,
        plain.time(),
        Optional.empty(),
        plain.ensemble(),
        plain.discrete(),
        List.of(),
        Optional.of(contacts),
        Map.of(),
        ChartSettings.USUAL,
        Optional.empty());
  }

  private static void assertSurvivesSaving(Scenario scenario) {
    String saved = new String(ScenarioWriter.text(scenario).getBytes(UTF_8), UTF_8);
    assertSameText(ScenarioReader.parse(saved), scenario);
  }

  private static void assertSameText(Scenario actual, Scenario expected) {
    assertThat(actual.name()).isEqualTo(expected.name());
    assertThat(actual.contacts()).isEqualTo(expected.contacts());
  }

  private static String mixture(Random random) {
    StringBuilder text = new StringBuilder();
    random
        .ints(random.nextInt(12), 0, AWKWARD.length())
        .forEach(i -> text.append(AWKWARD.charAt(i)));
    return text.toString();
  }

  @Property(seed = "1", tries = 300)
  void anyMixtureSurvives(@ForAll long seed) {
    Random random = new Random(seed);
    assertSurvivesSaving(
        labelled(mixture(random) + "x", List.of(mixture(random), mixture(random))));
  }

  @Test
  void everyUtf16UnitSurvives() {
    assertSurvivesSaving(
        labelled("all", IntStream.rangeClosed(0, 0xFFFF).mapToObj(Character::toString).toList()));
  }

  /** Saved progress is named by a hash of this text, and manifests on disk hold it. */
  @Test
  void charactersThatUtf8CanHoldAreWrittenAndReadRaw() throws IOException {
    Scenario scenario = labelled(RAW, List.of(RAW, "b"));
    String text = ScenarioWriter.text(scenario);
    assertThat(text).contains("\"name\": \"" + RAW + "\"");
    Path manifest =
        Files.writeString(
            folder.resolve("manifest.json"),
            "{\"format\": 1, \"version\": \"1\", \"scenario\": " + text + "}");
    assertSameText(ScenarioReader.read(manifest, Overrides.NONE), scenario);
  }

  @Test
  void aRunReplays() throws IOException {
    Scenario scenario = labelled(AWKWARD, List.of(AWKWARD, RAW));
    Path file = Files.writeString(folder.resolve("s.json"), ScenarioWriter.text(scenario));
    for (String out : List.of("first", "second")) {
      Invocation.of("run", file, "--runs", 2, "--trace", 1, "--out", folder.resolve(out))
          .succeeded();
      file = folder.resolve(out).resolve("manifest.json");
    }
    assertSameText(ScenarioReader.read(file, Overrides.NONE), scenario);
    assertThat(folder.resolve("second/runs.csv"))
        .hasSameBinaryContentAs(folder.resolve("first/runs.csv"));
  }

  @Test
  void aFormulaPastedIntoJsonIsStillTidied() {
    Scenario scenario =
        ScenarioReader.parse(
            "{\"model\": \"sir\", \"initial\": {\"I\": 1}, \"time\": {\"end\":"
                + " \"2\u00A0*\u200B3\"}}");
    assertThat(scenario.time().end()).isEqualTo(6);
  }
}
