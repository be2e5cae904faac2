package epitwin.present.report;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.model.Edges;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.CaseStatistics;
import epitwin.simulation.ensemble.GenerationIntervals;
import epitwin.simulation.ensemble.NodeRisks;
import epitwin.simulation.ensemble.Offspring;
import epitwin.study.run.Study;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Secondary cases, generation intervals and the nodes most at risk, over all the runs. */
final class TransmissionReport {
  private static final int MOST_NODES_LISTED = 5;

  private TransmissionReport() {}

  /** Empty unless the cases were followed. */
  static List<Part> of(Study study) {
    if (!study.hasCases()) {
      return List.of();
    }
    List<List<String>> rows = new ArrayList<>();
    List<Part> notes = new ArrayList<>();
    for (int start = 0; start < study.starts().size(); start++) {
      CaseStatistics cases = study.starts().get(start).cases().orElseThrow();
      for (CaseStatistics.Group group : CaseStatistics.Group.values()) {
        rows.add(
            row(
                group == CaseStatistics.Group.FIRST ? String.valueOf(start + 1) : "",
                group,
                cases.offspring(group)));
      }
      notes.add(
          new Part.Paragraph(
              study.scenario().startLabel(start)
                  + cutOff(study.scenario(), cases)
                  + intervals(cases.intervals())
                  + nodes(study.scenario(), cases.nodes())));
    }
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Heading("Secondary cases per case, over all runs"),
                new Part.Table(
                    List.of("start", "caused by", "cases", "mean", "variance", "dispersion k"),
                    rows)));
    parts.addAll(notes);
    return parts;
  }

  static String name(CaseStatistics.Group group) {
    return switch (group) {
      case FIRST -> "the first cases";
      case SECOND -> "the second generation";
      case ALL -> "all cases";
    };
  }

  private static List<String> row(String start, CaseStatistics.Group group, Offspring offspring) {
    boolean known = offspring.isComplete();
    return List.of(
        start,
        name(group),
        Numbers.grouped(offspring.cases()),
        known ? figure(offspring.mean()) : offspring.cases() > 0 ? "unfinished" : "",
        known ? figure(offspring.variance()) : "",
        known
            ? offspring.dispersion().stream()
                .mapToObj(TransmissionReport::figure)
                .findFirst()
                .orElse("none")
            : "");
  }

  private static String figure(double value) {
    return Double.isNaN(value) ? "" : Numbers.rounded(value, 3);
  }

  private static String cutOff(Scenario scenario, CaseStatistics cases) {
    if (cases.offspring(CaseStatistics.Group.ALL).cases() == 0) {
      return "No run has a case.";
    }
    if (cases.countedUntil().isEmpty()) {
      return "Too many cases are still infected at the end for their secondary cases to be known."
          + " If they recover at all, end later.";
    }
    double until = cases.countedUntil().getAsDouble();
    return until < scenario.time().end()
        ? "Cases infected after "
            + scenario.timeLabel(until)
            + " are left out of all cases, since too many are still infected at the end."
        : "Over an epidemic that has ended, the mean of all cases cannot exceed 1, since none has"
            + " more than one infector.";
  }

  private static String intervals(GenerationIntervals intervals) {
    return intervals.count() < 2
        ? ""
        : " The generation interval has the mean "
            + figure(intervals.mean())
            + " and the standard deviation "
            + figure(intervals.sd())
            + ".";
  }

  private static String nodes(Scenario scenario, NodeRisks risks) {
    if (risks.nodes() == 0) {
      return scenario.contacts().isEmpty()
          ? ""
          : " Each run draws its own network. For each node's chance of infection, give"
              + " \"contacts\" a seed.";
    }
    Edges edges = scenario.contacts().orElseThrow().edges();
    List<String> highest =
        IntStream.range(0, risks.nodes())
            .filter(node -> risks.chance(node) > risks.initialShare(node))
            .boxed()
            .sorted(Comparator.comparingDouble(node -> -risks.chance(node)))
            .limit(MOST_NODES_LISTED)
            .map(node -> edges.label(node) + " (" + Numbers.percent(risks.chance(node)) + ")")
            .toList();
    return highest.isEmpty()
        ? ""
        : " Among the nodes that the infection spreads to, the chance is highest for "
            + Words.list(highest, "and")
            + ".";
  }
}
