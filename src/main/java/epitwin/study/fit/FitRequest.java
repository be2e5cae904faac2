package epitwin.study.fit;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.text.Words;
import epitwin.model.Scenario;
import java.util.Arrays;

/** Refuses what cannot be fitted, in the same words for every caller. */
public final class FitRequest {
  private FitRequest() {}

  /** The method of that name. */
  public static Method method(String name, Location place) {
    return Arrays.stream(Method.values())
        .filter(method -> Words.label(method).equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    place, "\"" + name + "\" cannot be fitted. Write ode or agents."));
  }

  /** For a likelihood. */
  public static void requireData(Scenario scenario, Location place) {
    if (scenario.inference().isEmpty()) {
      throw new InputException(
          place,
          "The scenario has no data to fit. Add them, as in \"data: {file: cases.csv}\", and say"
              + " how they arise, as in \"observe: {cases: poisson(I)}\".");
    }
    if (scenario.starts().size() > 1) {
      throw new InputException(
          place,
          "The data come from one epidemic, and the scenario has "
              + scenario.starts().size()
              + " starts. Keep one under \"initial\".");
    }
  }

  /** For a fit. */
  public static void requirePriors(Scenario scenario, Location place) {
    requireData(scenario, place);
    if (scenario.inference().orElseThrow().priors().isEmpty()) {
      throw new InputException(
          place,
          "The scenario names no parameter to estimate. Give each a prior, as in \"fit: {beta:"
              + " 'uniform(0, 5)'}\", or ask only for the likelihood.");
    }
  }
}
