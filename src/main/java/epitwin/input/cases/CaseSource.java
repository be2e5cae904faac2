package epitwin.input.cases;

import epitwin.input.yaml.Scalar;
import java.util.List;

/** Where the series under {@code data} come from: a file, or the scenario itself. */
interface CaseSource {
  /** What messages call it. */
  String name();

  /** The series that a key under {@code observe} or {@code cumulative} stands for. */
  List<String> series(Scalar key);

  /** One of those, by rising time. */
  List<Reading> readings(Scalar series);

  /** Whether the values were running totals before they were written here. */
  default boolean isDifferenced(String series) {
    return false;
  }
}
