package epitwin.present.files;

import static java.util.Objects.requireNonNull;

import epitwin.base.text.Json;
import epitwin.base.text.Words;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.model.CaseData;
import epitwin.model.Draws;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.study.fit.Band;
import epitwin.study.fit.Estimate;
import epitwin.study.fit.Fit;
import epitwin.study.fit.FitVerdict;
import epitwin.study.fit.Method;
import epitwin.study.fit.Posterior;
import java.util.List;
import java.util.Map;

/** The data files of a fit. */
public final class FitFiles {
  private FitFiles() {}

  /** Only fit.json, if nothing but the likelihood was asked for. */
  public static void write(Fit fit, FitVerdict verdict, OutputFolder folder) {
    Posterior preferred = FitVerdict.preferred(fit);
    boolean sampled = !preferred.draws().isEmpty();
    Json json = new Json();
    for (Method method : Method.values()) {
      json.with(Words.label(method), fit.posterior(method).map(FitFiles::json).orElse(null));
    }
    Json omitted = new Json();
    fit.omissions().forEach((method, reason) -> omitted.with(Words.label(method), reason));
    folder.write(
        "fit.json",
        json.with("left_out", omitted)
            .with("verdict", verdict.trust())
            .with("explanation", verdict.explanation())
            .with("cautions", verdict.cautions())
            .with("fitted", sampled ? preferred.method() : null)
            .text());
    if (sampled) {
      posterior(fit, folder);
      forecast(fit, folder);
      folder.write(
          "fitted.yaml",
          "# " + FitVerdict.provenance(fit) + "\n" + ScenarioWriter.yaml(FitVerdict.fitted(fit)));
    }
  }

  /** The manifest, which lists the files written before it. */
  public static void writeManifest(
      Scenario scenario,
      Json options,
      List<String> warnings,
      Map<String, Double> seconds,
      OutputFolder folder) {
    StudyFiles.writeManifest(
        StudyFiles.manifestOf(scenario, Draws.VERSION).with("fit", options),
        warnings,
        seconds,
        folder);
  }

  private static Json json(Posterior posterior) {
    Json json =
        new Json()
            .with("solver", posterior.solver())
            .with("log_likelihood", posterior.likelihood().value());
    if (posterior.method() == Method.AGENTS) {
      json.with("log_likelihood_se", posterior.likelihood().standardError())
          .with(
              "particles",
              posterior.particles().isPresent() ? posterior.particles().orElseThrow() : null);
    }
    if (posterior.draws().isEmpty()) {
      return json;
    }
    Json parameters = new Json();
    posterior.parameters().forEach((name, estimate) -> parameters.with(name, json(estimate)));
    return json.with("converged", posterior.hasConverged())
        .with("parameters", parameters)
        .with("r0", posterior.r0().map(FitFiles::json).orElse(null));
  }

  private static Json json(Estimate estimate) {
    return new Json()
        .with("best", estimate.best())
        .with("mean", estimate.mean())
        .with("q025", estimate.q025())
        .with("q975", estimate.q975())
        .with("rhat", estimate.rhat())
        .with("ess", estimate.ess());
  }

  private static void posterior(Fit fit, OutputFolder folder) {
    try (CsvFile csv = new CsvFile(folder, "posterior.csv")) {
      csv.text("method", "chain", "draw")
          .text(List.copyOf(fit.posteriors().get(0).parameters().keySet()))
          .endRow();
      for (Posterior posterior : fit.posteriors()) {
        String method = Words.label(posterior.method());
        for (int chain = 0; chain < posterior.draws().size(); chain++) {
          List<State> draws = posterior.draws().get(chain);
          for (int draw = 0; draw < draws.size(); draw++) {
            csv.text(method)
                .numbers(chain + 1, draw + 1)
                .numbers(draws.get(draw).toArray())
                .endRow();
          }
        }
      }
    }
  }

  private static void forecast(Fit fit, OutputFolder folder) {
    Scenario scenario = fit.scenario();
    CaseData data = scenario.inference().orElseThrow().data();
    try (CsvFile csv = new CsvFile(folder, "forecast.csv")) {
      csv.text("method")
          .timeHeading(scenario)
          .text("observed", "data", "mean", "q025", "q25", "q50", "q75", "q975")
          .endRow();
      for (Posterior posterior : fit.posteriors()) {
        List<Double> times = posterior.forecast().times();
        for (int row = 0; row < times.size(); row++) {
          for (Map.Entry<String, List<Band>> series : posterior.forecast().observed().entrySet()) {
            List<Double> values = requireNonNull(data.series().get(series.getKey())).values();
            Band band = series.getValue().get(row);
            csv.text(Words.label(posterior.method()))
                .time(scenario, times.get(row))
                .text(series.getKey())
                .numbers(
                    row < values.size() ? values.get(row) : Double.NaN,
                    band.mean(),
                    band.q025(),
                    band.q25(),
                    band.q50(),
                    band.q75(),
                    band.q975())
                .endRow();
          }
        }
      }
    }
  }
}
