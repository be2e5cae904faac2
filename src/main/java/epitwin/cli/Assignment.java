package epitwin.cli;

import epitwin.errors.InputException;
import epitwin.errors.Location;
import epitwin.yaml.Scalar;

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
}
