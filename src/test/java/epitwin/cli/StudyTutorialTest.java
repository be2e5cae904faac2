package epitwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the second tutorial's commands in full, and holds the page to what they give. */
class StudyTutorialTest {
  private static final Path PAGE = Path.of("docs", "study.md");
  private static final Pattern STEP =
      Pattern.compile("```sh\n\\./epitwin (.*)\n```\n(?:\n```text\n([^`]*)```)?");
  private static final int LAST_FITTED_WEEK = 20;

  @TempDir private Path folder;

  @Test
  void theExcerptsComeFromTheSamples() throws IOException {
    List<String> samples = new ArrayList<>(Files.readAllLines(Path.of("scenarios/consett.yaml")));
    samples.addAll(Files.readAllLines(Path.of("scenarios/consett-equations.yaml")));
    String withoutCommands = STEP.matcher(Files.readString(PAGE)).replaceAll("");
    assertThat(
            Pattern.compile("```\\w+\n([^`]*)```")
                .matcher(withoutCommands)
                .results()
                .flatMap(block -> block.group(1).lines()))
        .isNotEmpty()
        .isSubsetOf(samples);
  }

  @Test
  @Tag("slow")
  void theCommandsGiveThePagesNumbers() throws IOException {
    String page = Files.readString(PAGE);
    List<MatchResult> steps = STEP.matcher(page).results().toList();
    assertThat(steps).hasSize(5);
    for (MatchResult step : steps) {
      String command = step.group(1).replaceFirst(" --out \\S+", "");
      List<Object> words = new ArrayList<>(List.of(command.split(" ", -1)));
      if (command.startsWith("run") || command.startsWith("fit")) {
        words.addAll(List.of("--no-plots", "--out", folder));
      }
      Invocation result = Invocation.of(words.toArray()).succeeded();
      if (step.group(2) != null) {
        assertThat(result.prose()).contains(step.group(2).strip().replaceAll("\\s+", " "));
      }
      if (command.startsWith("fit")) {
        assertThat(result.err()).contains("not identified apart");
        assertThat(page.substring(step.end())).contains(forecastRows());
      }
    }
  }

  private List<String> forecastRows() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("forecast.csv"));
    List<String> header = List.of(lines.get(0).split(",", -1));
    List<String> rows = new ArrayList<>();
    double total = 0;
    for (String line : lines.subList(LAST_FITTED_WEEK + 1, lines.size())) {
      String[] cells = line.split(",", -1);
      List<Long> rounded =
          List.of("time", "mean", "q025", "q975").stream()
              .map(name -> Math.round(Double.parseDouble(cells[header.indexOf(name)])))
              .toList();
      total += Double.parseDouble(cells[header.indexOf("mean")]);
      long week = rounded.get(0);
      if (week <= 30 && week % 2 == 0) {
        rows.add(
            "| "
                + week
                + " | "
                + rounded.get(1)
                + " | "
                + rounded.get(2)
                + " to "
                + rounded.get(3)
                + " |");
      }
    }
    rows.add("| 21 to 42 | " + Math.round(total) + " |");
    return rows;
  }
}
