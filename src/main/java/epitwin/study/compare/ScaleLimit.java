package epitwin.study.compare;

import epitwin.base.errors.ComputationException;
import epitwin.equations.refined.Refinement;
import epitwin.model.Contacts;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.study.setup.Refinements;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The equations that a scenario's agents approach as the scale grows, and what theory says of how
 * fast.
 *
 * @param name for a sentence, such as "the ODE" or "the pair equations"
 * @param doubt a sentence on why the gap from them need not fall as 1/scale
 * @param grows whether a larger scale makes a larger system of the same kind
 */
public record ScaleLimit(String name, Optional<String> doubt, boolean grows) {
  /** The limit, and every variable's value in it at the scenario's end. */
  record Solved(ScaleLimit limit, State end) {}

  /** For a legend or a table: "pair equations". */
  public String label() {
    return name.substring("the ".length());
  }

  /** For a scenario with one start. */
  static Solved solve(Scenario scenario, double[] ode) {
    Refinement refinement = Refinements.of(scenario);
    if (refinement instanceof Refinement.Equations equations) {
      try {
        return new Solved(
            of(
                scenario,
                equations.name(),
                RefinedSolution.caveat(equations.name(), equations.approximations())),
            new State(equations.solve(scenario.time().times()).trajectory().last()));
      } catch (ComputationException e) {
        throw e.during("In " + equations.name());
      }
    }
    Optional<String> doubt =
        refinement instanceof Refinement.Uncovered uncovered
            ? Optional.of(
                "The agents need not approach the ODE, and there are no refined equations, because "
                    + uncovered.reason()
                    + ".")
            : Optional.empty();
    return new Solved(of(scenario, "the ODE", doubt), new State(ode));
  }

  private static ScaleLimit of(Scenario scenario, String name, Optional<String> doubt) {
    Optional<Contacts> network =
        scenario.contacts().filter(contacts -> contacts.network() != Contacts.Network.COMPLETE);
    if (network.filter(contacts -> !contacts.places().isEmpty()).isPresent()) {
      return new ScaleLimit(
          name,
          Optional.of(
              "The network has a fixed number of nodes, so a larger scale only fills more of"
                  + " them."),
          false);
    }
    return new ScaleLimit(
        name,
        doubt.or(
            () ->
                network
                    .filter(contacts -> contacts.seed().isPresent())
                    .map(
                        contacts ->
                            "With a seed under \"contacts\" all runs of a scale share one graph,"
                                + " whose own chance features stay in the gap.")),
        true);
  }

  /** The gap's slope against the scale on log axes, where theory gives one. */
  public OptionalDouble gapSlope() {
    return doubt.isEmpty() ? OptionalDouble.of(-1) : OptionalDouble.empty();
  }

  public OptionalDouble spreadSlope() {
    return grows ? OptionalDouble.of(-0.5) : OptionalDouble.empty();
  }
}
