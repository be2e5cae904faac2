package epitwin.present.report;

import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Mark;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import epitwin.simulation.ensemble.CaseStatistics;
import epitwin.simulation.ensemble.GenerationIntervals;
import epitwin.simulation.ensemble.NodeRisks;
import epitwin.simulation.ensemble.Offspring;
import epitwin.study.run.NodeDegrees;
import epitwin.study.run.Study;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Charts of what the individuals of all the runs from one start tell. */
final class TransmissionFigures {
  /** A long tail is cut where the bars hold this share. */
  private static final double SHOWN = 0.995;

  private static final int MOST_BARS = 48;
  private static final int FEWEST_CASES_OF_A_DOT = 10;
  private static final int MOST_NODES_DRAWN = 2000;

  private final Study study;
  private final int start;
  private final CaseStatistics cases;
  private final StudyFigures names;

  TransmissionFigures(Study study, int start, StudyFigures names) {
    this.study = study;
    this.start = start;
    this.names = names;
    cases = study.starts().get(start).cases().orElseThrow();
  }

  List<Part> secondaryCases() {
    if (cases.countedUntil().isEmpty()) {
      return List.of();
    }
    List<Panel> panels = new ArrayList<>(List.of(distribution()));
    overTime().ifPresent(panels::add);
    return picture(
        "secondary-cases",
        "secondary cases",
        panels,
        "How many others each case infects. The smaller the dispersion k of the negative binomial"
            + " that fits best, the more is due to a few. Cases infected at one time are left out"
            + " if they are fewer than ten, or if over one in a thousand is still infected at the"
            + " end.");
  }

  private Panel distribution() {
    Panel panel = new Panel("Secondary cases", "Share of cases").titled("Distribution");
    Map<CaseStatistics.Group, long[]> groups = new EnumMap<>(CaseStatistics.Group.class);
    Arrays.stream(CaseStatistics.Group.values())
        .filter(group -> cases.offspring(group).isComplete())
        .forEach(group -> groups.put(group, cases.offspring(group).frequencies()));
    int shown =
        groups.values().stream().mapToInt(TransmissionFigures::binsShown).max().orElseThrow();
    groups.forEach(
        (group, frequencies) -> {
          double all = (double) Arrays.stream(frequencies).sum();
          double[] xs = IntStream.range(0, shown).asDoubleStream().toArray();
          double[] shares =
              Arrays.stream(Arrays.copyOf(frequencies, shown))
                  .mapToDouble(count -> count / all)
                  .toArray();
          Color colour =
              switch (group) {
                case FIRST -> Palette.BLUE;
                case SECOND -> Palette.GREEN;
                case ALL -> Palette.VERMILION;
              };
          panel.line(
              Words.capitalised(TransmissionReport.name(group)),
              xs,
              shares,
              Pen.solid(colour, 1.6));
          if (shown <= MOST_BARS) {
            panel.points("", xs, shares, Mark.dot(colour, 5));
          }
        });
    return panel;
  }

  private Optional<Panel> overTime() {
    double span = study.scenario().time().end() / CaseStatistics.COHORTS;
    int[] cohorts =
        IntStream.rangeClosed(1, CaseStatistics.COHORTS)
            .filter(
                cohort ->
                    cases.ofCohort(cohort).isComplete()
                        && cases.ofCohort(cohort).cases() >= FEWEST_CASES_OF_A_DOT)
            .toArray();
    if (cohorts.length == 0) {
      return Optional.empty();
    }
    double until = span * cohorts[cohorts.length - 1];
    Panel panel =
        ChartStyles.overTime(study.scenario(), "Secondary cases per case", until)
            .titled("Mean by time of infection");
    for (int cohort : cohorts) {
      Offspring offspring = cases.ofCohort(cohort);
      panel.point(
          "Those infected then (larger dot: more cases)",
          (cohort - 0.5) * span,
          offspring.mean(),
          Mark.dot(Palette.INK, Math.min(8, 2 + StrictMath.log10((double) offspring.cases()))));
    }
    return Optional.of(
        panel.line(
            "", new double[] {0, until}, new double[] {1, 1}, Pen.dotted(Palette.GREY, 1.2)));
  }

  List<Part> intervals() {
    GenerationIntervals intervals = cases.intervals();
    if (intervals.count() == 0) {
      return List.of();
    }
    long[] counts = intervals.counts();
    int shown = binsShown(counts);
    int joined = (shown + MOST_BARS - 1) / MOST_BARS;
    Panel panel = new Panel("Generation interval", "Share of infections");
    for (int bin = 0; bin < shown; bin += joined) {
      double share =
          (double) Arrays.stream(counts, bin, Math.min(counts.length, bin + joined)).sum()
              / intervals.count();
      panel.box(
          "",
          bin * intervals.binWidth(),
          (bin + joined) * intervals.binWidth(),
          0,
          share,
          Palette.translucent(Palette.BLUE, 0.7));
    }
    panel.rule(
        "Mean, " + Numbers.rounded(intervals.mean(), 3),
        intervals.mean(),
        Pen.dashed(Palette.VERMILION, 1.6));
    return picture(
        "generation-intervals",
        "generation intervals",
        List.of(panel),
        "The time from an infector's own infection to an infection that it causes. It is shorter"
            + " while the susceptible run out than at the outset.");
  }

  List<Part> nodes() {
    NodeRisks risks = cases.nodes();
    if (risks.nodes() == 0) {
      return List.of();
    }
    double[] degrees = NodeDegrees.of(study.scenario(), start, risks.nodes());
    int stride = (degrees.length + MOST_NODES_DRAWN - 1) / MOST_NODES_DRAWN;
    double highest = Vectors.largest(degrees);
    // The few hubs matter most, and a sample would miss them.
    int[] drawn =
        IntStream.range(0, degrees.length)
            .boxed()
            .sorted(Comparator.comparingDouble(node -> -degrees[node]))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] sample =
        IntStream.range(0, drawn.length)
            .filter(rank -> rank < MOST_NODES_DRAWN / 4 || rank % stride == 0)
            .map(rank -> drawn[rank])
            .toArray();
    Panel panel =
        new Panel("Degree", "Chance of infection")
            .xRange(0, highest > 0 ? 1.05 * highest : 1)
            .yRange(0, 1.02)
            .points(
                "",
                Arrays.stream(sample).mapToDouble(node -> degrees[node]).toArray(),
                Arrays.stream(sample).mapToDouble(risks::chance).toArray(),
                Mark.dot(Palette.translucent(Palette.BLUE, 0.6), 6));
    return picture(
        "nodes",
        "each node's chance of infection",
        List.of(panel),
        "The share of runs in which a node is ever infected, against the weight of its contacts."
            + (stride > 1
                ? " Beyond the best connected, one node in " + stride + " is drawn."
                : ""));
  }

  private static int binsShown(long[] counts) {
    double wanted = SHOWN * Arrays.stream(counts).sum();
    int bins = 0;
    for (long sum = 0; sum < wanted; bins++) {
      sum += counts[bins];
    }
    return bins;
  }

  private List<Part> picture(String stem, String subject, List<Panel> panels, String caption) {
    return List.of(
        new Part.Picture(
            new Figure(
                names.name(stem, start),
                names.title(start) + ", " + subject,
                Words.count(study.scenario().ensemble().runs(), "run"),
                panels),
            caption));
  }
}
