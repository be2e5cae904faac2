package epitwin.report;

import com.github.mustachejava.DefaultMustacheFactory;
import epitwin.chart.Figure;
import epitwin.output.OutputFolder;
import epitwin.text.Resources;
import epitwin.work.OrderedPool;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes a document as one page that needs no network, and each of its figures by itself. */
public final class HtmlReport {
  public static final String NAME = "report.html";

  private HtmlReport() {}

  public static void write(String title, List<Part> parts, OutputFolder folder, int threads) {
    List<Map<String, Object>> views = new ArrayList<>();
    OrderedPool.map(parts.iterator(), threads, part -> view(part, folder), views::add);
    StringWriter page = new StringWriter();
    new DefaultMustacheFactory()
        .compile(new StringReader(Resources.read("report.mustache")), NAME)
        .execute(page, Map.of("title", title, "version", Resources.version(), "parts", views));
    folder.write(NAME, page.toString());
  }

  /**
   * The template escapes every field but {@code svg} and {@code math}, which are escaped already.
   */
  private static Map<String, Object> view(Part part, OutputFolder folder) {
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
    if (part instanceof Part.Equations equations) {
      return Map.of("equations", Map.of("math", equations.mathMl()));
    }
    Part.Picture picture = (Part.Picture) part;
    return Map.of(
        "picture",
        Map.of(
            "svg",
            draw(picture.figure(), folder),
            "caption",
            picture.caption(),
            "label",
            picture.figure().title()));
  }

  private static String draw(Figure figure, OutputFolder folder) {
    String svg = figure.svg();
    folder.write(
        figure.name() + ".svg", "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + svg + "\n");
    folder.write(figure.name() + ".png", figure::writePng);
    return svg;
  }
}
