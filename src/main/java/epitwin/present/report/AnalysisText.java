package epitwin.present.report;

import static java.util.stream.Collectors.joining;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.equations.analysis.CharacteristicPolynomial;
import epitwin.equations.analysis.Equilibria;
import epitwin.equations.analysis.Equilibrium;
import epitwin.equations.analysis.Multipliers;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Panel;
import epitwin.study.run.Findings;
import epitwin.study.setup.Outlook;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Describes an analysis. */
public final class AnalysisText {
  /** Strata bring hundreds of eigenvalues, of which the leading ones decide the stability. */
  private static final int MOST_EIGENVALUES = 12;

  private AnalysisText() {}

  /** R0 and what it means, and each equilibrium with its stability. */
  public static List<Part> brief(Findings findings) {
    Outlook outlook = findings.outlook();
    List<Part> parts = new ArrayList<>(List.of(new Part.Paragraph(outlook.sentence())));
    outlook.meaning().ifPresent(meaning -> parts.add(new Part.Paragraph(meaning)));
    Optional<Equilibria> refined = refined(findings);
    Equilibria equilibria = refined.orElse(findings.analysis().equilibria());
    boolean plainOnly = outlook.equilibria().isEmpty();
    parts.add(
        new Part.Heading(
            refined.isPresent()
                ? "Equilibria with the clocks"
                : plainOnly ? "Equilibria of the plain ODE" : "Equilibria"));
    parts.addAll(table(findings.model(), equilibria, plainOnly ? "in the plain ODE" : "stability"));
    Stream.concat(
            equilibria.notes().stream(),
            refined.stream()
                .flatMap(
                    known ->
                        Findings.notes(findings.scenario(), findings.analysis().r0()).stream()))
        .forEach(note -> parts.add(new Part.Paragraph(note)));
    return parts;
  }

  private static Optional<Equilibria> refined(Findings findings) {
    return findings.outlook().agents().flatMap(Outlook.Agents::equilibria);
  }

  private static List<Part> table(Model model, Equilibria equilibria, String stability) {
    List<Part> parts = new ArrayList<>();
    List<Equilibrium> list = equilibria.list();
    if (list.isEmpty() && equilibria.searched()) {
      parts.add(new Part.Paragraph("No equilibrium was found."));
    } else if (!list.isEmpty()) {
      // Without infected compartments every state would be called disease-free.
      int skipped = model.infected().isEmpty() ? 1 : 0;
      parts.add(
          new Part.Table(
              Stream.concat(Stream.of("kind", stability), model.kinds().stream())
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

    return parts;
  }

  private static String level(double amount) {
    return Double.isNaN(amount) ? "any" : Numbers.brief(amount);
  }

  /** The evidence behind {@link #brief}, the elasticities and the theorems. */
  public static List<Part> details(Findings findings) {
    List<Part> parts = new ArrayList<>();
    refined(findings)
        .ifPresent(
            known ->
                known.list().forEach(each -> parts.addAll(withClocks(findings.model(), each))));
    Optional<String> features = Outlook.features(findings.scenario());
    features.ifPresent(
        with -> parts.addAll(elasticities("R0 with " + with, findings.agentsElasticities())));
    List<Part> plain = new ArrayList<>();
    findings
        .analysis()
        .equilibria()
        .list()
        .forEach(each -> plain.addAll(equilibrium(findings, each)));
    plain.addAll(
        elasticities(
            features.isPresent() ? "the plain ODE's R0" : "R0",
            findings.analysis().elasticities()));
    plain.addAll(TheoryText.of(findings.theory(), features.isPresent()));
    if (features.isPresent() && !plain.isEmpty()) {
      parts.add(new Part.Heading("The plain ODE, for comparison"));
      parts.add(
          new Part.Paragraph(
              "The rest of this analysis ignores "
                  + features.get()
                  + ". None of it need hold for the agents."));
    }
    parts.addAll(plain);
    return parts;
  }

  private static List<Part> elasticities(String of, Map<String, Double> elasticities) {
    return elasticities.isEmpty()
        ? List.of()
        : List.of(
            new Part.Heading(
                "Elasticities: the percentage by which "
                    + of
                    + " changes when a parameter rises by 1%"),
            new Part.Paragraph(
                ModelText.bindings(elasticities, value -> Numbers.rounded(value, 4), ", ")));
  }

  private static List<Part> withClocks(Model model, Equilibrium equilibrium) {
    return equilibrium.eigenvalues().isEmpty()
        ? List.of()
        : List.of(
            new Part.Heading("With the clocks, the " + title(model, equilibrium)),
            new Part.Paragraph(
                "Leading roots of the characteristic equation, of those that could be resolved: "
                    + joined(equilibrium.eigenvalues())));
  }

  private static String title(Model model, Equilibrium equilibrium) {
    return Words.label(equilibrium.stability())
        + (model.infected().isEmpty() ? "" : " " + Words.label(equilibrium.kind()))
        + " equilibrium at "
        + Notation.state(model, equilibrium.state().toArray());
  }

  /** The figures that go with {@link #details}. */
  public static List<Part> pictures(Findings findings) {
    List<Part> parts = new ArrayList<>(TheoryText.pictures(findings));
    boolean ofAgents = !findings.agentsElasticities().isEmpty();
    String subject =
        Outlook.features(findings.scenario())
            .map(features -> ofAgents ? "R0 with " + features : "the plain ODE's R0")
            .orElse("R0");
    List<Map.Entry<String, Double>> ranked =
        (ofAgents ? findings.agentsElasticities() : findings.analysis().elasticities())
            .entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> Math.abs(entry.getValue())))
                .toList();
    if (!ranked.isEmpty()) {
      Panel panel =
          Panel.bars(
              "Elasticity of " + subject,
              ranked.stream().map(Map.Entry::getKey).toList(),
              ranked.stream().mapToDouble(Map.Entry::getValue).toArray());
      parts.add(
          new Part.Picture(
              new Figure(
                  "sensitivity",
                  findings.scenario().name() + ", sensitivity of R0",
                  findings.outlook().headline(),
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
                    (findings.outlook().agents().isPresent() ? "In the plain ODE, the " : "The ")
                        + title(findings.model(), equilibrium))));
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
