package epitwin.present.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.base.errors.ComputationException;
import epitwin.testing.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results change whole or not at all. */
class OutputFolderTest {
  @TempDir private Path path;

  private void publish(String command, String... names) {
    try (OutputFolder folder = OutputFolder.open(path, command)) {
      Arrays.stream(names).forEach(name -> folder.write(name, command));
      folder.commit();
    }
  }

  @Test
  void removesOnlyItsOwnStaleFilesAndKeepsAnotherCommandsReport() throws IOException {
    Files.writeString(path.resolve("notes.txt"), "mine");
    publish("run", "old.csv");
    publish("run", "new.csv", "report.html");
    publish("analyze", "report.html");
    assertThat(Results.contents(path))
        .containsOnlyKeys(".epitwin", "notes.txt", "new.csv", "report.html", "run-report.html")
        .containsEntry("run-report.html", "run");
  }

  @Test
  void aFileThatCannotBeReplacedLeavesTheOthersAlone() throws IOException {
    publish("run", "a.csv", "stale.csv");
    Files.createDirectory(path.resolve("z.csv"));
    Files.writeString(path.resolve("a.csv"), "earlier");
    assertThatThrownBy(() -> publish("run", "a.csv", "z.csv"))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("z.csv");
    assertThat(path.resolve("a.csv")).hasContent("earlier");
    assertThat(path.resolve("stale.csv")).exists();
  }

  @Test
  void textThatLooksLikeAFormulaStaysText() throws IOException {
    try (OutputFolder folder = OutputFolder.open(path, "run")) {
      try (CsvFile csv = new CsvFile(folder, "a.csv")) {
        csv.text("=1+1", "@x", "-x", "-0.5").numbers(-1).endRow();
      }
      folder.commit();
    }
    assertThat(path.resolve("a.csv")).hasContent("'=1+1,'@x,'-x,-0.5,-1");
  }

  @Test
  void keepsOutASecondWriter() {
    try (OutputFolder first = OutputFolder.open(path, "run")) {
      assertThatThrownBy(() -> OutputFolder.open(first.path(), "run"))
          .hasMessageContaining("Another Epitwin");
    }
  }
}
