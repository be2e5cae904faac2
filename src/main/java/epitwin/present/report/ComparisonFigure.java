package epitwin.present.report;

import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.equations.analysis.Equilibrium;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.simulation.ensemble.Distribution;
import epitwin.simulation.ensemble.Statistics;
import epitwin.study.compare.Cause;
import epitwin.study.compare.Comparison;
import epitwin.study.compare.GapTest;
import epitwin.study.compare.NoisePrediction;
import epitwin.study.compare.RefinedSolution;
import epitwin.study.compare.RunOutcomes;
import epitwin.study.compare.Verdict;
import epitwin.study.run.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The panels that bear on one start's comparison, and no others. */
final class ComparisonFigure {
  private static final int BINS = 40;

  private final Study study;
  private final Study.Start start;
  private final Statistics runs;
  private final Comparison comparison;
  private final double[] times;
  private final double end;

  ComparisonFigure(Study study, Study.Start start) {
    this.study = study;
    this.start = start;
    runs = start.ensemble().orElseThrow();
    comparison = start.comparison().orElseThrow();
    times = start.ode().times();
    end = study.scenario().time().end();
  }

  Part draw(String name, String title) {
    Model model = study.model();
    int telling =
        comparison.differs() || model.infected().isEmpty()
            ? comparison.gaps().mostTelling().variable()
            : model.infected().get(model.infected().size() - 1);
    int shown = telling < model.size() ? model.variableOfKind(model.kindOf(telling)) : telling;
    List<Panel> panels =
        new ArrayList<>(
            List.of(gap(shown, "Agents' mean − ODE, in " + model.variables().get(shown))));
    comparison.refined().ifPresent(verdict -> panels.add(refinedGap(verdict, shown)));
    if (comparison.differs() && shown != telling && model.strata().count() > 1) {
      // Gaps of opposite sign cancel in a total.
      panels.add(
          gap(telling, "Agents' mean − ODE")
              .titled("The clearest gap: " + model.variables().get(telling)));
    }
    comparison
        .noise()
        .filter(noise -> noise.validRows() > 2)
        .ifPresent(noise -> panels.add(spread(shown, noise)));
    if (comparison.causes().contains(Cause.EXTINCTION)
        || comparison.causes().contains(Cause.SWITCHING)) {
      panels.addAll(List.of(survival(), ending()));
    }
    String validity =
        comparison
            .noise()
            .map(
                noise ->
                    noise.validRows() == times.length
                        ? "The predicted mean and spread come from the linear noise approximation,"
                            + " which holds throughout."
                        : "The predicted mean and spread come from the linear noise approximation,"
                            + " which holds up to time "
                            + Numbers.brief(times[Math.max(0, noise.validRows() - 1)])
                            + ". After that, the random variation is too large compared with the"
                            + " number of cases.")
            .orElseGet(
                () ->
                    "No mean or spread is predicted, because "
                        + comparison.reasonForNoPrediction()
                        + ".");
    return new Part.Picture(
        new Figure(name, title, new StudyFigures(study).subtitle(start.analysis()), panels),
        validity);
  }

  private Panel observedGap(GapTest gaps, int i, String label) {
    double[] limits = runs.overTime(row -> gaps.limit(new GapTest.Cell(row, i)));
    return ChartStyles.overTime(study.scenario(), label, end)
        .band(
            "Gaps that noise explains",
            times,
            Vectors.times(-1, limits),
            limits,
            Palette.translucent(Palette.GREY, 0.18))
        .line(
            "Observed",
            times,
            runs.overTime(row -> gaps.gap(new GapTest.Cell(row, i))),
            Pen.solid(Palette.BLUE, 2));
  }

  /** In the variable that is {@code shown} beside it, unless another has the clearest gap. */
  private Panel refinedGap(Verdict verdict, int shown) {
    RefinedSolution refined = start.refined().orElseThrow();
    int i = verdict.differs() ? verdict.gaps().mostTelling().variable() : shown;
    return ChartStyles.markEvents(
        observedGap(verdict.gaps(), i, "What is left, in " + study.model().variables().get(i))
            .titled("Gap from " + refined.name()),
        study.scenario());
  }

