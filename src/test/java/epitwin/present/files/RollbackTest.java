package epitwin.present.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epitwin.base.errors.ComputationException;
import epitwin.testing.Results;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A commit that fails or is killed at any step leaves the old results or the new, whole. */
class RollbackTest {
  private static final String HELD = "The file is being used by another process";

  private static final class FailingDisk extends Disk {
    private final IntPredicate failing;
    private int steps;

    FailingDisk(IntPredicate failing) {
      this.failing = failing;
    }

    @Override
    void perform(Step step) throws IOException {
      if (failing.test(steps++)) {
        throw new FileSystemException(null, null, HELD + ".\r\n");
      }
      step.take();
    }
  }

  @TempDir private Path root;
  private final List<String> warnings = new ArrayList<>();
  private Map<String, String> before;
  private Map<String, String> after;
  private int steps;

  @BeforeEach
  void replaceOnceWithoutAFault() throws IOException {
    Path path = earlierResults();
    before = Results.contents(path);
    FailingDisk counter = new FailingDisk(step -> false);
    replace(path, counter);
    after = Results.contents(path);
    steps = counter.steps;
    assertThat(after)
        .containsEntry("runs.csv", "new runs.csv")
        .containsEntry("analyze-report.html", "second report.html")
        .containsEntry("notes.txt", "mine")
        .doesNotContainKey("stale.csv");
  }

  private Path earlierResults() throws IOException {
    Path path = Files.createTempDirectory(root, "out");
    Files.writeString(path.resolve("notes.txt"), "mine");
    publish(path, new Disk(), "analyze", "first", "report.html");
    publish(path, new Disk(), "run", "old", "runs.csv", "stale.csv", "report.html");
    try (OutputFolder folder = OutputFolder.open(path, "analyze")) {
      folder.write("report.html", "second report.html");
      folder.write("analyze-report.html", "first report.html");
      folder.commit();
    }
    return path;
  }

  private void publish(Path path, Disk disk, String command, String age, String... names) {
    try (OutputFolder folder = OutputFolder.open(path, command, warnings::add, disk)) {
      List.of(names).forEach(name -> folder.write(name, age + " " + name));
      folder.commit();
    }
  }

  private void replace(Path path, Disk disk) {
    publish(path, disk, "run", "new", "added.csv", "runs.csv", "report.html");
  }

  /** The message of the failure, or nothing if the commit went through. */
  private String tryToReplace(Path path, IntPredicate failing) {
    try {
      replace(path, new FailingDisk(failing));
      return "";
    } catch (ComputationException e) {
      return e.getMessage();
    }
  }

  private Map<String, String> reopened(Path path) throws IOException {
    OutputFolder.open(path, "sweep", warnings::add).close();
    return Results.contents(path);
  }

  @Test
  void aFailureAtAnyStepIsUndoneAtOnceAndNamesItsFile() throws IOException {
    Set<String> named = new HashSet<>();
    for (int step = 0; step < steps; step++) {
      int failing = step;
      Path path = earlierResults();
      warnings.clear();
      String message = tryToReplace(path, each -> each == failing);
      if (message.isEmpty()) {
        assertThat(warnings).singleElement().asString().contains("temporary files", HELD);
        assertThat(reopened(path)).isEqualTo(after);
      } else {
        assertThat(Results.contents(path)).as(message).isEqualTo(before);
        assertThat(message).contains(HELD + ". Put that right");
        named.add(Path.of(message.substring(0, message.indexOf(": "))).getFileName().toString());
      }
    }
    assertThat(named)
        .contains(
            "runs.csv", "stale.csv", "added.csv", "report.html", "analyze-report.html", ".epitwin");
  }

  /** A killed process takes no further step, not even one to undo or to tidy. */
  @Test
  void theNextCommandRecoversFromAKillAtAnyStep() throws IOException {
    for (int step = 0; step < steps; step++) {
      int killed = step;
      Path path = earlierResults();
      String message = tryToReplace(path, each -> each >= killed);
      assertThat(reopened(path)).as(message).isEqualTo(message.isEmpty() ? after : before);
    }
    assertThat(warnings).anyMatch(warning -> warning.contains("have been put back"));
  }

  @Test
  void recoveryMayBeKilledToo() throws IOException {
    int lastOfCommit = steps;
    String message = "";
    while (message.isEmpty()) {
      int killed = --lastOfCommit;
      message = tryToReplace(earlierResults(), each -> each >= killed);
    }
    assertThat(message).contains("could not all be put back", ".epitwin-earlier");
    int killed = lastOfCommit;
    for (int step = 0; step < killed; step++) {
      int killedAgain = step;
      Path path = earlierResults();
      tryToReplace(path, each -> each >= killed);
      assertThat(tryToReplace(path, each -> each >= killedAgain)).isNotEmpty();
      assertThat(reopened(path)).isEqualTo(before);
    }
  }

  @Test
  void aFolderInTheWayIsNamed() throws IOException {
    Path path = earlierResults();
    Files.createDirectory(path.resolve("added.csv"));
    assertThatThrownBy(() -> replace(path, new Disk()))
        .hasMessageContainingAll("added.csv: a folder has that name", "as they were");
  }

  @Test
  void aFileSystemWithoutLocksWarnsAndWorks() throws IOException {
    Path path = earlierResults();
    replace(
        path,
        new Disk() {
          @Override
          boolean tryLock(FileChannel file) throws IOException {
            throw new IOException("No locks available");
          }
        });
    assertThat(Results.contents(path)).isEqualTo(after);
    assertThat(warnings).singleElement().asString().contains("could not lock " + path);
  }
}
