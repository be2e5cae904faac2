package epitwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Arrivals of 100 a day end at time 2.5, since 50 are seen on the third day. */
class FittedDatesTest {
  private static final String ARRIVALS =
      """
      model:
        compartments: [X]
        parameters: {rate: 100, day: 50}
        flows:
          arrival: -> X @ %s
      initial: {X: 1}
      time: {start: 2020-03-01, end: 4}
      data: {times: [1, 2, 3, 4], values: {seen: [100, 100, 50, 0]}}
      observe:
        seen: normal(new(arrival), 5)
      fit:
        day: uniform(2020-03-02, 2020-03-05)
      """;

  private static final String ROW = "day ODE 2020-03-03 2020-03-03 2020-03-03 to 2020-03-03";

  @TempDir private Path folder;

  private Invocation fit(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("arrivals.yaml"), text);
    return Invocation.of("fit", file, "--only", "ode", "--out", folder.resolve("out")).succeeded();
  }

  /** The first guess lies after the end, where no chart would show it. */
  @Test
  void anEventIsDatedAndDrawnAtItsEstimate() throws IOException {
    assertThat(fit(ARRIVALS.formatted("rate") + "events: [{at: day, set: {rate: 0}}]").prose())
        .contains(ROW);
    assertThat(folder.resolve("out/forecast.svg")).content().contains("Event");
  }

  @Test
  @Tag("slow")
  void aSwitchInARateIsDated() throws IOException {
    fit(ARRIVALS.formatted("if(t < day, rate, 0)"));
    assertThat(folder.resolve("out/report.html")).content().contains("2020-03-03 to 2020-03-03");
  }
}
