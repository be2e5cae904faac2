package epitwin.input.scenario;

import epitwin.base.text.Numbers;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.model.DiscreteSettings;
import epitwin.model.TimeGrid;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads {@code time} and {@code discrete}. */
record TimeReader(TimeGrid grid, Dates dates) {
  private static final int DEFAULT_STEPS = 100;
  private static final int MOST_STEPS = 1_000_000;

  static TimeReader read(YamlSection top) {
    YamlSection time = top.section("time", "start", "end", "step", "period");
    String example = "time: {end: 100}";
    top.require("time", example)
        .filter(value -> value.isMapping() || value.isBlank())
        .ifPresent(value -> time.require("end", example));
    Dates dates = new Dates(time.read("start", Dates::calendar));
    double end = time.read("end", value -> end(value, dates)).orElse(Double.MIN_NORMAL);
    TimeGrid usual =
        dates.calendar().isPresent() && end >= 1
            ? new TimeGrid(end, 1)
            : TimeGrid.dividing(end, DEFAULT_STEPS);
    OptionalDouble period =
        time.read("period", value -> value.positive("The period"))
            .map(OptionalDouble::of)
            .orElse(OptionalDouble.empty());
    return new TimeReader(
        time.read("step", value -> new TimeGrid(end, step(value, end)))
            .orElse(usual)
            .withPeriod(period),
        dates);
  }

  private static double end(Scalar typed, Dates dates) {
    if (dates.calendar().isEmpty()) {
      return typed.positive("The end time");
    }
    double end = dates.resolve(typed).number();
    if (end <= 0 || end > MOST_STEPS) {
      throw typed.error(
          "The end must come after the start, and within "
              + Numbers.grouped(MOST_STEPS)
              + " days of it. Give a date or a number of days.");
    }
    return end;
  }

  private static double step(Scalar value, double end) {
    double step = value.positive("The step");
    if (end / step > MOST_STEPS) {
      throw value.error(
          "This step gives more than "
              + Numbers.grouped(MOST_STEPS)
              + " rows. Use a step of at least "
              + Numbers.brief(end / MOST_STEPS)
              + ".");
    }
    return step;
  }

  Optional<DiscreteSettings> discrete(YamlSection top, boolean isManifest) {
    if (top.get("discrete").filter(value -> !value.isMapping() && !value.isBlank()).isPresent()) {
      top.read(
          "discrete",
          word -> {
            if (!word.text().equalsIgnoreCase("none")) {
              throw word.error(
                  "\"discrete\" is either none or the map's settings. Write \"discrete: none\" or"
                      + " \"discrete: {method: backward-euler, step: 1}\".");
            }
            return word;
          });
      return Optional.empty();
    }
    YamlSection section = top.section("discrete", "method", "step");
    DiscreteSettings usual = DiscreteSettings.byDefault(grid);
    Optional<DiscreteSettings.Method> method =
        section.read("method", value -> value.choice("a method", DiscreteSettings.Method.class));
    Optional<Double> step = section.read("step", value -> step(value, grid.end()));
    DiscreteSettings map =
        new DiscreteSettings(method.orElse(usual.method()), step.orElse(usual.step()));
    // A manifest spells out every default, so there the keys do not show that anybody asked.
    boolean asked = !isManifest && (method.isPresent() || step.isPresent());
    return Optional.of(
        asked || map.method() != usual.method() || map.step() != usual.step() ? map : usual);
  }
}
