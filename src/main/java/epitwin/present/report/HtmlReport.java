package epitwin.present.report;

import com.github.mustachejava.DefaultMustacheFactory;
import epitwin.base.errors.Warnings;
import epitwin.base.text.Resources;
import epitwin.base.work.OrderedPool;
import epitwin.present.chart.Chart;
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

  private record LaidOut(Part part, Optional<Map<String, Object>> view, List<String> failures) {}

  private HtmlReport() {}

  /** A chart that cannot be drawn adds a warning. The page opens with all the warnings. */
  public static void write(
      String title, List<Part> parts, Warnings warnings, OutputFolder folder, int threads) {
    List<Map<String, Object>> views = new ArrayList<>();
    List<Part> shown = new ArrayList<>();
    OrderedPool.map(
        parts.iterator(),
        threads,
        part -> layOut(part, folder),
        laidOut -> {
          laidOut
              .view()
              .ifPresent(
                  view -> {
                    views.add(Map.of("anchor", shown.size(), "part", view));
                    shown.add(laidOut.part());
                  });
          laidOut.failures().forEach(warnings::add);
        });
    List<Map<String, Object>> entries = Contents.entries(title, shown);
    if (entries.size() > 1) {
      views.add(Contents.place(shown), Map.of("contents", Map.of("entries", entries)));
    }
    StringWriter page = new StringWriter();
    new DefaultMustacheFactory()
        .compile(new StringReader(Resources.read("report.mustache")), NAME)
        .execute(
            page,
            Map.of(
                "title",
                title,
                "version",
                Resources.version(),
                "warnings",
                warnings.list(),
                "parts",
                views));
    folder.write(NAME, page.toString());
  }

  private static LaidOut layOut(Part part, OutputFolder folder) {
    if (!(part instanceof Part.Picture picture)) {
      return new LaidOut(part, Optional.of(view(part)), List.of());
    }
    Chart figure = picture.figure();
    Warnings failures = new Warnings();
    String loss = "The chart \"" + figure.name() + "\" is left out.";
    Optional<String> svg = failures.attempt(loss, figure::svg);
    Optional<String> phone = svg.flatMap(drawn -> failures.attempt(loss, figure::phoneSvg));
    Optional<ByteArrayOutputStream> png =
        phone.flatMap(drawn -> failures.attempt(loss, () -> png(figure)));
    if (png.isEmpty()) {
      return new LaidOut(part, Optional.empty(), failures.list());
    }
    folder.write(
        figure.name() + ".svg",
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + svg.orElseThrow() + "\n");
    folder.write(figure.name() + ".png", png.orElseThrow()::writeTo);
    return new LaidOut(
        part,
        Optional.of(
            Map.of(
                "picture",
                Map.of(
                    "svg",
                    svg.orElseThrow(),
                    "phone",
                    phone.orElseThrow(),
                    "caption",
                    picture.caption(),
                    "label",
                    figure.title()))),
        List.of());
  }

  /**
   * The template escapes every field but {@code svg}, {@code phone} and {@code math}, which are
   * escaped already.
   */
  private static Map<String, Object> view(Part part) {
    if (part instanceof Part.Heading heading) {
      return Map.of("heading", List.of(heading.text()));
    }
    if (part instanceof Part.Lead lead) {
      return Map.of("lead", List.of(lead.text()));
    }
    if (part instanceof Part.Contents) {
      return Map.of();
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

  private static ByteArrayOutputStream png(Chart figure) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      figure.writePng(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes;
  }
}
