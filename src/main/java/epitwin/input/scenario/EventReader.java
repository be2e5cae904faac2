package epitwin.input.scenario;

import epitwin.base.errors.Problems;
import epitwin.base.text.Numbers;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Event;
import epitwin.model.Flow;
import java.util.ArrayList;
import java.util.List;

/** Reads one entry of {@code events}. */
final class EventReader {
  private static final int MOST_REPEATS = 100_000;

  private EventReader() {}

  static Event read(YamlValue item, ModelDraft draft, double end, Problems problems) {
    YamlSection section =
        YamlSection.of(item, problems, "at", "every", "until", "set", "move", "from", "to");
    section.require("at", "at: 30");
    double at = section.read("at", value -> notBefore(0, value)).orElse(0.0);
    double until = section.read("until", value -> notBefore(at, value)).orElse(Math.max(at, end));
    double every =
        section.read("every", value -> every(value, Math.min(until, end) - at)).orElse(0.0);
    requireWith(section, "until", "every", "every: 1");
    requireWith(section, "from", "move", "move: 10");
    requireWith(section, "to", "move", "move: 10");
    List<Event.Change> changes = new ArrayList<>();
    for (YamlValue.Entry entry : section.entries("set")) {
      problems
          .attempt(
              () ->
                  new Event.Assign(
                      draft.settable(entry.key()), draft.use(entry.value().scalar().formula())))
          .ifPresent(changes::add);
    }
    int from =
        section
            .read("from", name -> ModelReader.compartment(name, draft.compartments()))
            .orElse(Flow.OUTSIDE);
    int to =
        section
            .read("to", name -> ModelReader.compartment(name, draft.compartments()))
            .orElse(Flow.OUTSIDE);
    section
        .read(
            "move",
            amount -> {
              if (from == to) {
                throw amount.error(
                    "A move needs a compartment to leave, another to enter, or both. Give \"from\","
                        + " \"to\" or both.");
              }
              return new Event.Move(from, to, draft.use(amount.formula()));
            })
        .ifPresent(changes::add);
    if (section.get("move").isEmpty() && section.entries("set").isEmpty()) {
      problems.add(item.location(), "This event does nothing. Give it \"set\" or \"move\".");
    }
    return new Event(at, every, until, List.copyOf(changes));
  }

  private static void requireWith(
      YamlSection section, String given, String needed, String example) {
    section.get(given).ifPresent(value -> section.require(needed, example));
  }

  private static double notBefore(double earliest, Scalar value) {
    if (value.number() < earliest) {
      throw value.error("This time is before " + Numbers.brief(earliest) + ". Give a later one.");
    }
    return value.number() + 0.0;
  }

  private static double every(Scalar value, double span) {
    double every = value.positive("The time between repeats");
    if (span / every > MOST_REPEATS) {
      throw value.error(
          "This event would repeat over "
              + Numbers.grouped(MOST_REPEATS)
              + " times. Use a flow instead.");
    }
    return every;
  }
}
