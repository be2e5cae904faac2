package epitwin.present.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.equations.solvers.Trajectory;
import epitwin.study.live.LiveForecast;
import epitwin.study.live.LiveSession;
import epitwin.study.live.RefinedForecast;
import epitwin.testing.Scenarios;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RefinedForecastTest {
  private final LiveSession session =
      new LiveSession(
          Scenarios.of(
              Scenarios.model("X", "", "arrival: -> X @ inflow", "leaving: X -> after fixed(4)"),
              "  parameters: {inflow: 10, later: 9}",
              "initial: {X: 0}",
              "events: [{at: later, set: {inflow: 0}}]",
              "time: {end: 10, step: 1}"));

  private LiveForecast.Origin now() {
    return new LiveForecast.Origin(
        session.epidemic().editedScenario(), session.epidemic().moment());
  }

  private Trajectory editedAtTimeFive(String name, String value) {
    RefinedForecast forecast = RefinedForecast.from(now());
    session.epidemic().advanceTo(5);
    Map<String, Double> before = session.epidemic().parameters().parameters();
    session.edit(name, value);
    return forecast.next(now(), before).solve(15).orElseThrow().path();
  }

  /** X is the arrivals of the last four units of time. */
  @Test
  void anEditActsFromItsOwnTimeAndThePathGoesOnPastTheEnd() {
    Trajectory path = editedAtTimeFive("inflow", "30");
    assertThat(path.value(5, 0)).isCloseTo(40, within(1e-2));
    assertThat(path.value(7, 0)).isCloseTo(80, within(1e-2));
    assertThat(path.value(12, 0)).isCloseTo(30, within(1e-2));
  }

  @Test
  void anEditThatMovesAnEventEndsThePath() {
    assertThat(editedAtTimeFive("later", "7").times()).endsWith(5);
  }

  @Test
  void aRunThatIsJoinedMidwayHasNone() {
    session.epidemic().advanceTo(5);
    assertThat(RefinedForecast.from(now()).solve(10)).isEmpty();
  }
}
