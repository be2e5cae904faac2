package epitwin.present.report;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.model.Notation;
import epitwin.present.chart.Figure;
import epitwin.study.setup.Outlook;
import epitwin.study.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;

/** A sweep as a short summary and as a full page. */
public final class SweepReport {
  private static final int MOST_FAILURES_SHOWN = 5;

  private SweepReport() {}

  public static List<Part> summary(Sweep sweep) {
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Paragraph(
                    "The sweep has "
                        + Words.count(sweep.design().points().size(), "point")
                        + " over "
                        + Words.list(sweep.design().names(), "and")
                        + ", with "
                        + Words.count(sweep.scenario().ensemble().runs(), "run")
                        + " from each start. "
                        + (sweep.failures().isEmpty() ? "None" : sweep.failures().size())
                        + " failed.")));
    Outlook.features(sweep.scenario())
        .ifPresent(
            features ->
                parts.add(
                    new Part.Paragraph(
                        "R0 with "
                            + features
                            + " "
                            + span(sweep.column("r0_agents", 0))
                            + ". The plain ODE's, which ignores "
                            + features
                            + ", "
                            + span(sweep.column("r0", 0))
                            + ".")));
    sweep.failures().stream()
        .limit(MOST_FAILURES_SHOWN)
        .forEach(
            row ->
                parts.add(new Part.Paragraph("Point " + (row.point() + 1) + ": " + row.failure())));
    return parts;
  }

  private static String span(double[] values) {
    DoubleSummaryStatistics known =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return known.getCount() == 0
        ? "is not known"
        : Numbers.brief(known.getMin()).equals(Numbers.brief(known.getMax()))
            ? "stays at " + Numbers.brief(known.getMin())
            : "runs from " + Numbers.brief(known.getMin()) + " to " + Numbers.brief(known.getMax());
  }

  /** The page, whose charts show the parameters named in {@code dated} as dates. */
  public static List<Part> page(Sweep sweep, Set<String> dated) {
    List<Part> parts = new ArrayList<>(summary(sweep));
    for (int start = 0; start < sweep.scenario().starts().size(); start++) {
      for (Figure figure : new SweepFigures(sweep, dated, start).all()) {
        parts.add(
            new Part.Picture(
                figure,
                "The starting state is "
                    + Notation.state(
                        sweep.scenario().model(), sweep.scenario().starts().get(start).toArray())
                    + "."));
      }
    }
    if (parts.stream().noneMatch(Part.Picture.class::isInstance)) {
      parts.add(
          new Part.Paragraph(
              "There are too few points for a chart. Their values are in sweep.csv."));
    }
    parts.addAll(ModelText.of(sweep.scenario()));
    return parts;
  }
}
