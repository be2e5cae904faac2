package epitwin.output;

import epitwin.analysis.Analysis;
import epitwin.analysis.Equilibrium;
import epitwin.analysis.ReproductionNumber;
import epitwin.model.Model;
import epitwin.numerics.Eigenvalue;
import java.util.List;

/** The file analysis.json. */
public final class AnalysisFile {
  public static final String NAME = "analysis.json";

  private AnalysisFile() {}

  public static String text(Model model, Analysis analysis) {
    Json json = new Json().with("r0", analysis.r0().number());
    if (analysis.r0() instanceof ReproductionNumber.Undefined) {
      json.with("r0_note", analysis.r0().sentence());
    }
    return json.with("parameters", model.parameters())
        .with(
            "equilibria",
            analysis.equilibria().list().stream().map(each -> equilibrium(model, each)).toList())
        .with("notes", analysis.equilibria().notes())
        .text();
  }

  private static Json equilibrium(Model model, Equilibrium equilibrium) {
    return new Json()
        .with("kind", equilibrium.kind())
        .with("state", equilibrium.state().byName(model))
        .with("stability", equilibrium.stability())
        .with("eigenvalues", complex(equilibrium.eigenvalues()))
        .with("residual", equilibrium.residual());
  }

  private static List<Json> complex(List<Eigenvalue> values) {
    return values.stream()
        .map(value -> new Json().with("re", value.re()).with("im", value.im()))
        .toList();
  }
}
