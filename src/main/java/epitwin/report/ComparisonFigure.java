package epitwin.report;

import epitwin.analysis.Equilibrium;
import epitwin.chart.Figure;
import epitwin.chart.Palette;
import epitwin.chart.Panel;
import epitwin.chart.Pen;
import epitwin.compare.Cause;
import epitwin.compare.Comparison;
import epitwin.compare.Fates;
import epitwin.compare.Gaps;
import epitwin.compare.NoisePrediction;
import epitwin.ensemble.Distribution;
import epitwin.ensemble.Statistics;
import epitwin.model.Model;
import epitwin.numerics.Vectors;
import epitwin.scenario.Timeline;
import epitwin.study.Study;
import epitwin.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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
    int shown =
        comparison.differs() || study.model().infected().isEmpty()
            ? comparison.gaps().mostTelling().variable()
            : study.model().infected().get(study.model().infected().size() - 1);
    List<Panel> panels = new ArrayList<>(List.of(gap(shown)));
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
                        ? "The predicted mean and spread hold throughout."
                        : "The predicted mean and spread hold up to time "
                            + Numbers.brief(times[Math.max(0, noise.validRows() - 1)])
                            + ". After that, chance is too large beside the number of cases.")
            .orElseGet(
                () ->
                    "No mean or spread is predicted, because "
                        + NoisePrediction.obstacle(study.scenario())
                            .orElse("their computation failed")
                        + ".");
    return new Part.Picture(
        new Figure(name, title, new StudyFigures(study).subtitle(start.analysis()), panels),
        validity);
  }

  private Panel gap(int i) {
    double[] limits = runs.overTime(row -> comparison.gaps().limit(new Gaps.Cell(row, i)));
    Panel panel =
        Panel.overTime("Mean less ODE, " + study.model().variables().get(i), end)
            .titled("The gap")
            .band(
                "Within chance",
                times,
                Vectors.times(-1, limits),
                limits,
                Palette.translucent(Palette.GREY, 0.18))
            .line(
                "Observed",
                times,
                runs.overTime(row -> comparison.gaps().gap(new Gaps.Cell(row, i))),
                Pen.solid(Palette.BLUE, 2));
    comparison
        .noise()
        .filter(noise -> noise.validRows() > 2)
        .ifPresent(
            noise ->
                predicted(panel, noise, row -> noise.mean(row, i) - start.ode().value(row, i)));
    return Styles.markEvents(panel, Timeline.of(study.scenario()));
  }

  private Panel spread(int i, NoisePrediction noise) {
    Panel panel = Panel.overTime(study.model().variables().get(i), end).titled("The spread");
    Styles.band(panel, runs, times, i, 95, Styles.INNER_BAND);
    panel.line("ODE", times, start.ode().column(i), Styles.ODE);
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
        Panel.overTime("Share of runs with cases", end)
            .titled("Survival")
            .yRange(-0.03, 1.03)
            .line(
                "Observed", times, runs.overTime(runs::survivingShare), Pen.solid(Palette.BLUE, 2));
    if (comparison.fates().share(Fates.Fate.EARLY) > 0 && comparison.dieOutIsPredictable()) {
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
    double ode =
        endemic ? model.prevalence(start.ode().last()) : model.totalInfections(start.ode().last());
    double individual = 1 / study.scenario().scale();
    double width =
        individual * Math.ceil((Math.max(values.quantile(1), ode) / individual + 1) / BINS);
    Panel panel =
        new Panel(
                endemic ? "Final " + model.prevalenceLabel() : "Total infections", "Share of runs")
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
    equilibria.stream()
        .filter(each -> endemic)
        .forEach(
            each ->
                panel.rule(
                    Styles.label(each.stability()),
                    model.prevalence(each.state().toArray()),
                    Styles.level(each.stability())));
    return panel.rule("ODE", ode, Styles.ODE);
  }
}
