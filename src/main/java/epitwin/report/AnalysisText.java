package epitwin.report;

import static java.util.stream.Collectors.joining;

import epitwin.analysis.Analysis;
import epitwin.analysis.Equilibrium;
import epitwin.model.Model;
import epitwin.numerics.Eigenvalue;
import epitwin.text.Numbers;
import epitwin.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Describes an analysis. */
public final class AnalysisText {
  private AnalysisText() {}

  /** R0, and each equilibrium with its stability. */
  public static List<Part> brief(Model model, Analysis analysis) {
    List<Part> parts =
        new ArrayList<>(
            List.of(new Part.Paragraph(analysis.r0().sentence()), new Part.Heading("Equilibria")));
    List<Equilibrium> list = analysis.equilibria().list();
    if (list.isEmpty()) {
      parts.add(new Part.Paragraph("None was found."));
    } else {
      parts.add(
          new Part.Table(
              Stream.concat(Stream.of("kind", "stability"), model.compartments().stream()).toList(),
              list.stream()
                  .map(
                      each ->
                          Stream.concat(
                                  Stream.of(
                                      Words.label(each.kind()), Words.label(each.stability())),
                                  Arrays.stream(each.state().toArray()).mapToObj(Numbers::brief))
                              .toList())
                  .toList()));
    }
    analysis.equilibria().notes().forEach(note -> parts.add(new Part.Paragraph(note)));
    return parts;
  }

  /** The evidence behind {@link #brief}. */
  public static List<Part> details(Model model, Analysis analysis) {
    List<Part> parts = new ArrayList<>();
    for (Equilibrium equilibrium : analysis.equilibria().list()) {
      parts.add(
          new Part.Heading(
              "The "
                  + Words.label(equilibrium.stability())
                  + " "
                  + Words.label(equilibrium.kind())
                  + " state at "
                  + model.describe(equilibrium.state().toArray())));
      parts.add(
          new Part.Paragraph(
              equilibrium.eigenvalues().isEmpty()
                  ? "It has no eigenvalues, because a rate has an infinite slope there or nothing"
                      + " is free to change."
                  : "Eigenvalues: "
                      + equilibrium.eigenvalues().stream()
                          .map(Eigenvalue::toString)
                          .collect(joining(", "))));
    }
    return parts;
  }
}
