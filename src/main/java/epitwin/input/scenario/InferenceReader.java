package epitwin.input.scenario;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Problems;
import epitwin.base.expression.FlowCount;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Subscripted;
import epitwin.input.cases.DataReader;
import epitwin.input.checks.ObservationsCheck;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.FormulaUse;
import epitwin.model.Inference;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Observation;
import epitwin.model.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads {@code data}, {@code observe} and {@code fit}. */
final class InferenceReader {
  private final YamlSection top;
  private final Problems problems;
  private final PriorsReader priors;
  private final Map<Scalar, Observation> observed = new LinkedHashMap<>();

  /** Reads the formulas and the priors, which must be known before the draft is finished. */
  InferenceReader(YamlSection top, ModelDraft draft, Problems problems) {
    this.top = top;
    this.problems = problems;
    priors = new PriorsReader(top, draft, problems);
    for (YamlValue.Entry entry : calls(top, "observe")) {
      problems
          .attempt(() -> observation(entry, draft))
          .ifPresentOrElse(
              observation -> observed.put(entry.key(), observation), draft::missFormula);
    }
    boolean fits = !top.entries("fit").isEmpty();
    boolean observes = !top.entries("observe").isEmpty();
    if (top.get("data").isEmpty() && (fits || observes)) {
      problems.add(
          top.get(fits ? "fit" : "observe").orElseThrow().location(),
          "There are no data to "
              + (fits ? "fit" : "observe")
              + ". Add them, as in \"data: {file: cases.csv, time: date}\""
              + (observes ? "." : ", and say under \"observe\" how they arise."));
    }
    top.get("data")
        .filter(data -> !observes)
        .ifPresent(
            data ->
                problems.add(
                    data.location(),
                    "Nothing says how these data arise. Name a column under \"observe\", as in"
                        + " \"cases: poisson(new(infection))\"."));
  }

  /**
   * Without the pieces that a bare comma inside { } cuts off, since the first piece gets the
   * message.
   */
  static List<YamlValue.Entry> calls(YamlSection top, String key) {
    return top.entries(key).stream()
        .filter(entry -> !(entry.value().isBlank() && entry.name().endsWith(")")))
        .toList();
  }

  private static Observation observation(YamlValue.Entry entry, ModelDraft draft) {
    Scalar text = draft.dates().resolve(entry.value().scalar());
    DistributionCall call =
        DistributionCall.of(text)
            .filter(read -> FlowCount.of(text.text()).isEmpty())
            .orElseThrow(
                () ->
                    text.error(
                        "An observation needs a distribution. Write poisson(mean), negbin(mean,"
                            + " size), binomial(n, p), normal(mean, sd) or exact(value), in quotes"
                            + " inside { }."));
    Observation.Kind kind = call.name().choice("a kind of observation", Observation.Kind.class);
    List<Formula> arguments = call.arguments(kind, kind.argumentNames());
    for (int k = 0; k < arguments.size(); k++) {
      if (arguments.get(k).isNumber()) {
        checkNumber(kind, kind.argumentNames().get(k), arguments.get(k));
      }
    }
    return new Observation(
        entry.name(),
        kind,
        arguments.stream().map(argument -> draft.use(argument, ModelDraft.Place.OUTPUT)).toList());
  }

  private static void checkNumber(Observation.Kind kind, String name, Formula argument) {
    double value = argument.constantValue();
    String needed =
        switch (name) {
          case "size", "sd" -> value > 0 ? "" : "a number above 0";
          case "p" -> value >= 0 && value <= 1 ? "" : "a number from 0 to 1";
          case "n" -> value >= 0 && value == Math.rint(value) ? "" : "a whole number of 0 or more";
          default -> value >= 0 || kind == Observation.Kind.NORMAL ? "" : "a number of 0 or more";
        };
    if (!needed.isEmpty()) {
      throw new InputException(
          argument.location(),
          "The " + name + " of this observation is " + argument.text() + ". Give " + needed + ".");
    }
  }

  /** The scenario with its data. It is sound only if no problem was noted. */
  Scenario addTo(Scenario scenario, Path folder, Overrides overrides, ReadingLog log) {
    if (top.get("data").isEmpty()) {
      return scenario;
    }
    if (scenario.starts().size() > 1) {
      problems.add(
          top.get("initial").orElseThrow().location(),
          "The data describe one epidemic, and there are "
              + scenario.starts().size()
              + " starts. Keep one. To estimate it, write it with a parameter, as in \"I: I0\", and"
              + " give that a prior under \"fit\".");
    }
    priors.checkOtherValues(scenario, overrides, log);
    Model model = scenario.model();
    DataReader.Context context =
        new DataReader.Context(
            folder,
            scenario.calendar(),
            scenario.time().end(),
            model.strata(),
            log.warnings(),
            log.notes());
    Optional<DataReader> opened =
        problems.attempt(() -> new DataReader(top.get("data").orElseThrow(), context, problems));
    problems.throwIfAny();
    DataReader data = opened.orElseThrow();
    Kinetics kinetics = new Kinetics(model);
    List<Observation> observations = new ArrayList<>();
    observed.forEach(
        (key, written) ->
            problems.succeeds(
                () -> {
                  for (String series : data.series(key)) {
                    Observation observation = forSeries(series, written, kinetics);
                    data.read(new Scalar(series, key.location()), observation);
                    observations.add(observation);
                  }
                }));
    problems.throwIfAny();
    Scenario whole =
        scenario.withInference(
            Optional.of(
                new Inference(
                    data.finish(),
                    List.copyOf(observations),
                    Collections.unmodifiableMap(priors.priors()))));
    ObservationsCheck.faults(whole, kinetics, problems);
    return whole;
  }

  /** A series whose name ends in labels of the strata is observed within those. */
  private static Observation forSeries(String series, Observation written, Kinetics kinetics) {
    Formula.Binding stratum =
        DataReader.stratum(Subscripted.of(series).labels(), kinetics.model().strata())
            .orElse(Formula.Binding.NONE);
    List<Formula> arguments =
        written.arguments().stream().map(argument -> argument.in(stratum)).toList();
    for (Formula argument : arguments) {
      if (FormulaUse.readsNeighbours(kinetics.model(), argument)) {
        throw new InputException(
            argument.location(),
            "neighbours(...) belongs to one individual, so it cannot be observed. Use the"
                + " compartment itself here.");
      }
      kinetics.term(argument);
    }
    return new Observation(series, written.kind(), arguments);
  }
}
