package epitwin.present.files;

import epitwin.base.text.Json;
import epitwin.base.text.Words;
import epitwin.model.Edges;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.CaseStatistics;
import epitwin.simulation.ensemble.GenerationIntervals;
import epitwin.simulation.ensemble.NodeRisks;
import epitwin.simulation.ensemble.Offspring;
import epitwin.study.run.NodeDegrees;
import epitwin.study.run.Study;
import java.util.List;

/**
 * What the individuals of all the runs tell: nodes' risks, secondary cases and generation
 * intervals.
 */
final class TransmissionFiles {
  private TransmissionFiles() {}

  /** Writes nothing unless the cases were followed. */
  static void write(Study study, OutputFolder folder) {
    if (!study.hasCases()) {
      return;
    }
    List<CaseStatistics> starts =
        study.starts().stream().map(start -> start.cases().orElseThrow()).toList();
    secondaryCases(starts, folder);
    intervals(starts, folder);
    if (starts.get(0).nodes().nodes() > 0) {
      nodes(study.scenario(), starts, folder);
    }
  }

  private static void secondaryCases(List<CaseStatistics> starts, OutputFolder folder) {
    try (CsvFile csv = new CsvFile(folder, "secondary_cases.csv")) {
      csv.text("start", "group", "secondary_cases", "cases", "share").endRow();
      for (int start = 0; start < starts.size(); start++) {
        for (CaseStatistics.Group group : CaseStatistics.Group.values()) {
          Offspring offspring = starts.get(start).offspring(group);
          long[] frequencies = offspring.isComplete() ? offspring.frequencies() : new long[0];
          double all = (double) offspring.cases();
          for (int k = 0; k < frequencies.length; k++) {
            csv.numbers(start + 1)
                .text(Words.label(group))
                .numbers(k, (double) frequencies[k], frequencies[k] / all)
                .endRow();
          }
        }
      }
    }
  }

  private static void intervals(List<CaseStatistics> starts, OutputFolder folder) {
    try (CsvFile csv = new CsvFile(folder, "generation_intervals.csv")) {
      csv.text("start", "from", "to", "infections", "share").endRow();
      for (int start = 0; start < starts.size(); start++) {
        GenerationIntervals intervals = starts.get(start).intervals();
        long[] counts = intervals.counts();
        for (int bin = 0; bin < counts.length; bin++) {
          csv.numbers(
                  start + 1,
                  bin * intervals.binWidth(),
                  (bin + 1) * intervals.binWidth(),
                  (double) counts[bin],
                  (double) counts[bin] / intervals.count())
              .endRow();
        }
      }
    }
  }

  private static void nodes(Scenario scenario, List<CaseStatistics> starts, OutputFolder folder) {
    Edges edges = scenario.contacts().orElseThrow().edges();
    try (CsvFile csv = new CsvFile(folder, "nodes.csv")) {
      csv.text("start", "node", "degree", "chance", "se", "initial_share").endRow();
      for (int start = 0; start < starts.size(); start++) {
        NodeRisks risks = starts.get(start).nodes();
        double[] degrees = NodeDegrees.of(scenario, start, risks.nodes());
        for (int node = 0; node < risks.nodes(); node++) {
          csv.numbers(start + 1)
              .text(edges.label(node))
              .numbers(
                  degrees[node],
                  risks.chance(node),
                  risks.standardError(node),
                  risks.initialShare(node))
              .endRow();
        }
      }
    }
  }

  /** One start's field of summary.json. */
  static Json summary(CaseStatistics cases) {
    Json groups = new Json();
    for (CaseStatistics.Group group : CaseStatistics.Group.values()) {
      Offspring offspring = cases.offspring(group);
      boolean known = offspring.isComplete();
      groups.with(
          Words.label(group),
          new Json()
              .with("cases", offspring.cases())
              .with("unfinished", offspring.unfinished())
              .with("mean", known ? offspring.mean() : null)
              .with("variance", known ? offspring.variance() : null)
              .with("k", known ? offspring.dispersion() : null));
    }
    GenerationIntervals intervals = cases.intervals();
    return new Json()
        .with("counted_until", cases.countedUntil())
        .with("secondary_cases", groups)
        .with(
            "generation_interval",
            new Json()
                .with("infections", intervals.count())
                .with("mean", intervals.mean())
                .with("sd", intervals.sd()));
  }
}
