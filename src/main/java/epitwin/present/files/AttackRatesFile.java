package epitwin.present.files;

import epitwin.model.Dimension;
import epitwin.model.Strata;
import epitwin.study.run.AttackRates;
import epitwin.study.run.StrataGroup;
import epitwin.study.run.Study;
import java.util.List;
import java.util.stream.Stream;

/** The file attack_rates.csv. */
public final class AttackRatesFile {
  public static final String NAME = "attack_rates.csv";
  private static final List<String> RESULTS = List.of("population", "ode", "mean", "sd");

  private AttackRatesFile() {}

  /** Writes nothing unless the rates exist. */
  public static void write(Study study, AttackRates rates, OutputFolder folder) {
    if (!rates.exist()) {
      return;
    }
    Strata strata = study.model().strata();
    List<String> results =
        Stream.concat(RESULTS.stream(), StudyFiles.refinedColumns(study, "refined").stream())
            .toList();
    try (CsvFile csv = new CsvFile(folder, NAME)) {
      csv.text("start")
          .text(
              strata.dimensions().stream()
                  .map(Dimension::name)
                  .map(
                      name ->
                          name.equals("start") || results.contains(name)
                              ? "dimension " + name
                              : name)
                  .toList())
          .text(results)
          .endRow();
      for (int start = 0; start < study.starts().size(); start++) {
        for (AttackRates.Rate rate : rates.of(study, start, StrataGroup.each(strata))) {
          csv.numbers(start + 1)
              .text(rate.group().labels())
              .numbers(rate.population(), rate.ode(), rate.mean(), rate.sd())
              .numbers(StudyFiles.refinedCells(study, rate.refined()))
              .endRow();
        }
      }
    }
  }
}
