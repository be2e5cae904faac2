package epitwin.input.scenario;

import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Subscripted;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Event;
import epitwin.model.ParameterArray;
import epitwin.model.ParameterValues;
import epitwin.model.Scenario;
import epitwin.model.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one entry of {@code events}. */
final class EventReader {
  /** = or ==, but not as part of another sign or of a stratum's label. */
  private static final Pattern EQUALITY = Pattern.compile("(?<![<>!])=(?![<>]|[^\\[]*\\])");

  private final YamlSection section;
  private final ModelDraft draft;
  private final Problems problems;
  private final Map<String, Object> written = new HashMap<>();

  private EventReader(YamlValue item, ModelDraft draft, Problems problems) {
    this.section =
        YamlSection.of(
            item, problems, "at", "every", "until", "when", "once", "set", "move", "chance", "from",
            "to");
    this.draft = draft;
    this.problems = problems;
  }

  /** Empty if its timing is faulty. */
  static Optional<Event> read(YamlValue item, ModelDraft draft, Problems problems) {
    EventReader reader = new EventReader(item, draft, problems);
    List<Event.Change> changes = reader.changes(item);
    return reader.timing().map(timing -> new Event(timing, changes, Map.copyOf(reader.written)));
  }

  private Optional<Event.Timing> timing() {
    if (section.get("when").isPresent()) {
      Stream.of("at", "every", "until")
          .forEach(
              key ->
                  refuse(
                      key,
                      "An event has either \"when\" or set times. To limit a trigger in time, add"
                          + " to its condition, as in \"I > 100 and t > 30\"."));
      boolean once = section.read("once", Scalar::truth).orElse(false);
      return section.read("when", condition -> new Event.Trigger(condition(condition), once));
    }
    section.require("at", "at: 30\" or \"when: I > 100");
    refuse(
        "once",
        "\"once\" goes with \"when\". An event with \"at\" happens once unless it has \"every\"."
            + " Remove it.");
    section.get("until").ifPresent(value -> section.require("every", "every: 1"));
    Optional<Formula> every =
        section.read("every", value -> draft.use(value.formula(), ModelDraft.Place.SETTING));
    Optional<Formula> until = time("until");
    return time("at").map(at -> new Event.Schedule(at, every, until));
  }

  private Optional<Formula> time(String key) {
    return section.read(
        key, value -> draft.use(draft.dates().resolve(value).formula(), ModelDraft.Place.SETTING));
  }

  private Formula condition(Scalar typed) {
    Scalar text = draft.dates().resolve(typed);
    if (EQUALITY.matcher(text.text()).find()) {
      throw text.error(
          "The ODE passes through any one value in an instant, so equality cannot trigger an event."
              + " Write an inequality, such as I >= 100, or I < 1 for no cases.");
    }
    return draft.use(Formula.parseCondition(text.text(), text.location()), ModelDraft.Place.EVENT);
  }

  private List<Event.Change> changes(YamlValue item) {
    List<Event.Change> changes = new ArrayList<>();
    Map<String, String> assigned = new LinkedHashMap<>();
    for (YamlValue.Entry entry : section.entries("set")) {
      problems
          .attempt(
              () -> {
                Subscripted name = draft.settable(entry.key());
                Formula value = value(entry.value().scalar());
                assigned.put(entry.name(), value.text());
                written.put("set", assigned);
                return assignments(name, value, entry.key().location());
              })
          .ifPresent(changes::addAll);
    }
    boolean byChance = section.get("chance").isPresent();
    checkKeysOfMove(item, byChance);
    changes.addAll(moves(byChance));
    return changes;
  }

  private void checkKeysOfMove(YamlValue item, boolean byChance) {
    if (byChance) {
      refuse(
          "move",
          "An event moves either an amount or each member by chance. Keep one of \"move\" and"
              + " \"chance\".");
      section.require("from", "from: S");
    } else if (section.get("from").isPresent() || section.get("to").isPresent()) {
      section.require("move", "move: 10\" or \"chance: 0.1");
    } else if (section.get("move").isEmpty() && section.entries("set").isEmpty()) {
      problems.add(
          item.location(), "This event does nothing. Give it \"set\", \"move\" or \"chance\".");
    }
  }

