package epitwin.present.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.study.live.LiveSession;
import epitwin.testing.Scenarios;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ForecasterTest {
  @Test
  void theAgentsTriggerChangesTheOutlookButNotThePathOfTheOde() throws InterruptedException {
    LiveSession session =
        new LiveSession(
            Scenarios.of(
                "model: sir",
                "initial: {S: 990, I: 10}",
                "time: {end: 20, step: 1}",
                "events: [{when: I > 20, set: {beta: 0.05}}]",
                "outputs: {cases: new(infection)}"));
    Semaphore arrived = new Semaphore(0);
    Forecaster forecaster = new Forecaster(session, arrived::release);
    double[] cases = forecaster.predictedOutputs().amounts(0);
    LiveSessionTest.playUntil(session, 19);
    forecaster.keepUp(session.epidemic().time(), session.epidemic().parameters());
    assertThat(arrived.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
    forecaster.close();
    assertThat(forecaster.outlook().model().parameter("beta")).isEqualTo(0.05);
    assertThat(forecaster.outlook().forecast().orElseThrow().time(0)).isZero();
    assertThat(Arrays.copyOf(forecaster.predictedOutputs().amounts(0), cases.length))
        .containsExactly(cases, within(1e-6));
    assertThat(forecaster.predictedOutputs().times()).endsWith(30);
    assertThat(forecaster.prediction().times()).endsWith(30);
  }
}
