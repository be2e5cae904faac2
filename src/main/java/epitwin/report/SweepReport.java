package epitwin.report;

import epitwin.chart.Figure;
import epitwin.chart.Mark;
import epitwin.chart.Palette;
import epitwin.chart.Panel;
import epitwin.model.Model;
import epitwin.numerics.Vectors;
import epitwin.sweep.Sweep;
import epitwin.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sweep as a short summary and as a full page. */
public final class SweepReport {
  private static final int MOST_FAILURES_SHOWN = 5;

  private SweepReport() {}

  public static List<Part> summary(Sweep sweep) {
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Paragraph(
                    Words.count(sweep.design().points().size(), "point")
                        + " over "
                        + Words.list(sweep.design().names(), "and")
                        + ", with "
                        + Words.count(sweep.scenario().ensemble().runs(), "run")
                        + " from each start. "
                        + (sweep.failures().isEmpty() ? "None" : sweep.failures().size())
                        + " failed.")));
    sweep.failures().stream()
        .limit(MOST_FAILURES_SHOWN)
        .forEach(
            row ->
                parts.add(new Part.Paragraph("Point " + (row.point() + 1) + ": " + row.failure())));
    return parts;
  }

  public static List<Part> page(Sweep sweep) {
    List<Part> parts = new ArrayList<>(summary(sweep));
    for (int start = 0; start < sweep.scenario().starts().size(); start++) {
      for (Figure figure : figures(sweep, start)) {
        parts.add(
            new Part.Picture(
                figure,
                "From "
                    + sweep
                        .scenario()
                        .model()
                        .describe(sweep.scenario().starts().get(start).toArray())
                    + "."));
      }
    }
    parts.addAll(ModelText.of(sweep.scenario().model()));
    return parts;
  }

  private static List<Figure> figures(Sweep sweep, int start) {
    Model model = sweep.scenario().model();
    boolean simulated = sweep.scenario().ensemble().runs() > 0;
    List<String> outcomes =
        model.infected().isEmpty()
            ? model.compartments().subList(0, 1)
            : List.of(
                "total_cases",
                "peak_infected",
                model.compartments().get(model.infected().get(model.infected().size() - 1)));
    boolean extinction = simulated && !model.infected().isEmpty();
    String name = "sweep-" + (start + 1);
    String title = sweep.scenario().name();
    int varied = sweep.design().names().size();
    if (varied == 1 && !sweep.design().sampled()) {
      List<Panel> panels =
          new ArrayList<>(outcomes.stream().map(outcome -> curves(sweep, start, outcome)).toList());
      if (extinction) {
        panels.add(
            new Panel(sweep.design().names().get(0), "Share extinct")
                .line("", sweep.input(0), sweep.column("extinct_share", start), Styles.MEAN));
      }
      return List.of(new Figure(name, title, "Start " + (start + 1), panels));
    }
    List<Figure> figures = new ArrayList<>();
    if (varied == 2
        && !sweep.design().sampled()
        && Stream.of(0, 1).allMatch(k -> Arrays.stream(sweep.input(k)).distinct().count() > 1)) {
      HeatMap map = new HeatMap(sweep, start);
      for (String outcome : outcomes) {
        Map<String, String> columns =
            new TreeMap<>(
                simulated
                    ? Map.of("ODE", outcome + "_ode", "Agents' mean", outcome + "_mean")
                    : Map.of("ODE", outcome + "_ode"));
        figures.add(
            new Figure(
                name + "-" + (figures.size() + 1), title, label(outcome), map.panels(columns)));
      }
      if (extinction) {
        figures.add(
            new Figure(
                name + "-extinct",
                title,
                "Share of runs extinct",
                map.panels(Map.of("", "extinct_share"))));
      }
      return figures;
    }
    List<Panel> bars =
        outcomes.stream()
            .flatMap(
                outcome ->
                    sweep
                        .partialRankCorrelations(outcome + (simulated ? "_mean" : "_ode"), start)
                        .map(
                            values ->
                                Panel.bars("Correlation", sweep.design().names(), values)
                                    .xRange(-1, 1)
                                    .titled(label(outcome)))
                        .stream())
            .toList();
    return bars.isEmpty()
        ? List.of()
        : List.of(new Figure(name, title, "Partial rank correlations", bars));
  }

  private static String label(String outcome) {
    return switch (outcome) {
      case "total_cases" -> "Total cases";
      case "peak_infected" -> "Peak infected";
      default -> "Final " + outcome;
    };
  }

  private static Panel curves(Sweep sweep, int start, String outcome) {
    double[] xs = sweep.input(0);
    double[] means = sweep.column(outcome + "_mean", start);
    double[] sds = sweep.column(outcome + "_sd", start);
    Panel panel = new Panel(sweep.design().names().get(0), label(outcome));
    List<Integer> known =
        IntStream.range(0, xs.length).filter(point -> Double.isFinite(sds[point])).boxed().toList();
    if (!known.isEmpty()) {
      panel
          .band(
              "Mean +/- sd",
              Vectors.select(xs, known),
              Vectors.select(Vectors.nonNegative(Vectors.plus(means, -1, sds)), known),
              Vectors.select(Vectors.plus(means, 1, sds), known),
              Styles.OUTER_BAND)
          .line("Agents' mean", xs, means, Styles.MEAN);
    }
    double[] ode = sweep.column(outcome + "_ode", start);
    return panel.line("ODE", xs, ode, Styles.ODE).points("", xs, ode, Mark.dot(Palette.INK, 3.5));
  }
}
