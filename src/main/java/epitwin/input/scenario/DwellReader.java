package epitwin.input.scenario;

import epitwin.base.errors.InputException;
import epitwin.base.expression.Formula;
import epitwin.input.yaml.Scalar;
import epitwin.model.Dwell;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what follows {@code after} in a flow, such as {@code gamma(mean=5, shape=3) with 0.9}. */
final class DwellReader {

  /** No formula has a name straight after a bracket, so {@code with} can still be a name. */
  private static final Pattern WITH = Pattern.compile("(?<=\\))\\s*with\\b(?![^\\[]*\\])\\s*");

  private static final Pattern WITH_AFTER_A_RATE =
      Pattern.compile("[\\p{L}\\p{N}_)\\]]\\s+with\\s+[\\p{L}\\p{N}_(.]");

  private DwellReader() {}

  /** What follows {@code @}, which can have no chance. */
  static Formula rate(Scalar text) {
    try {
      return text.formula();
    } catch (InputException e) {
      if (WITH_AFTER_A_RATE.matcher(text.text()).find()) {
        throw text.error(
            "\"with\" needs a waiting time, and cannot follow a rate. Write \"after"
                + " exponential(mean=7) with 0.9\" for the rate 1/7 per head, or multiply the rate"
                + " by the share.");
      }
      throw e;
    }
  }

  static Dwell read(Scalar text) {
    Matcher with = WITH.matcher(text.text());
    return with.find()
        ? read(
            new Scalar(text.text().substring(0, with.start()), text.location()),
            Optional.of(
                new Scalar(text.text().substring(with.end()), text.location().shifted(with.end()))
                    .formula()))
        : read(text, Optional.empty());
  }

  private static Dwell read(Scalar text, Optional<Formula> chance) {
    DistributionCall call =
        DistributionCall.of(text)
            .orElseThrow(
                () ->
                    text.error(
                        "\"after\" needs the distribution of the time spent in the compartment."
                            + " Write fixed(5), exponential(5), gamma(5, 3), lognormal(5, 2) or"
                            + " weibull(5, 3), in quotes inside { }."));
    Dwell.Kind kind = call.name().choice("a distribution of waiting times", Dwell.Kind.class);
    return new Dwell(kind, call.arguments(kind, kind.argumentNames()), chance);
  }
}
