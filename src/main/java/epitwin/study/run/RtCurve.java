package epitwin.study.run;

import epitwin.equations.analysis.EffectiveReproduction;
import epitwin.equations.solvers.Trajectory;
import java.util.stream.IntStream;

/** Rt along a solution of the ODE, with NaN wherever there is none. */
public final class RtCurve {
  private RtCurve() {}

  /** Whether the study's model has infections. */
  public static boolean exists(Study study) {
    return study.model().flows().stream().anyMatch(study.model()::isNewCase);
  }

  /** At each of the solution's times, with the parameters in force from then on. */
  public static double[] along(Trajectory path) {
    EffectiveReproduction rt = new EffectiveReproduction(path.field(0));
    return IntStream.range(0, path.size())
        .mapToDouble(row -> rt.at(path.field(row), path.time(row), path.row(row)))
        .toArray();
  }
}
