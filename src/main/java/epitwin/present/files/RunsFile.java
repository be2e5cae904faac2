package epitwin.present.files;

import epitwin.model.Model;
import epitwin.simulation.ensemble.Outcome;
import java.util.function.Consumer;

/** The file runs.csv, written as the runs finish so that none need be remembered. */
public final class RunsFile implements Consumer<Outcome>, AutoCloseable {
  private final CsvFile csv;
  private final boolean tracksInfection;

  public RunsFile(OutputFolder folder, Model model) {
    tracksInfection = !model.infected().isEmpty();
    csv = new CsvFile(folder, "runs.csv");
    csv.text("start", "run")
        .text(model.variables())
        .text("peak_infected", "peak_time", "extinction_time")
        .endRow();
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
    csv.endRow();
  }

  @Override
  public void close() {
    csv.close();
  }
}
