package epitwin.present.report;

import epitwin.present.chart.Chart;
import epitwin.present.chart.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A page's list of its sections and charts. A part's anchor is its index. */
final class Contents {
  private Contents() {}

  /** Where the page asks for the list, or else after its opening text and tables. */
  static int place(List<Part> parts) {
    int asked = parts.indexOf(new Part.Contents());
    return asked >= 0
        ? asked
        : IntStream.range(0, parts.size())
            .filter(
                i -> parts.get(i) instanceof Part.Heading || parts.get(i) instanceof Part.Picture)
            .findFirst()
            .orElse(parts.size());
  }

  /** The headings from the list's place on, and the charts of a page with few headings. */
  static List<Map<String, Object>> entries(String title, List<Part> parts) {
    boolean withCharts = parts.stream().filter(Part.Heading.class::isInstance).count() < 4;
    List<Map<String, Object>> entries = new ArrayList<>();
    for (int i = place(parts); i < parts.size(); i++) {
      if (parts.get(i) instanceof Part.Heading heading) {
        entries.add(Map.of("anchor", i, "text", heading.text()));
      } else if (withCharts && parts.get(i) instanceof Part.Picture picture) {
        entries.add(Map.of("anchor", i, "text", "Chart: " + subject(title, picture.figure())));
      }
    }
    return entries;
  }

  /** What a chart's headings say beyond the title of the page. */
  private static String subject(String title, Chart chart) {
    if (chart.title().startsWith(title + ", ")) {
      return chart.title().substring(title.length() + 2);
    }
    return chart.title().equals(title) && chart instanceof Figure figure
        ? figure.subtitle()
        : chart.title();
  }
}
