package epitwin.present.report;

import static java.util.stream.Collectors.joining;

import epitwin.base.text.Numbers;
import epitwin.equations.theorems.Condition;
import epitwin.equations.theorems.Evidence;
import epitwin.equations.theorems.Theorem;
import epitwin.equations.theorems.Theory;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.study.run.Findings;
import java.util.ArrayList;
import java.util.List;

/** Describes the theorems, keeping what is proved apart from what is only seen. */
final class TheoryText {
  private TheoryText() {}

  /** {@code plainOnly} says that the agents do not follow the ODE that the theorems are about. */
  static List<Part> of(Theory theory, boolean plainOnly) {
    String scope = plainOnly ? ", for the plain ODE alone" : "";
    List<Part> parts = new ArrayList<>();
    if (!theory.thresholds().isEmpty()) {
      parts.add(new Part.Heading("Thresholds"));
      parts.add(new Part.Paragraph(ModelText.bindings(theory.thresholds(), Numbers::brief, ", ")));
    }
    if (!theory.assumptions().isEmpty()) {
      parts.add(new Part.Heading("The paper's assumptions"));
      parts.add(
          new Part.Table(
              List.of("assumption", "met", "checked"),
              theory.assumptions().stream()
                  .map(each -> List.of(each.statement(), each.holds() ? "yes" : "NO", each.value()))
                  .toList()));
    }
    section(parts, theory, Theorem.Status.PROVED, "Proved by the paper's theorems" + scope);
    section(parts, theory, Theorem.Status.CLAIMED, "Claimed by the paper, but not proved" + scope);
    section(parts, theory, Theorem.Status.DOES_NOT_APPLY, "Theorems that do not apply here");
    if (!theory.evidence().isEmpty()) {
      parts.add(new Part.Heading("Numerical evidence (not a proof)" + scope));
      theory
          .evidence()
          .forEach(each -> parts.add(new Part.Paragraph(each.name() + ". " + each.finding())));
    }
    return parts;
  }

  static List<Part> pictures(Findings findings) {
    List<Panel> panels = new ArrayList<>();
    for (Evidence evidence : findings.theory().evidence()) {
      Panel panel = new Panel("Time", "Value").titled(evidence.name());
      evidence
          .curves()
          .forEach(
              curve ->
                  panel.line(
                      "Start " + (curve.start() + 1),
                      unboxed(curve.times()),
                      unboxed(curve.values()),
                      Pen.solid(Palette.series(curve.start()), 1.8)));
      if (!evidence.curves().isEmpty()) {
        panels.add(panel);
      }
    }
    return panels.isEmpty()
        ? List.of()
        : List.of(
            new Part.Picture(
                new Figure(
                    "lyapunov",
                    findings.scenario().name() + ", numerical evidence",
                    findings.outlook().headline(),
                    panels),
                "The paper's Lyapunov function along each trajectory of the ODE. Where its theorem"
                    + " applies, it cannot rise."));
  }

  private static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static void section(
      List<Part> parts, Theory theory, Theorem.Status status, String heading) {
    List<Theorem> theorems =
        theory.theorems().stream().filter(theorem -> theory.status(theorem) == status).toList();
    if (!theorems.isEmpty()) {
      parts.add(new Part.Heading(heading));
    }
    for (Theorem theorem : theorems) {
      String conditions =
          theorem.conditions().stream()
              .map(
                  each ->
                      each.statement()
                          + (each.holds() ? " holds (" : " fails (")
                          + each.value()
                          + ")")
              .collect(joining("; "));
      boolean assumed = theory.assumptions().stream().allMatch(Condition::holds);
      parts.add(
          new Part.Paragraph(
              status != Theorem.Status.DOES_NOT_APPLY
                  ? theorem.conclusion()
                      + " "
                      + conditions
                      + "."
                      + theorem.gap().map(gap -> " " + gap).orElse("")
                  : theorem.name()
                      + ": "
                      + (assumed ? conditions : "one of the paper's assumptions does not hold")
                      + "."));
    }
  }
}
