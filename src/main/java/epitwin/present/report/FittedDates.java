package epitwin.present.report;

import static java.util.Objects.requireNonNull;

import epitwin.base.expression.Expression;
import epitwin.base.expression.Formula;
import epitwin.model.Calendar;
import epitwin.model.Event;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.study.fit.Estimate;
import epitwin.study.fit.Fit;
import epitwin.study.fit.Posterior;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The estimates of moments, such as the day of a lockdown, as dates. */
final class FittedDates {
  /** Days; a prior may reach beyond any date that can be written. */
  private static final double FARTHEST = 1e6;

  private FittedDates() {}

  /** One table, or nothing if the scenario has no calendar or no moment is estimated. */
  static List<Part> of(Fit fit) {
    if (fit.scenario().calendar().isEmpty()) {
      return List.of();
    }
    Calendar calendar = fit.scenario().calendar().orElseThrow();
    Set<String> moments = moments(fit.scenario());
    List<List<String>> rows = new ArrayList<>();
    for (String name : fit.posteriors().get(0).parameters().keySet()) {
      if (moments.contains(name.split("\\[", 2)[0])) {
        for (Posterior posterior : fit.posteriors()) {
          Estimate estimate = requireNonNull(posterior.parameters().get(name));
          rows.add(
              List.of(
                  name,
                  FitReport.label(posterior.method()),
                  date(calendar, estimate.best()),
                  date(calendar, estimate.mean()),
                  date(calendar, estimate.q025()) + " to " + date(calendar, estimate.q975())));
        }
      }
    }
    return rows.isEmpty()
        ? List.of()
        : List.of(
            new Part.Table(List.of("As a date", "Fit", "Best", "Mean", "95% interval"), rows));
  }

  private static String date(Calendar calendar, double time) {
    return Math.abs(time) < FARTHEST ? calendar.date(time).toString() : "none";
  }

  /** The names that are an event's time by themselves, or that are compared with the time. */
  private static Set<String> moments(Scenario scenario) {
    List<Expression> times = new ArrayList<>();
    List<Formula> formulas = new ArrayList<>(scenario.model().definitions().values());
    scenario.model().flows().forEach(flow -> formulas.addAll(flow.formulas()));
    for (Event event : scenario.events()) {
      event.trigger().ifPresent(trigger -> formulas.add(trigger.condition()));
      event.schedule().stream()
          .flatMap(schedule -> Stream.concat(Stream.of(schedule.at()), schedule.until().stream()))
          .forEach(time -> times.add(time.tree()));
    }
    formulas.stream()
        .flatMap(formula -> formula.tree().calls().stream())
        .filter(call -> call.operator().isInequality())
        .filter(call -> call.arguments().stream().anyMatch(FittedDates::isTime))
        .forEach(call -> times.addAll(call.arguments()));
    Set<String> names = new HashSet<>();
    for (Expression time : times) {
      if (time instanceof Expression.Name name) {
        names.add(name.name());
      }
    }
    return names;
  }

  private static boolean isTime(Expression side) {
    return side instanceof Expression.Name name && name.name().equals(Model.TIME);
  }
}
