package epitwin;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import epitwin.equations.solvers.DiscreteMap;
import epitwin.equations.solvers.Ode;
import epitwin.equations.solvers.ScenarioSolver;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Kinetics;
import epitwin.simulation.ensemble.Ensemble;
import epitwin.simulation.ensemble.Simulator;
import epitwin.study.setup.PreparedScenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the code to docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("epitwin");

  /** From the top down. The parts of one row do not know each other, except at the very top. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("cli"),
          List.of(""),
          List.of("present"),
          List.of("study"),
          List.of("input", "equations", "simulation"),
          List.of("model"),
          List.of("base"));

  private static String packages(String part) {
    return part.isEmpty() ? "epitwin" : "epitwin." + part + "..";
  }

  @Test
  void aPartImportsOnlyTheRowsBelowIt() {
    List<String> above = new ArrayList<>();
    for (List<String> row : ROWS) {
      above.addAll(row);
      for (String part : row) {
        noClasses()
            .that()
            .resideInAPackage(packages(part))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                above.stream()
                    .filter(other -> !other.equals(part))
                    .map(ArchitectureTest::packages)
                    .toArray(String[]::new))
            .check(CLASSES);
      }
    }
    classes()
        .should()
        .resideInAnyPackage(above.stream().map(ArchitectureTest::packages).toArray(String[]::new))
        .check(CLASSES);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("epitwin.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theArchitecturePageListsEveryPackage() throws IOException {
    assertThat(
            Pattern.compile("(?m)^\\| `([a-z.]+)` \\|")
                .matcher(Files.readString(Path.of("docs/architecture.md")))
                .results()
                .map(row -> row.group(1))
                .filter(name -> !name.equals("simulation.spark")))
        .containsExactlyInAnyOrderElementsOf(
            CLASSES.stream()
                .map(type -> type.getPackageName().replaceFirst("^epitwin\\.", ""))
                .distinct()
                .toList());
  }

  @Test
  void presentingComputesNothing() {
    noClasses()
        .that()
        .resideInAPackage("epitwin.present..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Kinetics.class,
            VectorField.class,
            ScenarioSolver.class,
            Ode.class,
            DiscreteMap.class,
            Ensemble.class,
            Simulator.class,
            PreparedScenario.class)
        .check(CLASSES);
  }

  @Test
  void onlyTheAgentsTheirRulesAndTheirConsoleNeedMason() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "epitwin", "epitwin.simulation.agents", "epitwin.study.live", "epitwin.present.console")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("sim..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("epitwin.cli")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  @Test
  void onlyChartsReportsAndTheConsoleDraw() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "epitwin.present.chart", "epitwin.present.report", "epitwin.present.console")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "org.jfree..")
        .check(CLASSES);
  }

  @Test
  void onlyTheConsoleTouchesWindows() {
    noClasses()
        .that()
        .resideOutsideOfPackage("epitwin.present.console")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("javax.swing..", "sim.display..", "sim.portrayal..")
        .check(CLASSES);
  }

  @Test
  void nothingUsesAFunctionWhoseLastBitsDependOnTheMachine() {
    for (String function : List.of("exp", "log", "log10", "sin", "cos")) {
      noClasses().should().callMethod(Math.class, function, double.class).check(CLASSES);
    }
    noClasses().should().callMethod(Math.class, "pow", double.class, double.class).check(CLASSES);
  }
}
