package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import epitwin.Dynamics;
import epitwin.Epitwin;
import epitwin.EpitwinException;
import epitwin.Individual;
import epitwin.Results;
import epitwin.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sim.engine.Steppable;

/** A program written against the API. It must keep working in every later release. */
class ApiTest {
  @Test
  void analyses() {
    Dynamics dynamics = Epitwin.builtIn("sis").withParameter("beta", 0.4).analyze();
    assertEquals(4, dynamics.r0().orElseThrow(), 1e-12);
    assertEquals(750, dynamics.equilibria().get(1).state().get("I"), 1e-9);
    assertEquals("stable", dynamics.equilibria().get(1).stability());
    assertTrue(dynamics.equilibria().get(1).endemic());
    assertTrue(dynamics.notes().get(0).contains("R0"));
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
    assertEquals(Math.sqrt(left * (1 - left) / 100), results.sd(1, "I").get(100), 0.007);
    assertEquals(left, results.quantile(1, "I", 0.5).get(100), 0.017);
    assertEquals(List.of("I", "death"), results.variables());
    assertFalse(results.differs(results.starts()));
    assertTrue(results.explanation(1).contains("agree"));
  }

  @Test
  void explainsAGapInAFile(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("one case.yaml"),
            "{model: sir, parameters: {beta: 0.2}, initial: {S: 999, I: 1}, time: {end: 900}}");
    Epitwin scenario = Epitwin.load(file);
    assertEquals(1, scenario.analyze().elasticities().get("beta"), 1e-9);
    Results results = scenario.run();
    assertTrue(results.causes(1).contains("extinction"));
    assertEquals(1, results.extinctShare(1));
  }

  @Test
  void followsRules() {
    Steppable cure =
        state -> {
          Simulation sim = (Simulation) state;
          sim.setParameter("beta", 0 * sim.parameter("beta"));
          for (Individual patient : sim.individuals("I")) {
            assertTrue(patient.isAlive() && patient.isIn(patient.state()) && patient.id() > 0);
            assertTrue(patient.infector().isPresent() || patient.timeInState() == sim.time());
            assertEquals(4, patient.neighbours().size());
            patient.moveTo("R");
          }
          assertEquals(0, sim.count("I"));
        };
    Results results =
        Epitwin.parse(
                "{model: sir, initial: {S: 900, I: 100}, time: {end: 20}, contacts: {network:"
                    + " regular, degree: 4}}")
            .withRuns(30)
            .withRule(sim -> sim.schedule.scheduleOnce(2.0, cure))
            .run();
    assertEquals(1, results.extinctShare(1));
    assertEquals(List.of("rules"), results.causes(1));
  }

  @Test
  void refusesBadInput() {
    assertTrue(
        assertThrows(EpitwinException.class, () -> Epitwin.builtIn("sir").withParameter("beta", -1))
            .isBadInput());
  }
}
