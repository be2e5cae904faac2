package epitwin.study.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.equations.refined.Refinement;
import epitwin.model.Scenario;
import epitwin.study.setup.Refinements;
import epitwin.testing.Scenarios;
import org.junit.jupiter.api.Test;

/** The sample of equation 84, against the numbers on the papers' page. */
class DelayedSirsTest {
  @Test
  void theSampleSolvesTheDelayEquation() {
    Scenario scenario = Scenarios.file("sirs-delay");
    Refinement.Equations equations = (Refinement.Equations) Refinements.of(scenario);
    assertThat(equations.solve(new double[] {0, 5, 10, 50}).trajectory().column(1))
        .containsExactly(new double[] {1, 3.821377, 13.450325, 15.997842}, within(4e-5));
    assertThat(Scenarios.ode(scenario).value(5, 1)).isCloseTo(2.456, within(5e-4));
  }
}
