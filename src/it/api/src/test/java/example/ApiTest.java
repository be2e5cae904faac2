package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import epitwin.Dynamics;
import epitwin.Epitwin;
import epitwin.EpitwinException;
import epitwin.Results;
import org.junit.jupiter.api.Test;

/** A program written against the API. It must keep working in every later release. */
class ApiTest {
  @Test
  void analyses() {
    Dynamics dynamics = Epitwin.builtIn("sis").withParameter("beta", 0.4).analyze();
    assertEquals(4, dynamics.r0().orElseThrow(), 1e-12);
    assertEquals(750, dynamics.equilibria().get(1).state().get("I"), 1e-9);
    assertEquals("stable", dynamics.equilibria().get(1).stability());
  }

  @Test
  void runs() {
    Results results =
        Epitwin.parse(
                "{model: {compartments: [I], flows: {death: I -> @ I}}, initial: {I: 1}, time:"
                    + " {end: 1}}")
            .withScale(100)
            .withRuns(400)
            .withSeed(2)
            .withEngine("counts")
            .run();
    double left = Math.exp(-1);
    assertEquals(1, results.times().get(100));
    assertEquals(left, results.ode(1, "I").get(100), 1e-9);
    assertEquals(left, results.mean(1, "I").get(100), 4 * Math.sqrt(left * (1 - left) / 40_000));
    assertTrue(results.explanation(1).contains("agree"));
  }

  @Test
  void refusesBadInput() {
    assertTrue(
        assertThrows(EpitwinException.class, () -> Epitwin.builtIn("sir").withParameter("beta", -1))
            .isBadInput());
  }
}
