package epitwin.present.report;

import static java.util.Objects.requireNonNull;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.model.Inference;
import epitwin.study.fit.Estimate;
import epitwin.study.fit.Fit;
import epitwin.study.fit.FitVerdict;
import epitwin.study.fit.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A fit as a document, with the answer first. */
public final class FitReport {
  private FitReport() {}

  /** For the terminal. */
  public static List<Part> summary(Fit fit, FitVerdict verdict) {
    List<Part> parts = new ArrayList<>(List.of(new Part.Paragraph(verdict.explanation())));
    if (!fit.posteriors().get(0).draws().isEmpty()) {
      parts.add(estimates(fit));
      parts.addAll(FittedDates.of(fit));
      parts.addAll(List.of(likelihoods(fit), new Part.Paragraph(FitVerdict.provenance(fit))));
    } else {
      parts.add(likelihoods(fit));
    }
    return parts;
  }

  /**
   * For a fit with draws. The page opens with the verdict's cautions, which are among its warnings.
   */
  public static List<Part> page(Fit fit, FitVerdict verdict) {
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Paragraph(verdict.explanation()),
                estimates(fit),
                new Part.Paragraph(
                    "The best value is the one of highest likelihood. The mean and the interval are"
                        + " the posterior's. R-hat is near 1 where the chains agree, and ESS is the"
                        + " number of independent draws that they are worth. "
                        + FitVerdict.provenance(fit))));
    parts.addAll(FittedDates.of(fit));
    parts.add(new Part.Heading("The data and the forecast"));
    parts.addAll(FitFigures.forecasts(fit));
    parts.add(new Part.Heading("The parameters"));
    parts.addAll(FitFigures.posteriors(fit));
    FitFigures.reproduction(fit)
        .ifPresent(picture -> parts.addAll(List.of(new Part.Heading("R0 and Rt"), picture)));
    Inference inference = fit.scenario().inference().orElseThrow();
    parts.addAll(
        List.of(
            new Part.Heading("What was fitted"),
            new Part.Table(
                List.of("Column", "Observed as"),
                inference.observations().stream()
                    .map(each -> List.of(each.column(), each.text()))
                    .toList()),
            new Part.Table(
                List.of("Parameter", "Prior"),
                inference.priors().entrySet().stream()
                    .map(each -> List.of(each.getKey(), each.getValue().text()))
                    .toList()),
            likelihoods(fit)));
    return parts;
  }

  static String label(Method method) {
    return method == Method.ODE ? "ODE" : "Agents";
  }

  private static Part estimates(Fit fit) {
    List<List<String>> rows = new ArrayList<>();
    for (String name : fit.posteriors().get(0).parameters().keySet()) {
      fit.posteriors()
          .forEach(
              posterior ->
                  rows.add(
                      row(
                          name,
                          posterior.method(),
                          requireNonNull(posterior.parameters().get(name)))));
    }
    fit.posteriors()
        .forEach(
            posterior ->
                posterior.r0().ifPresent(r0 -> rows.add(row("R0", posterior.method(), r0))));
    return new Part.Table(
        List.of("Quantity", "Fit", "Best", "Mean", "95% interval", "R-hat", "ESS"), rows);
  }

  private static List<String> row(String name, Method method, Estimate estimate) {
    return List.of(
        name,
        label(method),
        cell(estimate.best()),
        cell(estimate.mean()),
        cell(estimate.q025()) + " to " + cell(estimate.q975()),
        fixed(estimate.rhat(), 3),
        fixed(Math.floor(estimate.ess()), 0));
  }

  private static String cell(double value) {
    return Double.isFinite(value) ? Numbers.rounded(value, 4) : "none";
  }

  private static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + decimals + "f", value)
        : "none";
  }

  private static Part likelihoods(Fit fit) {
    return new Part.Table(
        List.of("Fit", "By", "Log-likelihood", "Standard error"),
        fit.posteriors().stream()
            .map(
                posterior -> {
                  boolean random = posterior.method() == Method.AGENTS;
                  String particles =
                      posterior.particles().isPresent()
                          ? ", "
                              + Words.count(posterior.particles().orElseThrow(), "particle")
                              + (posterior.draws().isEmpty() ? "" : " in the chains")
                          : "";
                  return List.of(
                      label(posterior.method()),
                      posterior.solver() + particles,
                      fixed(posterior.likelihood().value(), random ? 3 : 6),
                      random ? fixed(posterior.likelihood().standardError(), 3) : "");
                })
            .toList());
  }
}
