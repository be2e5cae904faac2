package epitwin.present.report;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportPageTest {
  private static List<String> all(String pattern, String page) {
    return Pattern.compile(pattern).matcher(page).results().map(match -> match.group(1)).toList();
  }

  @Test
  void theAnswerComesFirstAndEveryLinkLeadsSomewhere(@TempDir Path folder) throws IOException {
    Invocation.of("run", "sis", "--runs", 20, "--out", folder).succeeded();
    String page = Files.readString(folder.resolve("report.html"));
    assertThat(page.substring(0, page.indexOf("<table")))
        .containsSubsequence(
            "class=\"lead\"", "agents", "R0 = ", "<svg", "<nav", "flows</h2>", ">by I<");
    assertThat(all(" id=\"([^\"]+)\"", page))
        .doesNotHaveDuplicates()
        .containsAll(all("href=\"#([^\"]+)\"", page));
    assertThat(all("<svg[^>]* width=\"(\\d+)\"", page)).containsOnly("900", "380");
  }
}