  private Panel gap(int i, String label) {
    Panel panel = observedGap(comparison.gaps(), i, label).titled("Gap from the ODE");
    start
        .refined()
        .ifPresent(
            refined ->
                panel.line(
                    ChartStyles.label(refined),
                    times,
                    Vectors.plus(refined.series(i), -1, start.series(i)),
                    ChartStyles.REFINED));
    comparison
        .noise()
        .filter(noise -> noise.validRows() > 2)
        .ifPresent(
            noise ->
                predicted(panel, noise, row -> noise.mean(row, i) - start.ode().value(row, i)));
    return ChartStyles.markEvents(panel, study.scenario());
  }

  private Panel spread(int i, NoisePrediction noise) {
    Panel panel =
        ChartStyles.overTime(study.scenario(), study.model().variables().get(i), end)
            .titled("Spread of the runs");
    ChartStyles.band(panel, runs, times, i, 95, ChartStyles.INNER_BAND);
    panel.line("ODE", times, start.ode().column(i), ChartStyles.ODE);
    for (double z : new double[] {-1.96, 1.96}) {
      predicted(panel, noise, row -> noise.mean(row, i) + z * noise.sd(row, i));
    }
    return panel;
  }

  private void predicted(Panel panel, NoisePrediction noise, IntToDoubleFunction value) {
    panel.line(
        "Predicted",
        Arrays.copyOf(times, noise.validRows()),
        IntStream.range(0, noise.validRows()).mapToDouble(value).toArray(),
        Pen.dashed(Palette.VERMILION, 1.8));
  }

  private Panel survival() {
    Panel panel =
        ChartStyles.overTime(study.scenario(), "Share of runs with cases", end)
            .titled("Runs not yet extinct")
            .yRange(-0.03, 1.03)
            .line(
                "Observed", times, runs.overTime(runs::survivingShare), Pen.solid(Palette.BLUE, 2));
    if (comparison.fates().share(RunOutcomes.Fate.EARLY) > 0 && comparison.dieOutIsPredictable()) {
      comparison
          .predictedDieOut()
          .ifPresent(
              share ->
                  panel.line(
                      "Predicted",
                      new double[] {0, end},
                      new double[] {1 - share, 1 - share},
                      Pen.dashed(Palette.VERMILION, 1.8)));
    }
    return panel;
  }

  /** Where there is no endemic state to end at, the final size says more than the prevalence. */
  private Panel ending() {
    Model model = study.model();
    List<Equilibrium> equilibria = start.analysis().equilibria().list();
    boolean endemic = equilibria.stream().anyMatch(each -> each.kind() == Equilibrium.Kind.ENDEMIC);
    Distribution values =
        endemic ? comparison.fates().finalPrevalence() : comparison.fates().finalSizes();
    ToDoubleFunction<double[]> amount = endemic ? model::prevalence : model::totalInfections;
    double ode = amount.applyAsDouble(start.ode().last());
    double individual = 1 / study.scenario().scale();
    double width =
        individual * Math.ceil((Math.max(values.quantile(1), ode) / individual + 1) / BINS);
    Panel panel =
        new Panel(
                endemic ? "Final " + Notation.prevalence(model) : "Total infections",
                "Share of runs")
            .titled("How runs end");
    for (int bin = 0; bin * width <= Math.max(values.quantile(1), ode); bin++) {
      double from = bin * width - individual / 2;
      panel.box(
          "",
          from,
          from + width,
          0,
          values.shareBelow(from + width) - values.shareBelow(from),
          Palette.BLUE);
    }
    study.findings().equilibria(start.analysis()).stream()
        .filter(each -> endemic)
        .forEach(
            each ->
                panel.rule(
                    ChartStyles.label(each.stability()),
                    model.prevalence(each.state().toArray()),
                    ChartStyles.level(each.stability())));
    start
        .refined()
        .ifPresent(
            refined ->
                panel.rule(
                    ChartStyles.label(refined),
                    amount.applyAsDouble(refined.path().last()),
                    ChartStyles.REFINED));
    return panel.rule("ODE", ode, ChartStyles.ODE);
  }
}
