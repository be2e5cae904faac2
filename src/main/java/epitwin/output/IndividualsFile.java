package epitwin.output;

import epitwin.agents.Transition;
import epitwin.counts.RunAddress;
import epitwin.model.Flow;
import epitwin.scenario.Contacts;
import epitwin.scenario.Scenario;
import epitwin.study.Lineage;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The file individuals.csv: every move of every individual in one run from each start. */
public final class IndividualsFile {
  private IndividualsFile() {}

  /** Writes the run with the given index, and returns its lineage for each start. */
  public static List<Lineage> write(Scenario scenario, int run, OutputFolder folder) {
    try (CsvFile csv = new CsvFile(folder, "individuals.csv")) {
      csv.text("start", "time", "id", "flow", "from", "to", "infector");
      scenario.contacts().ifPresent(contacts -> csv.text("node", "infector_node"));
      csv.endRow();
      return IntStream.range(0, scenario.starts().size())
          .mapToObj(
              start ->
                  Lineage.trace(
                      scenario,
                      new RunAddress(scenario.ensemble().seed(), start, run),
                      move -> row(scenario, move, csv.numbers(start + 1))))
          .toList();
    }
  }

  private static void row(Scenario scenario, Transition move, CsvFile csv) {
    IntFunction<String> name =
        compartment ->
            compartment == Flow.OUTSIDE ? "" : scenario.model().compartments().get(compartment);
    boolean caused = move.infector().isPresent();
    csv.numbers(move.time(), (double) move.id())
        .text(move.flow().name(), name.apply(move.flow().from()), name.apply(move.flow().to()))
        .numbers(caused ? (double) move.infector().getAsLong() : Double.NaN);
    scenario
        .contacts()
        .map(Contacts::edges)
        .ifPresent(
            edges ->
                csv.text(
                    edges.label(move.place()), caused ? edges.label(move.infectorPlace()) : ""));
    csv.endRow();
  }
}
