package epitwin.input.checks;

import epitwin.base.expression.Term;
import epitwin.base.text.Words;
import epitwin.model.Contacts;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds flows that read like contacts, as tracing does, but do not follow the network's edges. */
final class IgnoredNetwork {
  private IgnoredNetwork() {}

  static List<String> warnings(Scenario scenario, Kinetics kinetics) {
    if (scenario
        .contacts()
        .filter(contacts -> contacts.network() != Contacts.Network.COMPLETE)
        .isEmpty()) {
      return List.of();
    }
    Model model = scenario.model();
    // The size of the population holds the infected too, and is not a contact with them.
    Map<Term, Term> totals = new HashMap<>();
    kinetics.populationSizes().stream()
        .filter(total -> !total.isConstant())
        .forEach(total -> totals.put(total, kinetics.circuit().input(kinetics.solverInput())));
    List<Term> rates =
        Term.substitute(
            model.flows().stream()
                .map(Flow::rate)
                .map(
                    kinetics.asIndividual(
                        compartment -> kinetics.circuit().input(kinetics.solverInput())))
                .toList(),
            totals);
    List<String> warnings = new ArrayList<>();
    for (int j : model.writtenFlows()) {
      Flow flow = model.flows().get(j);
      // The unborn have no neighbours.
      if (flow.isBirth() || model.isInfection(flow)) {
        continue;
      }
      List<String> read =
          Term.inOrder(List.of(rates.get(j))).stream()
              .filter(Term::isInput)
              .map(Term::input)
              .filter(input -> input != flow.from() && model.isInfected(input))
              .sorted()
              .map(input -> model.kinds().get(model.kindOf(input)))
              .distinct()
              .toList();
      if (!read.isEmpty()) {
        String names = Words.list(read, "and");
        warnings.add(
            flow.rate().location()
                + ": flow \""
                + flow.family()
                + "\" ignores the network. Its rate uses "
                + names
                + " in the whole population, not among each individual's neighbours, because only"
                + " flows from an uninfected compartment into an infected one follow the edges. If"
                + " you mean the whole population, the results are right. For each individual's own"
                + " neighbours, write neighbours("
                + read.get(0)
                + ").");
      }
    }
    return warnings;
  }
}
