package epitwin.input.derivation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Tape;
import epitwin.input.yaml.Scalar;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.TimeTables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** Equations in the form that derivation/published.txt describes, with what they should give. */
final class Typed {
  final List<String> compartments = new ArrayList<>();
  final List<Formula> equations = new ArrayList<>();
  final Map<String, String> expectedFlows = new LinkedHashMap<>();
  final List<String> expectedReadings = new ArrayList<>();
  private final List<String> infected = new ArrayList<>();
  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private final Map<String, Formula> definitions = new LinkedHashMap<>();

  Typed(String... text) {
    List<String> lines = String.join("\n", text).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      read(lines.get(i), new Location("model.yaml", i + 1, 1, lines.get(i)));
    }
  }

  private void read(String line, Location place) {
    String rest = line.substring(line.indexOf(' ') + 1);
    if (line.startsWith("parameters ")) {
      Stream.of(rest.split(", "))
          .map(pair -> pair.split(" "))
          .forEach(pair -> parameters.put(pair[0], Double.valueOf(pair[1])));
    } else if (line.startsWith("infected ")) {
      infected.addAll(List.of(rest.split(", ")));
    } else if (line.startsWith("reading ")) {
      expectedReadings.add(rest);
    } else if (line.contains(" @ ")) {
      Stream.of(line.split("; "))
          .map(pair -> pair.split(" @ "))
          .forEach(pair -> expectedFlows.put(pair[0], pair[1]));
    } else {
      String[] sides = line.split(" :?= ", 2);
      Formula formula = Formula.parse(sides[1], place);
      if (line.contains(" := ")) {
        definitions.put(sides[0], formula);
      } else {
        compartments.add(EquationKeys.compartment(new Scalar(sides[0], place)).text());
        equations.add(formula);
      }
    }
  }

  static Formula formula(String text) {
    return Formula.parse(text, Location.of("test"));
  }

  /** The formula's value where the state, the parameters and the time are drawn from the seed. */
  static double value(Model model, Formula formula, long seed) {
    Kinetics kinetics = new Kinetics(model);
    double[] inputs = new Random(seed).doubles(kinetics.solverInput() + 1, 0.05, 2).toArray();
    return new Tape(List.of(kinetics.term(formula))).evaluate(inputs)[0];
  }

  static void assertSame(Model model, Formula actual, Formula expected) {
    for (long seed = 0; seed < 3; seed++) {
      double value = value(model, expected, seed);
      assertThat(value(model, actual, seed))
          .as("%s against %s", actual.text(), expected.text())
          .isCloseTo(value, within(1e-10 * (1 + Math.abs(value))));
    }
  }

  Derivation derive() {
    return FlowDerivation.derive(
        compartments, infectedIndices(), equations, definitions, parameters, Map.of());
  }

  private List<Integer> infectedIndices() {
    return infected.stream().map(compartments::indexOf).toList();
  }

  /** Checks the flows against those expected, and their net against the equations. */
  void verify() {
    Derivation derived = derive();
    Model model =
        new Model(
            null,
            compartments,
            infectedIndices(),
            List.of(),
            parameters,
            TimeTables.NONE,
            definitions,
            derived.flows(),
            Optional.empty(),
            Optional.empty());
    assertThat(derived.flows().stream().map(Flow::name))
        .as("%s", equations.stream().map(Formula::text).toList())
        .containsExactlyInAnyOrderElementsOf(expectedFlows.keySet());
    for (Flow flow : derived.flows()) {
      assertSame(model, flow.rate(), formula(expectedFlows.get(flow.name())));
      assertThat(formula(flow.rate().text()).tree()).isEqualTo(flow.rate().tree());
    }
    for (int i = 0; i < compartments.size(); i++) {
      StringBuilder net = new StringBuilder("0");
      for (Flow flow : derived.flows()) {
        net.append(" + ")
            .append(flow.change(i))
            .append("*(")
            .append(flow.rate().text())
            .append(")");
      }
      assertSame(model, formula(net.toString()), equations.get(i));
    }
    assertThat(derived.readings()).hasSameSizeAs(expectedReadings);
    for (int i = 0; i < expectedReadings.size(); i++) {
      assertThat(derived.readings().get(i))
          .startsWith("model.yaml:")
          .contains(expectedReadings.get(i));
    }
  }
}
