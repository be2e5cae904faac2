package epitwin.present.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** Lays out a document for the terminal. */
public final class PlainText {
  private static final int WIDTH = 100;

  private PlainText() {}

  public static String of(List<Part> parts) {
    List<String> blocks = new ArrayList<>();
    for (Part part : parts) {
      if (part instanceof Part.Heading heading) {
        blocks.add((blocks.isEmpty() ? "" : "\n") + printable(heading.text()));
      } else if (part instanceof Part.Paragraph paragraph) {
        blocks.add("  " + WordUtils.wrap(printable(paragraph.text()), WIDTH - 2, "\n  ", false));
      } else if (part instanceof Part.Table table) {
        blocks.add(table(table));
      }
    }
    return String.join("\n", blocks) + "\n";
  }

  private static String table(Part.Table table) {
    List<List<String>> rows =
        Stream.concat(Stream.of(table.header()), table.rows().stream()).toList();
    int[] widths =
        IntStream.range(0, table.header().size())
            .map(
                column ->
                    rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        column ->
                            printable(row.get(column))
                                + " ".repeat(widths[column] - row.get(column).length()))
                    .collect(joining("  ", "  ", ""))
                    .stripTrailing())
        .collect(joining("\n"));
  }

  /** Control characters in a user's text would be commands to the terminal. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
