package epitwin.cli;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.expression.DateLiterals;
import epitwin.base.text.Words;
import epitwin.input.scenario.Dates;
import epitwin.input.yaml.Scalar;
import epitwin.model.Scenario;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** An option's value of the form NAME=VALUE. */
record Assignment(Scalar name, Scalar value) {
  static Assignment parse(String option, String text, String example) {
    Location location = Location.of(option + " " + text);
    int equals = text.indexOf('=');
    if (equals < 1) {
      throw new InputException(
          location,
          "Expected a name, \"=\" and a value. Write it as in " + option + " " + example + ".");
    }
    return new Assignment(
        new Scalar(text.substring(0, equals).strip(), location),
        new Scalar(text.substring(equals + 1).strip(), location));
  }

  /** With days in place of the dates in its value, if the scenario has a calendar. */
  Assignment withDates(Scenario scenario) {
    return new Assignment(name, new Dates(scenario.calendar()).resolve(value));
  }

  /** The name, which must be one of the given parameters. */
  String parameter(Collection<String> parameters) {
    if (!parameters.contains(name.text())) {
      throw name.error(
          "\""
              + name.text()
              + "\" is not a parameter. "
              + Words.suggestion(name.text(), parameters));
    }
    return name.text();
  }

  /** The value cut at a separator. */
  List<Scalar> parts(String separator) {
    // The colons of a time of day would be taken for those of a range.
    DateLiterals.refuse(value.text(), value.location());
    return Arrays.stream(value.text().split(separator, -1))
        .map(part -> new Scalar(part.strip(), value.location()))
        .toList();
  }
}
