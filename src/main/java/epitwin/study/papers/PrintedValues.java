package epitwin.study.papers;

import static java.util.Objects.requireNonNull;

import epitwin.equations.analysis.Equilibrium;
import epitwin.equations.theorems.Theorem;
import epitwin.model.Scenario;
import epitwin.study.run.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.util.Precision;

/** Every figure that the four papers print for their examples. */
public final class PrintedValues {
  private final Function<String, Scenario> examples;
  private final List<PrintedValue> rows = new ArrayList<>();
  private String model = "";

  private PrintedValues(Function<String, Scenario> examples) {
    this.examples = examples;
  }

  /** Compares the papers with what the given {@link PaperExamples} give now. */
  public static List<PrintedValue> check(Function<String, Scenario> examples) {
    PrintedValues values = new PrintedValues(examples);
    values.contact();
    values.latency();
    values.treatment();
    values.bistableTreatment();
    values.nonlinear();
    return List.copyOf(values.rows);
  }

  private void contact() {
    number("R0 at beta1 0.1", "0.85", r0(example("seis-contact-dies-out")));
    misprint("R0 at beta1 0.36", "1.4", "1.89", r0(example("seis-contact-endemic")));
  }

  private void latency() {
    List<String> printed = List.of("0.65", "1.99", "170", "333.33", "496.67");
    for (int figure = 1; figure <= printed.size(); figure++) {
      number(
          "figure " + figure + ", R0",
          printed.get(figure - 1),
          r0(example("seis-latency-figure-" + figure)));
    }
    misprint(
        "figure 1, R0 with m = d + epsilon",
        "0.65",
        "1.8364",
        r0(example("seis-latency-as-written")));
  }

  private void treatment() {
    Findings first = example("seir-treatment-dies-out");
    number("example 1, R0", "0.6493506493", r0(first));
    number("example 1, disease-free S", "50", amount(first, 0, 0));
    claim(
        "example 1, global stability",
        "follows",
        follows(first, "disease-free-global"),
        "does not follow");
    Findings second = example("seir-treatment-endemic");
    number("example 2, R0", "3.529411764", r0(second));
    number("example 2, k1", "9.6", threshold(second, "k1"));
    state("example 2, endemic ", second, 1, "13.6954573", "1.8542773", "1.9865335");
    misprint("example 2, disease-free S", "50", "20", amount(second, 0, 0));
    claim("example 2, global stability", "follows", follows(second, "endemic-global"), "follows");
  }

  private void bistableTreatment() {
    Findings third = example("seir-treatment-bistable");
    number("example 3, R0", "0.9316770185", r0(third));
    number("example 3, b", "-0.5266", threshold(third, "b"));
    misprint("example 3, R0c", "0.7634537608", "0.3134537608", threshold(third, "R0c"));
    misprint("example 3, stable S", "30.93246", "30.93235", amount(third, 2, 0));
    number("example 3, stable E", "2.7239504", amount(third, 2, 1));
    number("example 3, stable I", "3.2726744", amount(third, 2, 2));
    state("example 3, saddle ", third, 1, "48.9594278", "0.1486532");
    misprint("example 3, saddle I", "0.0885744", "0.0857440", amount(third, 1, 2));
    // With alpha = 0 the printed formula for R0star is R0 itself, which is below 1 here.
    Findings unsaturated =
        Findings.of(third.scenario().withModel(third.model().withParameter("alpha", 0)));
    claim(
        "R0star with alpha for k, example 3 at alpha 0",
        "dies out",
        r0(unsaturated) < 1 && amount(unsaturated, 2, 2) > 0 ? "can persist" : "dies out",
        "can persist");
  }

  private void nonlinear() {
    Findings first = example("sirs-nonlinear-example-1");
    number("example 1, R0", "1.0714", r0(first));
    state("example 1, endemic ", first, 1, "7", "3.2941", "1.4118");
    number(
        "example 1, gamma R* - mu S*",
        "-0.6941",
        first.model().parameter("gamma") * amount(first, 1, 2)
            - first.model().parameter("mu") * amount(first, 1, 0));
    claim(
        "example 1, global stability",
        "does not follow",
        follows(first, "endemic-global-h2-h3"),
        "follows");
    Findings second = example("sirs-nonlinear-example-2");
    number("example 2, R0", "1.082", r0(second));
    state("example 2, endemic ", second, 1, "3.0637", "0.0053", "0.0030");
    // The paper goes on from its four decimals, and D is steep enough for that to show.
    double s = Precision.round(amount(second, 1, 0), 4);
    double r = Precision.round(amount(second, 1, 2), 4);
    DoubleUnaryOperator d = at -> at * at / (at * at - s * s) - 1 / (at - s);
    number("example 2, (H2) at S 2.7", "-0.7281", d.applyAsDouble(2.7));
    number(
        "example 2, (H3) at S 3.064",
        "1.0943",
        second.model().parameter("gamma") * r * d.applyAsDouble(3.064)
            - second.model().parameter("mu"));
    claim(
        "example 2, global stability",
        "does not follow",
        follows(second, "endemic-global-h2-h3"),
        "does not follow");
  }

  private Findings example(String name) {
    Findings findings = Findings.of(examples.apply(name));
    model = requireNonNull(findings.model().builtIn());
    return findings;
  }

  private static double r0(Findings findings) {
    return findings.analysis().r0().number().orElse(Double.NaN);
  }

  private static double threshold(Findings findings, String name) {
    return findings.theory().thresholds().getOrDefault(name, Double.NaN);
  }

  private static double amount(Findings findings, int equilibrium, int compartment) {
    List<Equilibrium> list = findings.analysis().equilibria().list();
    return equilibrium < list.size() ? list.get(equilibrium).state().get(compartment) : Double.NaN;
  }

  private static String follows(Findings findings, String theorem) {
    return findings.theory().status(findings.theory().theorem(theorem)) == Theorem.Status.PROVED
        ? "follows"
        : "does not follow";
  }

  private void state(String prefix, Findings findings, int equilibrium, String... printed) {
    for (int i = 0; i < printed.length; i++) {
      number(
          prefix + findings.model().compartments().get(i),
          printed[i],
          amount(findings, equilibrium, i));
    }
  }

  private void number(String quantity, String printed, double computed) {
    rows.add(PrintedValue.number(model, quantity, printed, computed));
  }

  private void misprint(String quantity, String printed, String correction, double computed) {
    rows.add(PrintedValue.misprint(model, quantity, printed, correction, computed));
  }

  private void claim(String quantity, String printed, String found, String expected) {
    rows.add(PrintedValue.claim(model, quantity, printed, found, expected));
  }
}
