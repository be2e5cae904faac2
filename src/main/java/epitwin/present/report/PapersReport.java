package epitwin.present.report;

import epitwin.base.text.Words;
import epitwin.study.papers.PaperFigure;
import epitwin.study.papers.PrintedValue;
import epitwin.study.papers.Reproduction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The papers' numbers as a table, and their figures drawn afresh. */
public final class PapersReport {

  private PapersReport() {}

  public static List<Part> table(List<PrintedValue> rows) {
    Map<PrintedValue.Status, Long> counts =
        rows.stream().collect(Collectors.groupingBy(PrintedValue::status, Collectors.counting()));
    return List.of(
        new Part.Table(
            List.of("model", "quantity", "printed", "computed", "verdict"),
            rows.stream()
                .map(
                    row ->
                        List.of(
                            row.model(),
                            row.quantity(),
                            row.printed(),
                            row.computed(),
                            Words.label(row.status())))
                .toList()),
        new Part.Paragraph(
            counts.getOrDefault(PrintedValue.Status.AGREES, 0L)
                + " agree, "
                + counts.getOrDefault(PrintedValue.Status.MISPRINT, 0L)
                + " are known misprints, and "
                + counts.getOrDefault(PrintedValue.Status.DIFFERS, 0L)
                + " differ otherwise."));
  }

  /** The figures, under a heading for each paper. */
  public static List<Part> figures(Stream<Reproduction> reproductions) {
    List<Part> parts = new ArrayList<>();
    reproductions.forEachOrdered(
        reproduction -> {
          Part heading = new Part.Heading(reproduction.figure().paper());
          if (!parts.contains(heading)) {
            parts.add(heading);
          }
          parts.add(picture(reproduction));
        });
    return parts;
  }

  private static Part picture(Reproduction reproduction) {
    PaperFigure figure = reproduction.figure();
    return reproduction instanceof Reproduction.Diagram found
        ? BifurcationReport.pictures(
                figure.name(), figure.title(), found.scenario(), found.diagram(), found.samples())
            .get(0)
        : new PaperPictures(((Reproduction.Paths) reproduction).study()).draw(figure);
  }
}
