package epitwin.cli;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.expression.DateLiterals;
import epitwin.base.text.Words;
import epitwin.input.scenario.Dates;
import epitwin.input.yaml.Scalar;
import epitwin.model.Model;
import epitwin.model.ParameterArray;
import epitwin.model.Scenario;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An option's value of the form NAME=VALUE. */
record Assignment(Scalar name, Scalar value) {
  private static final Pattern NAME = Pattern.compile("[^=\\[]*(?:\\[[^\\]]*\\])+\\s*=");

  static Assignment parse(String option, String text, String example) {
    Location location = Location.of(option + " " + text);
    // A label in square brackets may hold the sign too, as in sigma[>=65].
    Matcher name = NAME.matcher(text);
    int equals = name.lookingAt() ? name.end() - 1 : text.indexOf('=');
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

  /**
   * The name, which must be one of the model's parameters, an entry of an array, or one of the
   * others.
   */
  String parameter(Model model, String... others) {
    String typed = name.text();
    if (model.parameters().containsKey(typed) || List.of(others).contains(typed)) {
      return typed;
    }
    ParameterArray array = model.arrays().get(typed.split("\\[", 2)[0]);
    if (array == null) {
      throw name.error(
          "\""
              + typed
              + "\" is not a parameter. "
              + Words.suggestion(
                  typed,
                  Stream.of(model.scalarParameters(), model.arrays().keySet(), List.of(others))
                      .flatMap(Collection::stream)
                      .toList()));
    }
    List<String> entries = array.entries();
    if (typed.equals(array.name())
        || entries.stream().anyMatch(entry -> entry.startsWith(typed + "["))) {
      throw name.error(
          typed
              + " is an array, and only one number can vary. Name an entry, as in \""
              + entries.stream().filter(entry -> entry.startsWith(typed)).findFirst().orElseThrow()
              + "\". To vary them all together, multiply "
              + array.name()
              + " by a new parameter in the rates, and vary that.");
    }
    throw name.error(
        "\""
            + typed
            + "\" is not an entry of "
            + array.name()
            + ". "
            + Words.suggestion(typed, entries));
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
