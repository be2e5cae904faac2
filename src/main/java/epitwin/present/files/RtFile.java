package epitwin.present.files;

import epitwin.base.errors.Warnings;
import epitwin.equations.solvers.Trajectory;
import epitwin.study.run.RtCurve;
import epitwin.study.run.Study;
import java.util.List;

/** The file rt.csv. */
public final class RtFile {
  private RtFile() {}

  /** Writes nothing for a model without infections. */
  public static void write(Study study, OutputFolder folder, Warnings warnings) {
    if (RtCurve.exists(study)) {
      warnings
          .attempt(
              "Rt is left out.",
              () -> study.starts().stream().map(start -> RtCurve.along(start.ode())).toList())
          .ifPresent(curves -> write(study, curves, folder));
    }
  }

  private static void write(Study study, List<double[]> curves, OutputFolder folder) {
    try (CsvFile csv = new CsvFile(folder, "rt.csv")) {
      csv.text("start").timeHeading(study.scenario()).text("rt").endRow();
      for (int start = 0; start < study.starts().size(); start++) {
        Trajectory ode = study.starts().get(start).ode();
        double[] values = curves.get(start);
        for (int row = 0; row < values.length; row++) {
          csv.numbers(start + 1)
              .time(study.scenario(), ode.time(row))
              .numbers(values[row])
              .endRow();
        }
      }
    }
  }
}
