package epitwin.present.files;

import epitwin.study.sweep.Sweep;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The file sweep.csv. */
public final class SweepFile {
  private SweepFile() {}

  public static void write(Sweep sweep, OutputFolder folder) {
    List<String> results = Sweep.columns(sweep.scenario());
    Set<String> taken = new HashSet<>(results);
    taken.addAll(List.of("point", "start", "error"));
    try (CsvFile csv = new CsvFile(folder, "sweep.csv")) {
      csv.text("point", "start")
          .text(
              sweep.design().names().stream()
                  .map(name -> taken.contains(name) ? "parameter " + name : name)
                  .toList())
          .text(results)
          .text("error")
          .endRow();
      for (Sweep.Row row : sweep.rows()) {
        csv.numbers(row.point() + 1, row.start() + 1);
        sweep.design().points().get(row.point()).forEach(csv::numbers);
        csv.numbers(row.values().toArray()).text(row.failure()).endRow();
      }
    }
  }
}
