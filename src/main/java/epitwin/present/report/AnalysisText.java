package epitwin.present.report;

import static java.util.stream.Collectors.joining;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.equations.analysis.Analysis;
import epitwin.equations.analysis.CharacteristicPolynomial;
import epitwin.equations.analysis.Equilibrium;
import epitwin.equations.analysis.Multipliers;
import epitwin.equations.analysis.Regime;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Panel;
import epitwin.study.run.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Describes an analysis. */
public final class AnalysisText {
  /** Strata bring hundreds of eigenvalues, of which the leading ones decide the stability. */
  private static final int MOST_EIGENVALUES = 12;

  private AnalysisText() {}

  /** R0 and what it means, and each equilibrium with its stability. */
  public static List<Part> brief(Model model, Analysis analysis) {
    List<Part> parts = new ArrayList<>(List.of(new Part.Paragraph(analysis.r0().sentence())));
    Regime.of(analysis.r0(), analysis.equilibria())
        .ifPresent(regime -> parts.add(new Part.Paragraph(regime.meaning())));
    parts.add(new Part.Heading("Equilibria"));
    List<Equilibrium> list = analysis.equilibria().list();
    if (list.isEmpty() && analysis.equilibria().searched()) {
      parts.add(new Part.Paragraph("No equilibrium was found."));
    } else if (!list.isEmpty()) {
      // Without infected compartments every state would be called disease-free.
      int skipped = model.infected().isEmpty() ? 1 : 0;
      parts.add(
          new Part.Table(
              Stream.concat(Stream.of("kind", "stability"), model.kinds().stream())
                  .skip(skipped)
                  .toList(),
              list.stream()
                  .map(
                      each ->
                          Stream.concat(
                                  Stream.of(
                                      Words.label(each.kind()), Words.label(each.stability())),
                                  Arrays.stream(model.byKind(each.state().toArray()))
                                      .mapToObj(AnalysisText::level))
                              .skip(skipped)
                              .toList())
                  .toList()));
    }
    analysis.equilibria().notes().forEach(note -> parts.add(new Part.Paragraph(note)));
    return parts;
  }

  private static String level(double amount) {
    return Double.isNaN(amount) ? "any" : Numbers.brief(amount);
  }

  /** The evidence behind {@link #brief}, the elasticities and the theorems. */
  public static List<Part> details(Findings findings) {
    List<Part> parts = new ArrayList<>();
    findings
        .analysis()
        .equilibria()
        .list()
        .forEach(each -> parts.addAll(equilibrium(findings, each)));
    Map<String, Double> elasticities = findings.analysis().elasticities();
    if (!elasticities.isEmpty()) {
      parts.add(
          new Part.Heading(
              "Elasticities: the percentage by which R0 changes when a parameter rises by 1%"));
      parts.add(
          new Part.Paragraph(
              ModelText.bindings(elasticities, value -> Numbers.rounded(value, 4), ", ")));
    }
    parts.addAll(TheoryText.of(findings.theory()));
    return parts;
  }

  /** The figures that go with {@link #details}. */
  public static List<Part> pictures(Findings findings) {
    List<Part> parts = new ArrayList<>(TheoryText.pictures(findings));
    List<Map.Entry<String, Double>> ranked =
        findings.analysis().elasticities().entrySet().stream()
            .sorted(Comparator.comparingDouble(entry -> Math.abs(entry.getValue())))
            .toList();
    if (!ranked.isEmpty()) {
      Panel panel =
          Panel.bars(
              "Elasticity of R0",
              ranked.stream().map(Map.Entry::getKey).toList(),
              ranked.stream().mapToDouble(Map.Entry::getValue).toArray());
      parts.add(
          new Part.Picture(
              new Figure(
                  "sensitivity",
                  findings.scenario().name() + ", sensitivity of R0",
                  findings.analysis().r0().headline(),
                  panel),
              "Each bar is the percentage by which R0 changes when that parameter rises by 1%. A"
                  + " bar of length 1 means that R0 is proportional to the parameter."
                  + (findings.model().arrays().isEmpty()
                      ? ""
                      : " All the entries of an array rise together.")));
    }
    return parts;
  }

  private static List<Part> equilibrium(Findings findings, Equilibrium equilibrium) {
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Heading(
                    "The "
                        + Words.label(equilibrium.stability())
                        + (findings.model().infected().isEmpty()
                            ? ""
                            : " " + Words.label(equilibrium.kind()))
                        + " equilibrium at "
                        + Notation.state(findings.model(), equilibrium.state().toArray()))));
    if (equilibrium.eigenvalues().isEmpty()) {
      parts.add(
          new Part.Paragraph(
              "It has no eigenvalues, because a rate has an infinite slope there or nothing is free"
                  + " to change."));
      return parts;
    }
    if (findings.model().strata().count() > 1
        && equilibrium.eigenvalues().size() > MOST_EIGENVALUES) {
      parts.add(new Part.Paragraph(leadingEigenvalues(findings, equilibrium)));
      return parts;
    }
    parts.add(new Part.Paragraph("Eigenvalues: " + joined(equilibrium.eigenvalues())));
    CharacteristicPolynomial.of(equilibrium)
        .ifPresent(
            polynomial -> {
              parts.add(
                  new Part.Paragraph(
                      "Characteristic polynomial: " + written(polynomial.coefficients())));
              parts.add(
                  new Part.Paragraph(
                      "Routh-Hurwitz minors: "
                          + joined(polynomial.hurwitzMinors().stream().map(Numbers::brief).toList())
                          + (polynomial.meetsRouthHurwitz()
                              ? " (all are positive, as stability requires)"
                              : " (not all are positive, which stability would require)")));
            });
    findings
        .multipliers(equilibrium)
        .ifPresent(
            multipliers ->
                parts.add(
                    new Part.Paragraph(
                        "Eigenvalues of the discrete map, which are stable if smaller than 1 in"
                            + " size: "
                            + joined(multipliers.values())
                            + " ("
                            + Words.label(multipliers.stability())
                            + (multipliers.stability() == equilibrium.stability()
                                ? ")"
                                : ", unlike the ODE, because of the length of the map's step)"))));
    return parts;
  }

  private static String leadingEigenvalues(Findings findings, Equilibrium equilibrium) {
    return "Of its "
        + Words.count(equilibrium.eigenvalues().size(), "eigenvalue")
        + ", those with the largest real parts are "
        + joined(equilibrium.eigenvalues().subList(0, MOST_EIGENVALUES / 2))
        + ". All are in analysis.json."
        + findings
            .multipliers(equilibrium)
            .map(Multipliers::stability)
            .filter(stability -> stability != equilibrium.stability())
            .map(
                stability ->
                    " In the discrete map it is "
                        + Words.label(stability)
                        + ", because of the length of the map's step.")
            .orElse("");
  }

  private static String joined(List<?> values) {
    return values.stream().map(String::valueOf).collect(joining(", "));
  }

  private static String written(List<Double> coefficients) {
    StringBuilder text = new StringBuilder(power(coefficients.size()).strip());
    for (int i = 0; i < coefficients.size(); i++) {
      text.append(coefficients.get(i) < 0 ? " - " : " + ")
          .append(Numbers.brief(Math.abs(coefficients.get(i))))
          .append(power(coefficients.size() - 1 - i));
    }
    return text.toString();
  }

  private static String power(int exponent) {
    return exponent == 0 ? "" : exponent == 1 ? " x" : " x^" + exponent;
  }
}
