package epitwin.present.report;

import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Mark;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.study.run.Study;
import epitwin.study.run.TransmissionTree;
import epitwin.study.setup.Outlook;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Secondary cases over time, and generation intervals, from one traced run. */
final class TransmissionTreeFigure {
  private static final int BINS = 30;

  private TransmissionTreeFigure() {}

  /** Empty if nobody in the run was infected by a case whose own infection is known. */
  static List<Part> of(Study study, TransmissionTree lineage) {
    double[] intervals = lineage.generationIntervals();
    if (intervals.length == 0) {
      return List.of();
    }
    double span = Math.nextUp(lineage.lastInfection()) / BINS;
    Panel offspring =
        ChartStyles.overTime(study.scenario(), "Secondary cases per case", span * BINS)
            .titled("By time of infection");
    for (int bin = 0; bin < BINS; bin++) {
      DoubleSummaryStatistics cohort = lineage.offspring(bin * span, (bin + 1) * span);
      if (cohort.getCount() > 0) {
        offspring.point(
            "Mean of those infected then (larger dot: more cases)",
            (bin + 0.5) * span,
            cohort.getAverage(),
            Mark.dot(Palette.BLUE, Math.min(10, 3 + StrictMath.log((double) cohort.getCount()))));
      }
    }
    study
        .findings()
        .outlook()
        .r0()
        .number()
        .ifPresent(
            r0 ->
                offspring.line(
                    Outlook.features(study.scenario())
                        .map("R0 with "::concat)
                        .orElse("R0 of the equations"),
                    new double[] {0, span * BINS},
                    new double[] {r0, r0},
                    Pen.dashed(Palette.VERMILION, 1.6)));
    ChartStyles.markEvents(offspring, study.scenario())
        .line(
            "", new double[] {0, span * BINS}, new double[] {1, 1}, Pen.dotted(Palette.GREY, 1.2));
    double width = Math.nextUp(Vectors.largest(intervals)) / BINS;
    double[] shares = new double[BINS];
    for (double interval : intervals) {
      shares[Math.min(BINS - 1, (int) (interval / width))] += 1.0 / intervals.length;
    }
    Panel generations =
        new Panel("Generation interval", "Share of infections")
            .titled(
                "Mean interval "
                    + Numbers.rounded(Arrays.stream(intervals).average().orElseThrow(), 3));
    for (int bin = 0; bin < BINS; bin++) {
      generations.box("", bin * width, (bin + 1) * width, 0, shares[bin], Palette.BLUE);
    }
    String name =
        study.starts().size() > 1 ? "lineage-" + (lineage.address().start() + 1) : "lineage";
    return List.of(
        new Part.Picture(
            new Figure(
                name,
                study.scenario().name() + ", who infected whom",
                lineage.address().toString(),
                List.of(offspring, generations)),
            "Cases are grouped by the time at which they were infected. A group is left out if it"
                + " is still infectious at the end, since its secondary cases are not complete. The"
                + " generation interval is the time from an infector's own infection to an"
                + " infection that it causes."));
  }
}