  private List<Event.Change> moves(boolean byChance) {
    List<Event.Change> changes = new ArrayList<>();
    CompartmentName from = end("from");
    CompartmentName to = end("to");
    section
        .read(
            byChance ? "chance" : "move",
            amount -> {
              if (from.kind() == to.kind() && (to.labels().isEmpty() || from.equals(to))) {
                throw amount.error(
                    "A move needs a compartment to leave, another to enter, or both. Give \"from\","
                        + " \"to\" or both.");
              }
              Formula value = value(amount);
              if (byChance
                  && value.isNumber()
                  && (value.constantValue() < 0 || value.constantValue() > 1)) {
                throw amount.error(
                    "The chance is " + amount.text() + ". Give a number from 0 to 1.");
              }
              written.put(byChance ? "chance" : "move", value.text());
              Strata strata = draft.strata();
              return from.linksTo(to, strata, amount.location()).stream()
                  .map(
                      link ->
                          new Event.Move(
                              from.in(link.from(), strata),
                              to.in(link.to(), strata),
                              value.in(strata.binding(link.from())),
                              byChance))
                  .filter(move -> move.from() != move.to())
                  .toList();
            })
        .ifPresent(changes::addAll);
    return List.copyOf(changes);
  }

  /**
   * One for each entry of an array, or for each stratum of a compartment, that the name stands for.
   */
  private List<Event.Assign> assignments(Subscripted name, Formula value, Location place) {
    Strata strata = draft.strata();
    ParameterArray array = draft.arrays().get(name.stem());
    if (array != null) {
      return strata.entries(array, name.labels(), place).entrySet().stream()
          .map(entry -> new Event.Assign(entry.getKey(), value.in(entry.getValue())))
          .toList();
    }
    return !draft.compartments().contains(name.stem())
        ? List.of(new Event.Assign(name.stem(), value))
        : Arrays.stream(strata.matching(strata.select(Formula.Binding.NONE, name.labels(), place)))
            .mapToObj(
                stratum ->
                    new Event.Assign(
                        strata.name(name.stem(), stratum), value.in(strata.binding(stratum))))
            .toList();
  }

  private CompartmentName end(String key) {
    section.read(key, Scalar::text).ifPresent(text -> written.put(key, text));
    return section
        .read(key, name -> CompartmentName.of(name, draft.compartments(), draft.strata()))
        .orElse(CompartmentName.OUTSIDE);
  }

  private Formula value(Scalar text) {
    return draft.use(draft.dates().resolve(text).formula(), ModelDraft.Place.EVENT);
  }

  private void refuse(String key, String message) {
    section.get(key).ifPresent(value -> problems.add(value.location(), message));
  }

  /**
   * Notes each event that sets a parameter on which the times depend, which would have no effect.
   */
  static void checkTimesAreFixed(Scenario scenario, Problems problems) {
    ParameterValues values = new ParameterValues(scenario.model());
    scenario.events().stream()
        .flatMap(event -> event.schedule().stream())
        .flatMap(Event.Schedule::formulas)
        .forEach(values::of);
    for (Event.Change change :
        scenario.events().stream().flatMap(event -> event.changes().stream()).toList()) {
      if (change instanceof Event.Assign assign
          && values.parametersRead().contains(assign.name())) {
        problems.add(
            change.value().location(),
            "The time of an event depends on \""
                + assign.name()
                + "\", and such times are fixed before the run begins. To let that time move, write"
                + " \"when: t >= "
                + assign.name()
                + "\" in place of \"at\".");
      }
    }
  }

  /** Notes each event that sets a parameter from which the network is drawn. */
  static void checkNetworkIsFixed(Scenario scenario, Problems problems) {
    ParameterValues values = new ParameterValues(scenario.model());
    scenario.contacts().stream()
        .flatMap(
            contacts ->
                Stream.of(contacts.shape().degreeFormula(), contacts.shape().rewireFormula()))
        .flatMap(Optional::stream)
        .forEach(values::of);
    for (Event.Change change :
        scenario.events().stream().flatMap(event -> event.changes().stream()).toList()) {
      if (change instanceof Event.Assign assign
          && values.parametersRead().contains(assign.name())) {
        problems.add(
            change.value().location(),
            "The network depends on \""
                + assign.name()
                + "\", and it is drawn before the run begins. To reduce contacts during a run, set"
                + " a parameter of the infection's rate.");
      }
    }
  }
}
