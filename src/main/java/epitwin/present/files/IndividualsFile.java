package epitwin.present.files;

import epitwin.model.Contacts;
import epitwin.model.Flow;
import epitwin.model.Scenario;
import epitwin.simulation.agents.Transition;
import java.util.function.IntFunction;

/** The file individuals.csv: every move of every individual in one run from each start. */
public final class IndividualsFile implements AutoCloseable {
  private final Scenario scenario;
  private final CsvFile csv;

  public IndividualsFile(OutputFolder folder, Scenario scenario) {
    this.scenario = scenario;
    csv = new CsvFile(folder, "individuals.csv");
    csv.text("start").timeHeading(scenario).text("id", "flow", "from", "to", "infector");
    scenario.contacts().ifPresent(contacts -> csv.text("node", "infector_node"));
    csv.endRow();
  }

  @Override
  public void close() {
    csv.close();
  }

  /** Adds a move in the run from a start, counted from 0. */
  public void add(int start, Transition move) {
    csv.numbers(start + 1);
    IntFunction<String> name =
        compartment ->
            compartment == Flow.OUTSIDE ? "" : scenario.model().compartments().get(compartment);
    boolean caused = move.infector().isPresent();
    csv.time(scenario, move.time())
        .numbers((double) move.id())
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
