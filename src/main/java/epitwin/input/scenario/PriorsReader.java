package epitwin.input.scenario;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Problems;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Subscripted;
import epitwin.base.text.Greek;
import epitwin.base.text.Numbers;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Event;
import epitwin.model.ParameterArray;
import epitwin.model.Prior;
import epitwin.model.Scenario;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads {@code fit}: the parameters to estimate, with their priors. */
final class PriorsReader {
  private final Problems problems;
  private final Map<String, Prior> priors = new LinkedHashMap<>();
  private final Map<String, Scalar> keys = new HashMap<>();

  /** A parameter that has no value yet joins the draft with its prior's mean. */
  PriorsReader(YamlSection top, ModelDraft draft, Problems problems) {
    this.problems = problems;
    for (YamlValue.Entry entry : InferenceReader.calls(top, "fit")) {
      Optional<Prior> prior =
          problems.attempt(() -> prior(draft.dates().resolve(entry.value().scalar())));
      problems.succeeds(
          () -> {
            String name = parameter(entry.key(), draft, prior.map(PriorsReader::mean).orElse(1.0));
            if (keys.put(name, entry.key()) != null) {
              throw entry.key().error("\"" + name + "\" already has a prior. Keep one of the two.");
            }
            prior.ifPresent(read -> priors.put(name, read));
          });
    }
  }

  Map<String, Prior> priors() {
    return priors;
  }

  /** The parameter that a key names. A new one gets the value {@code otherwise}. */
  private static String parameter(Scalar key, ModelDraft draft, double otherwise) {
    String name = Greek.among(Subscripted.of(key.text()).stem(), draft.bound());
    if (draft.arrays().containsKey(name) || key.text().endsWith("]")) {
      return onlyEntry(name, key, draft);
    }
    boolean compartment = draft.compartments().contains(name);
    if (compartment || (draft.bound().contains(name) && !draft.isParameter(name))) {
      throw key.error(
          "\""
              + name
              + "\" is not a parameter, so it cannot be fitted. Write "
              + (compartment ? "its start" : "the formula")
              + " with a parameter, and fit that.");
    }
    if (!draft.isParameter(name)) {
      draft.override(name, new Scalar(Numbers.exact(otherwise), key.location()));
    }
    return name;
  }

  private static String onlyEntry(String stem, Scalar key, ModelDraft draft) {
    ParameterArray array = draft.arrays().get(stem);
    if (array == null) {
      throw key.error(
          "\""
              + stem
              + "\" is not a parameter by stratum. Remove the label, or give it values by stratum"
              + " under \"parameters\".");
    }
    List<String> named =
        List.copyOf(
            draft
                .strata()
                .entries(array, Subscripted.of(key.text()).labels(), key.location())
                .keySet());
    if (named.size() > 1) {
      throw key.error(
          "\""
              + key.text()
              + "\" has "
              + named.size()
              + " entries. Give a prior to each one that you want to fit, as in \""
              + named.get(0)
              + "\", or multiply them all by a parameter and fit that.");
    }
    return named.get(0);
  }

  private static Prior prior(Scalar text) {
    DistributionCall call =
        DistributionCall.of(text)
            .orElseThrow(
                () ->
                    text.error(
                        "A fitted parameter needs a prior. Write uniform(low, high), normal(mean,"
                            + " sd), lognormal(mean, sd), gamma(mean, shape), exponential(mean) or"
                            + " beta(a, b), in quotes inside { }."));
    Prior.Kind kind = call.name().choice("a prior", Prior.Kind.class);
    List<Formula> formulas = call.arguments(kind, kind.argumentNames());
    List<Double> values = formulas.stream().map(Formula::constantValue).toList();
    if (kind == Prior.Kind.UNIFORM
        && !(values.get(0) < values.get(1) && Double.isFinite(values.get(1) - values.get(0)))) {
      throw text.error(
          "This prior has no width. Give a low that is below the high, at a finite distance.");
    }
    for (int k = kind == Prior.Kind.NORMAL ? 1 : 0;
        kind != Prior.Kind.UNIFORM && k < values.size();
        k++) {
      if (values.get(k) <= 0) {
        throw new InputException(
            formulas.get(k).location(),
            "The "
                + kind.argumentNames().get(k)
                + " of this prior is "
                + formulas.get(k).text()
                + ". Give a number above 0"
                + (kind == Prior.Kind.LOGNORMAL
                    ? ": the mean and the sd are those of the parameter, not of its logarithm."
                    : "."));
      }
    }
    return new Prior(kind, values);
  }

  private static double mean(Prior prior) {
    List<Double> values = prior.arguments();
    return switch (prior.kind()) {
      case UNIFORM -> values.get(0) / 2 + values.get(1) / 2;
      case BETA -> values.get(0) / (values.get(0) + values.get(1));
      default -> values.get(0);
    };
  }

  /** Says what becomes of a fitted parameter that the options or an event also give a value. */
  void checkOtherValues(Scenario scenario, Overrides overrides, ReadingLog log) {
    overrides
        .values()
        .forEach(
            (typed, value) -> {
              String name = Greek.among(typed, priors.keySet());
              if (priors.containsKey(name)) {
                log.warnings()
                    .accept(
                        "\""
                            + name
                            + "\" is set to "
                            + value.text()
                            + " for runs and likelihoods, but a fit still estimates it. To hold it"
                            + " at that value, remove it from \"fit\".");
              }
            });
    keys.forEach(
        (name, key) -> {
          if (!scenario.model().parameters().containsKey(name)) {
            problems.add(
                key.location(),
                "\""
                    + name
                    + "\" cannot be fitted, since an option replaces it. Remove the option, or set"
                    + " an array's entries one by one.");
          }
        });
    for (Event event : scenario.events()) {
      for (Event.Change change : event.changes()) {
        if (change instanceof Event.Assign assign && priors.containsKey(assign.name())) {
          checkEvent(event, assign, scenario, log);
        }
      }
    }
  }

  private void checkEvent(Event event, Event.Assign assign, Scenario scenario, ReadingLog log) {
    String stem = Subscripted.of(assign.name()).stem();
    boolean atStart =
        event
            .schedule()
            .map(Event.Schedule::at)
            .filter(at -> at.isNumber() && at.constantValue() == 0)
            .isPresent();
    boolean reused =
        DefinitionOrder.namesBehind(assign.value(), scenario.model().definitions()).stream()
            .anyMatch(name -> Greek.among(Subscripted.of(name).stem(), List.of(stem)).equals(stem));
    if (atStart && !reused && !scenario.parametersOfStarts().contains(assign.name())) {
      problems.add(
          assign.value().location(),
          "This event replaces \""
              + assign.name()
              + "\" at time 0, so the data can say nothing of its fitted value. Remove the event,"
              + " or remove the parameter from \"fit\".");
    } else {
      log.notes()
          .accept(
              "An event changes \""
                  + assign.name()
                  + "\" to "
                  + assign.value().text()
                  + ", so a fit estimates its value before that event.");
    }
  }
}
