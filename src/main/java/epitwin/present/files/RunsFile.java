package epitwin.present.files;

import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Outcome;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The file runs.csv, written as the runs finish so that none need be remembered. */
public final class RunsFile implements Consumer<Outcome>, AutoCloseable {
  private final CsvFile csv;
  private final boolean tracksInfection;

  public RunsFile(OutputFolder folder, Scenario scenario) {
    Model model = scenario.model();
    tracksInfection = !model.infected().isEmpty();
    csv = new CsvFile(folder, "runs.csv");
    List<String> columns =
        Stream.of(
                List.of("start", "run"),
                model.variables(),
                List.of("peak_infected", "peak_time", "extinction_time"))
            .flatMap(List::stream)
            .toList();
    csv.text(columns).text(scenario.outputColumns(columns)).endRow();
  }

  @Override
  public void accept(Outcome outcome) {
    csv.numbers(outcome.address().start() + 1, outcome.address().run() + 1)
        .numbers(outcome.variables().toArray());
    if (tracksInfection) {
      csv.numbers(
          outcome.peakInfected(), outcome.peakTime(), outcome.extinctionTime().orElse(Double.NaN));
    } else {
      csv.text("", "", "");
    }
    csv.numbers(outcome.outputs().toArray()).endRow();
  }

  @Override
  public void close() {
    csv.close();
  }
}
