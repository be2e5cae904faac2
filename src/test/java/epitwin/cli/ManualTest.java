package epitwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.testing.Invocation;
import epitwin.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's commands and scenarios, with few runs and no charts to save time. */
class ManualTest {
  private static final Path INDEX = Path.of("scenarios", "README.md");

  @TempDir private Path folder;

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md"), INDEX), docs.filter(Files::isRegularFile).sorted())
          .toList();
    }
  }

  private static Stream<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsScenariosAndLinksWork(Path page) throws IOException {
    for (String line :
        blocks(page, "sh")
            .flatMap(String::lines)
            .filter(each -> each.startsWith("./epitwin "))
            .toList()) {
      String[] redirected =
          line.replaceFirst("#.*", "").replaceAll("--(runs|out) \\S+", "").split(">", -1);
      List<Object> words =
          new ArrayList<>(
              Arrays.stream(redirected[0].strip().split(" +"))
                  .skip(1)
                  .map(word -> word.equals("flu.yaml") ? folder.resolve(word) : word)
                  .toList());
      if (List.of("run", "bifurcate", "converge", "sweep", "reproduce").contains(words.get(0))) {
        words.addAll(List.of("--runs", 2, "--no-plots", "--out", folder.resolve("out")));
      } else if (words.get(0).equals("fit")) {
        // A whole fit takes too long here.
        if (!words.contains("--likelihood")) {
          words.add("--likelihood");
        }
        words.addAll(List.of("--out", folder.resolve("out")));
      }
      String printed = Invocation.of(words.toArray()).succeeded().out();
      if (redirected.length > 1) {
        Files.writeString(folder.resolve(redirected[1].strip()), printed);
      }
    }
    blocks(page, "yaml")
        .forEach(
            text ->
                assertThat(
                        Scenarios.of(
                                text,
                                text.contains("model:")
                                    ? ""
                                    : "model: sir\ninitial: {S: 99, I: 1}\ntime: {end: 50}")
                            .starts())
                    .isNotEmpty());
    for (String link : links(page)) {
      assertLeadsSomewhere(page, link);
    }
  }

  @Test
  void theIndexListsEverySample() throws IOException {
    try (Stream<Path> files = Files.list(INDEX.getParent())) {
      assertThat(links(INDEX))
          .containsAll(
              files
                  .filter(file -> !file.equals(INDEX))
                  .map(file -> file.getFileName().toString())
                  .toList());
    }
  }

  private static List<String> links(Path page) throws IOException {
    return Pattern.compile("]\\((?!https://)([^)]+)")
        .matcher(Files.readString(page))
        .results()
        .map(link -> link.group(1))
        .toList();
  }

  private static void assertLeadsSomewhere(Path page, String link) throws IOException {
    String[] parts = link.split("#", -1);
    Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
    assertThat(target).exists();
    if (parts.length > 1) {
      assertThat(
              Files.readAllLines(target).stream()
                  .filter(line -> line.startsWith("#"))
                  .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", ""))
                  .map(heading -> heading.strip().replace(' ', '-')))
          .as("%s links to %s", page, link)
          .contains(parts[1]);
    }
  }
}
