package epitwin.input.checks;

import epitwin.base.errors.Problem;
import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import epitwin.model.Event;
import epitwin.model.ParameterValues;
import epitwin.model.Scenario;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds starts, events' times and networks that the parameters' present values make impossible. */
public final class SettingsCheck {
  private SettingsCheck() {}

  /** Each fault at the formula that has it. */
  public static List<Problem> faults(Scenario scenario) {
    List<Problem> faults = new ArrayList<>();
    ParameterValues values = new ParameterValues(scenario.model());
    for (Map<Integer, Formula> start : scenario.startFormulas()) {
      start
          .values()
          .forEach(
              formula ->
                  startFault(values.of(formula), scenario.scale())
                      .ifPresent(fault -> faults.add(new Problem(formula.location(), fault))));
    }
    scenario
        .events()
        .forEach(
            event ->
                event
                    .schedule()
                    .flatMap(schedule -> fault(schedule, values, scenario.time().end()))
                    .ifPresent(faults::add));
    if (faults.isEmpty()) {
      scenario
          .contacts()
          .ifPresent(contacts -> faults.addAll(ContactsCheck.faults(scenario, contacts)));
    }
    return faults;
  }

  /** What is wrong with a compartment's starting amount, if anything is. */
  public static Optional<String> startFault(double amount, double scale) {
    if (!(amount >= 0)) {
      return Optional.of(
          "A compartment cannot start at " + Numbers.brief(amount) + ". Give 0 or more.");
    }
    return amount * scale > State.MOST_INDIVIDUALS
        ? Optional.of(
            "At this scale the start has more than "
                + Numbers.brief(State.MOST_INDIVIDUALS)
                + " individuals. Use a smaller start or scale.")
        : Optional.empty();
  }

  private static Optional<Problem> fault(
      Event.Schedule schedule, ParameterValues values, double end) {
    double at = values.of(schedule.at());
    double until = schedule.until().map(values::of).orElse(Math.max(at, end));
    double every = schedule.every().map(values::of).orElse(Double.MAX_VALUE);
    if (!(at >= 0 && Double.isFinite(at))) {
      return problem(
          schedule.at(),
          "This time is "
              + Numbers.brief(at)
              + ", and the run begins at 0. Give a time from 0 on.");
    }
    // With parameters, a campaign that would begin after its last day simply does not happen.
    if (Double.isNaN(until) || (until < at && schedule.formulas().allMatch(Formula::isNumber))) {
      return problem(
          schedule.until().orElseThrow(),
          "This time is before " + Numbers.brief(at) + ". Give a later one.");
    }
    if (!(every > 0 && Double.isFinite(every))) {
      return problem(
          schedule.every().orElseThrow(),
          "The time between repeats is " + Numbers.brief(every) + ". Give a number above 0.");
    }
    return (Math.min(until, end) - at) / every > Event.Schedule.MOST_REPEATS
        ? problem(
            schedule.every().orElseThrow(),
            "This event would repeat over "
                + Numbers.grouped(Event.Schedule.MOST_REPEATS)
                + " times. Use a flow instead.")
        : Optional.empty();
  }

  private static Optional<Problem> problem(Formula formula, String message) {
    return Optional.of(new Problem(formula.location(), message));
  }
}
