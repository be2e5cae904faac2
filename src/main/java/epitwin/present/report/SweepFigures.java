package epitwin.present.report;

import epitwin.base.numerics.Vectors;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Mark;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.study.setup.Outlook;
import epitwin.study.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The figures of one start of a sweep: curves, heat maps or correlations, as its design allows. */
final class SweepFigures {
  private final Sweep sweep;
  private final Set<String> dated;
  private final int start;
  private final boolean simulated;
  private final boolean extinction;
  private final List<String> outcomes;

  /** By outcome. */
  private final Map<String, String> labels = new LinkedHashMap<>();

  /** For each outcome of an output, the one that holds that output's peak. */
  private final Map<String, String> peaks = new HashMap<>();

  SweepFigures(Sweep sweep, Set<String> dated, int start) {
    this.dated = dated;
    this.sweep = sweep;
    this.start = start;
    Model model = sweep.scenario().model();
    simulated = sweep.scenario().ensemble().runs() > 0;
    extinction = simulated && !model.infected().isEmpty();
    Scenario scenario = sweep.scenario();
    List<String> show = scenario.charts().show();
    if (show.isEmpty() && !model.infected().isEmpty()) {
      labels.put("total_cases", "Total cases");
      labels.put("peak_infected", "Peak infected");
    }
    List<Integer> infected = model.infectedKinds();
    List<String> usual =
        List.of(model.kinds().get(infected.isEmpty() ? 0 : infected.get(infected.size() - 1)));
    Predicate<String> isAmount =
        name -> model.kinds().contains(name) || model.compartments().contains(name);
    (show.isEmpty() ? usual : show)
        .stream().filter(isAmount).forEach(name -> labels.put(name, "Final " + name));
    List<String> names = List.copyOf(scenario.outputs().keySet());
    List<String> columns = scenario.outputColumns(Sweep.ownOutcomes(scenario));
    IntStream.range(0, names.size())
        .filter(k -> show.isEmpty() || show.contains(names.get(k)))
        .forEach(
            k -> {
              labels.put(columns.get(names.size() + k), "Peak of " + names.get(k));
              peaks.put(columns.get(k), columns.get(names.size() + k));
              peaks.put(columns.get(names.size() + k), columns.get(names.size() + k));
              labels.put(columns.get(k), "Final " + names.get(k));
            });
    if (labels.isEmpty()
        || show.stream().anyMatch(name -> !isAmount.test(name) && !names.contains(name))) {
      // A sweep keeps no flow's own total.
      labels.put("total_cases", "Total cases");
    }
    outcomes = List.copyOf(labels.keySet());
  }

  /** None if the points are too few. */
  List<Figure> all() {
    int dimensions = sweep.design().sampled() ? 0 : sweep.varied().size();
    return switch (dimensions) {
      case 1 -> List.of(curves(axis(0)));
      case 2 -> heatMaps(new HeatMap(sweep, start, axis(0), axis(1)));
      default -> correlations();
    };
  }

  private SweepAxis axis(int k) {
    return new SweepAxis(sweep, sweep.varied().get(k), dated);
  }

  private Figure figure(String suffix, String subject, List<Panel> panels) {
    return new Figure(
        "sweep-" + (start + 1) + suffix,
        sweep.scenario().name(),
        "Start " + (start + 1) + "  ·  " + subject,
        panels);
  }

  private Figure curves(SweepAxis axis) {
    List<Panel> panels =
        new ArrayList<>(outcomes.stream().map(outcome -> curves(axis, outcome)).toList());
    if (Outlook.features(sweep.scenario()).isPresent()
        && Arrays.stream(sweep.column("r0_agents", start)).anyMatch(Double::isFinite)) {
      panels.add(
          0,
          along(axis, "R0")
              .line(
                  "Agents' R0",
                  axis.positions(),
                  sweep.column("r0_agents", start),
                  Pen.solid(Palette.VERMILION, 2))
              .line("ODE", axis.positions(), sweep.column("r0", start), ChartStyles.ODE));
    }
    if (extinction) {
      panels.add(
          along(axis, "Share of runs extinct")
              .line("", axis.positions(), sweep.column("extinct_share", start), ChartStyles.MEAN));
    }
    return figure("", "Outcomes against " + axis.name(), panels);
  }

  private Panel curves(SweepAxis axis, String outcome) {
    double[] xs = axis.positions();
    double[] means = sweep.column(outcome + "_mean", start);
    double[] sds = sweep.column(outcome + "_sd", start);
    Panel panel = along(axis, label(outcome));
    double[] ode = sweep.column(outcome + "_ode", start);
    // An output need not count individuals, so its own peak says how small is too small to show.
    String peak = peaks.get(outcome);
    ChartStyles.scaleAxis(
        panel,
        sweep.scenario(),
        Vectors.concatenate(ode, means),
        peak == null
            ? Double.POSITIVE_INFINITY
            : Arrays.stream(sweep.column(peak + "_ode", start))
                .filter(value -> value > 0)
                .max()
                .orElse(Double.POSITIVE_INFINITY));
    List<Integer> known =
        IntStream.range(0, xs.length).filter(point -> Double.isFinite(sds[point])).boxed().toList();
    if (!known.isEmpty()) {
      panel.band(
          "Agents' mean ± standard deviation",
          Vectors.select(xs, known),
          Vectors.select(
              Arrays.stream(means).anyMatch(mean -> mean < 0)
                  ? Vectors.plus(means, -1, sds)
                  : Vectors.nonNegative(Vectors.plus(means, -1, sds)),
              known),
          Vectors.select(Vectors.plus(means, 1, sds), known),
          ChartStyles.OUTER_BAND);
    }
    if (simulated) {
      panel.line("Agents' mean", xs, means, ChartStyles.MEAN);
    }
    return panel
        .line("ODE", xs, ode, ChartStyles.ODE)
        .points("", xs, ode, Mark.dot(Palette.INK, 3.5));
  }

  private static Panel along(SweepAxis axis, String label) {
    return axis.across(new Panel(axis.title(), label));
  }

  private List<Figure> heatMaps(HeatMap map) {
    List<Figure> figures = new ArrayList<>();
    for (String outcome : outcomes) {
      Map<String, String> columns = new TreeMap<>(Map.of("ODE", outcome + "_ode"));
      if (simulated) {
        columns.put("Agents' mean", outcome + "_mean");
      }
      figures.add(figure("-" + (figures.size() + 1), label(outcome), map.panels(columns)));
    }
    if (extinction) {
      figures.add(
          figure("-extinct", "Share of runs extinct", map.panels(Map.of("", "extinct_share"))));
    }
    return figures;
  }

  private List<Figure> correlations() {
    List<String> names = sweep.varied().stream().map(sweep.design().names()::get).toList();
    List<Panel> bars = new ArrayList<>();
    for (String outcome : outcomes) {
      sweep
          .partialRankCorrelations(outcome + (simulated ? "_mean" : "_ode"), start)
          .ifPresent(
              values ->
                  bars.add(
                      Panel.bars("Partial rank correlation", names, values)
                          .xRange(-1, 1)
                          .titled(label(outcome))));
    }
    return bars.isEmpty() ? List.of() : List.of(figure("", "Partial rank correlations", bars));
  }

  private String label(String outcome) {
    return labels.getOrDefault(outcome, outcome);
  }
}
