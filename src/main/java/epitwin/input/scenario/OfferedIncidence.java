package epitwin.input.scenario;

import epitwin.base.expression.Formula;
import epitwin.model.Flow;
import epitwin.model.Stratification;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The definition through which a scenario may replace a plain built-in's rate of infection. */
final class OfferedIncidence {
  static final String NAME = "incidence";

  private OfferedIncidence() {}

  static boolean isOfferedBy(@Nullable String builtIn) {
    return builtIn != null && BuiltIns.PLAIN.contains(builtIn);
  }

  /**
   * A scenario that builds other rates or events on a name "incidence" of its own keeps that
   * meaning.
   */
  static boolean isTaken(Stream<Formula> ratesAndEvents) {
    return ratesAndEvents
        .flatMap(formula -> formula.tree().names().stream())
        .anyMatch(name -> name.name().equals(NAME));
  }

  /** The rule with the incidence as its rate, if it is that of infection. */
  static Stratification.FlowRule appliedTo(Stratification.FlowRule rule, Formula incidence) {
    Flow flow = rule.flow();
    return flow.name().equals("infection")
        ? new Stratification.FlowRule(
            new Flow(
                flow.name(),
                flow.from(),
                flow.to(),
                Formula.parse(NAME, incidence.location()),
                null),
            List.of(),
            List.of())
        : rule;
  }
}
