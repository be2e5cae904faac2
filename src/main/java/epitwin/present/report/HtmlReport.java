package epitwin.present.report;

import com.github.mustachejava.DefaultMustacheFactory;
import epitwin.base.errors.Warnings;
import epitwin.base.text.Resources;
import epitwin.base.work.OrderedPool;
import epitwin.present.chart.Figure;
import epitwin.present.files.OutputFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes a document as one page that needs no network, and each of its figures by itself. */
public final class HtmlReport {
  public static final String NAME = "report.html";

  private record LaidOut(Optional<Map<String, Object>> view, List<String> failures) {}

  private HtmlReport() {}

  /** A chart that cannot be drawn adds a warning. The page opens with all the warnings. */
  public static void write(
      String title, List<Part> parts, Warnings warnings, OutputFolder folder, int threads) {
    List<Map<String, Object>> views = new ArrayList<>();
    OrderedPool.map(
        parts.iterator(),
        threads,
        part -> layOut(part, folder),
        laidOut -> {
          laidOut.view().ifPresent(views::add);
          laidOut.failures().forEach(warnings::add);
        });
    views.addAll(
        0,
        warnings.list().stream()
            .map(warning -> Map.<String, Object>of("paragraph", List.of("Warning: " + warning)))
            .toList());
    StringWriter page = new StringWriter();
    new DefaultMustacheFactory()
        .compile(new StringReader(Resources.read("report.mustache")), NAME)
        .execute(page, Map.of("title", title, "version", Resources.version(), "parts", views));
    folder.write(NAME, page.toString());
  }

  private static LaidOut layOut(Part part, OutputFolder folder) {
    if (!(part instanceof Part.Picture picture)) {
      return new LaidOut(Optional.of(view(part)), List.of());
    }
    Figure figure = picture.figure();
    Warnings failures = new Warnings();
    String loss = "The chart \"" + figure.name() + "\" is left out.";
    Optional<String> svg = failures.attempt(loss, figure::svg);
    Optional<ByteArrayOutputStream> png =
        svg.flatMap(drawn -> failures.attempt(loss, () -> png(figure)));
    if (png.isEmpty()) {
      return new LaidOut(Optional.empty(), failures.list());
    }
    folder.write(
        figure.name() + ".svg",
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + svg.orElseThrow() + "\n");
    folder.write(figure.name() + ".png", png.orElseThrow()::writeTo);
    return new LaidOut(
        Optional.of(
            Map.of(
                "picture",
                Map.of(
                    "svg",
                    svg.orElseThrow(),
                    "caption",
                    picture.caption(),
                    "label",
                    figure.title()))),
        List.of());
  }

  /**
   * The template escapes every field but {@code svg} and {@code math}, which are escaped already.
   */
  private static Map<String, Object> view(Part part) {
    if (part instanceof Part.Heading heading) {
      return Map.of("heading", List.of(heading.text()));
    }
    if (part instanceof Part.Paragraph paragraph) {
      return Map.of("paragraph", List.of(paragraph.text()));
    }
    if (part instanceof Part.Table table) {
      return Map.of(
          "table",
          Map.of(
              "header",
              table.header(),
              "rows",
              table.rows().stream().map(row -> Map.of("cells", row)).toList()));
    }
    return Map.of("equations", Map.of("math", ((Part.Equations) part).mathMl()));
  }

  private static ByteArrayOutputStream png(Figure figure) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      figure.writePng(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes;
  }
}
