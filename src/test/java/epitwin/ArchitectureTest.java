package epitwin;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the code to docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("epitwin");

  @Test
  void eachPackageImportsOnlyThoseAboveItOnTheArchitecturePage() throws IOException {
    List<String> order =
        Pattern.compile("(?m)^\\| `(epitwin[.a-z]*)` \\|")
            .matcher(Files.readString(Path.of("docs/architecture.md")))
            .results()
            .map(row -> row.group(1))
            .filter(name -> !name.equals("epitwin.spark"))
            .toList();
    assertThat(order)
        .containsExactlyInAnyOrderElementsOf(
            CLASSES.stream().map(JavaClass::getPackageName).distinct().toList());
    for (int i = 0; i < order.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(order.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(order.subList(i + 1, order.size()).toArray(String[]::new))
          .check(CLASSES);
    }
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
        .resideOutsideOfPackages("epitwin.chart", "epitwin.report", "epitwin.console")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "org.jfree..")
        .check(CLASSES);
  }

  @Test
  void onlyTheConsoleTouchesWindows() {
    noClasses()
        .that()
        .resideOutsideOfPackage("epitwin.console")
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
