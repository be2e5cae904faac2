package epitwin.present.report;

import epitwin.present.chart.Chart;
import java.util.List;

/** A piece of a document, which the terminal and the page each lay out in their own way. */
public sealed interface Part {
  /** Opens a section. */
  record Heading(String text) implements Part {}

  /** The answer in a sentence. Only the page shows it. */
  record Lead(String text) implements Part {}

  /** The place for the page's list of contents. */
  record Contents() implements Part {}

  /** Plain text. */
  record Paragraph(String text) implements Part {}

  /** Rows of plain text under a header. */
  record Table(List<String> header, List<List<String>> rows) implements Part {}

  /** Formulas as MathML elements. Only the page shows them. */
  record Equations(List<String> mathMl) implements Part {}

  /** A figure with its caption. Only the page shows it. */
  record Picture(Chart figure, String caption) implements Part {}
}
