package epitwin.equations.analysis;

import static java.util.stream.Collectors.joining;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Event;
import epitwin.model.Scenario;
import java.util.ArrayList;
import java.util.List;

/** Notes on the events and tables that R0 and the equilibria leave out. */
public final class IgnoredChanges {
  private static final String EVENTS =
      "R0 and the equilibria ignore the scenario's events. They use the parameters as they are"
          + " before any event.";

  private IgnoredChanges() {}

  /** For an analysis that counts nothing that repeats. */
  public static List<String> ofConstantRates(Scenario scenario) {
    List<String> notes = new ArrayList<>(scenario.events().isEmpty() ? List.of() : List.of(EVENTS));
    if (!scenario.model().tables().byName().isEmpty()) {
      notes.add(
          "R0 and the equilibria hold the tables at their values of time 0: " + tables(scenario));
    }
    return notes;
  }

  /** For the analysis that gave {@code r0}. */
  public static List<String> of(Scenario scenario, ReproductionNumber r0) {
    List<String> notes = new ArrayList<>();
    int others = scenario.events().size() - r0.countedEvents();
    if (r0.countedEvents() > 0) {
      notes.add(
          "R0 counts the "
              + (r0.countedEvents() > 1 ? "events that repeat" : "event that repeats")
              + " to the end"
              + (others > 0 ? ", and ignores " + Words.count(others, "other event") : "")
              + ". Equilibria ignore all events, and use the parameters as they are before any.");
    } else if (others > 0) {
      notes.add(EVENTS + whyNotRepeats(scenario, r0));
    }
    if (!scenario.model().tables().byName().isEmpty()) {
      notes.add(
          (Forcing.hasPeriodicTables(scenario) ? "Equilibria" : "R0 and the equilibria")
              + " hold the tables at their values of time 0: "
              + tables(scenario));
    }
    return notes;
  }

  private static String whyNotRepeats(Scenario scenario, ReproductionNumber r0) {
    if (r0.number().isEmpty()
        || scenario.events().stream()
            .flatMap(event -> event.schedule().stream())
            .allMatch(times -> times.every().isEmpty())) {
      return "";
    }
    VectorField field = VectorField.of(scenario.frozen());
    List<Event> events = Forcing.repeatedEvents(scenario, field.kinetics());
    return !events.isEmpty()
            && Floquet.of(scenario, field, events) instanceof ReproductionNumber.Undefined undefined
        ? " With the events that repeat there is no R0, because " + undefined.reason() + "."
        : "";
  }

  private static String tables(Scenario scenario) {
    return scenario.model().tables().byName().entrySet().stream()
        .map(table -> table.getKey() + " = " + Numbers.brief(table.getValue().valueAt(0)))
        .collect(joining(", ", "", "."));
  }
}
