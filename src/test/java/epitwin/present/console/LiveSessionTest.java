package epitwin.present.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.base.errors.InputException;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.PaperExamples;
import epitwin.input.scenario.ScenarioReader;
import epitwin.simulation.agents.Person;
import epitwin.simulation.agents.Population;
import epitwin.study.live.LiveSession;
import epitwin.testing.Scenarios;
import epitwin.testing.Tolerances;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sim.engine.SimState;

/** The console's model, without windows. */
class LiveSessionTest {
  @TempDir private Path folder;

  private static LiveSession bistable() {
    return new LiveSession(PaperExamples.get("seir-treatment-bistable", Overrides.NONE));
  }

  static void playUntil(LiveSession session, double time) {
    while (session.epidemic().time() < time) {
      session.epidemic().schedule.step(session.epidemic());
    }
  }

  static List<Optional<Person>> people(LiveSession session) {
    Population population = session.epidemic().population();
    return IntStream.range(0, population.places()).mapToObj(population::personAt).toList();
  }

  @Test
  void raisingTreatmentPastTheFoldEndsTheEpidemicForGood() {
    LiveSession session = bistable();
    playUntil(session, 30);
    assertThat(session.epidemic().state().get(2)).isGreaterThan(2);
    session.edit("r", "3.5");
    playUntil(session, 80);
    session.edit("r", "1.5");
    playUntil(session, 150);
    assertThat(session.epidemic().history().infected()).isZero();
  }

  @Test
  void anEditThatWouldFloodTheConsoleIsRefused() {
    assertThatThrownBy(() -> bistable().edit("A", "1e7")).hasMessageContaining("births a step");
  }

  @Test
  void anEditAfterALongSilenceStartsFromItsOwnTime() {
    LiveSession session =
        new LiveSession(
            Scenarios.of(
                Scenarios.DECAY,
                "parameters: {gamma: 0}",
                "initial: {I: 100000}",
                "time: {end: 100}"));
    playUntil(session, 50);
    session.edit("gamma", "1");
    playUntil(session, 51);
    assertThat(session.epidemic().state().get(0) / 1e5)
        .isCloseTo(Math.exp(-1), Tolerances.ofShare(Math.exp(-1), 100_000));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "contacts: {network: scale-free, degree: 5}",
        "events: [{at: 1, every: 2, set: {I: 30, d: 0.1 + t/100}}]",
        "define: {d: 0.1 + t/100}"
      })
  void aCheckpointContinuesTheSameIndividuals(String feature) throws IOException {
    LiveSession session =
        new LiveSession(
            Scenarios.of(
                Scenarios.model(
                    "S, I",
                    "I",
                    "b: -> S @ 50",
                    "i: S -> I @ beta*S*I/5",
                    "dS: S -> @ d*S",
                    "dI: I -> @ d*I",
                    feature.isEmpty() ? "r: I -> S @ I" : "r: I -> S after lognormal(1, 2)"),
                "  parameters: {beta: 0.02, d: 0.1}",
                feature,
                "initial: {S: 400, I: 50}",
                "time: {end: 20}"));
    playUntil(session, 5);
    session.edit("beta", "0.06");
    session.save(folder.resolve("a"));
    LiveSession opened = LiveSession.open(folder.resolve("a"));
    playUntil(session, 10);
    playUntil(opened, 10);
    assertThat(people(opened)).isEqualTo(people(session));
    assertThat(opened.course().amounts(1)).isEqualTo(session.course().amounts(1));
  }

  @Test
  void everyCutAndEveryFlippedByteIsNoticed() throws IOException {
    Path file = folder.resolve("a");
    new LiveSession(ScenarioReader.builtIn("sis", Overrides.NONE)).save(file);
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0;
        length < whole.length;
        length += length < 50 || length > whole.length - 50 ? 1 : 37) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> LiveSession.open(file))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("cut short");
    }
    whole[whole.length / 2] ^= 1;
    Files.write(file, whole);
    assertThatThrownBy(() -> LiveSession.open(file)).hasMessageContaining("damaged");
  }

  /** The stored file must open in every later version, so never replace it. */
  @Test
  void aCheckpointOfFormatOneOpensAndGoesOn() {
    LiveSession session = LiveSession.open(Path.of("src/test/resources/stored/1/run.checkpoint"));
    assertThat(session.notice().orElseThrow()).contains("differs from that version's");
    assertThat(session.epidemic().time()).isEqualTo(5);
    playUntil(session, 10);
    assertThat(people(session).stream().flatMap(Optional::stream)).hasSize(50);
    assertThat(session.epidemic().parameters().parameter("beta")).isEqualTo(0.2);
  }

  @Test
  void aCheckpointOfFormatOneHoldsEverybodyWhoWasBorn() {
    LiveSession stored = LiveSession.open(Path.of("src/test/resources/stored/1/births.checkpoint"));
    assertThat(stored.notice()).isEmpty();
    LiveSession fresh = new LiveSession(stored.scenario());
    playUntil(stored, 10);
    playUntil(fresh, 10);
    assertThat(people(stored)).isEqualTo(people(fresh));
  }

  /** If this fails, the draws on networks or with own clocks have changed: see {@code Draws}. */
  @Test
  void aCheckpointOnANetworkWithOwnClocksGoesOnAsIfUnbroken() {
    LiveSession stored = LiveSession.open(Path.of("src/test/resources/stored/1/edges.checkpoint"));
    LiveSession fresh = new LiveSession(stored.scenario());
    assertThat(stored.notice()).isEmpty();
    playUntil(stored, 10);
    playUntil(fresh, 10);
    assertThat(people(stored)).isEqualTo(people(fresh));
  }

  @Test
  void refusesSerializedObjectsAndNewerFormats() throws IOException {
    Path file = folder.resolve("a");
    new SimState(1).writeToCheckpoint(file.toFile());
    assertThatThrownBy(() -> LiveSession.open(file))
        .hasMessageContaining("not an Epitwin checkpoint");
    Files.writeString(file, "Epitwin checkpoint, format 2\n");
    assertThatThrownBy(() -> LiveSession.open(file)).hasMessageContaining("Upgrade");
  }

  @Test
  void everybodyKeepsACellOfTheirOwnAsTheSquareGrows() {
    Seating seating = new CrowdSeating(20);
    assertThat(
            IntStream.range(0, 100)
                .mapToObj(place -> 10 * seating.row(place) + seating.column(place)))
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 100).boxed().toList());
  }
}
