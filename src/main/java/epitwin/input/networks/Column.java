package epitwin.input.networks;

import java.util.Collections;
import java.util.List;

/** What a column of an edge list holds. */
public enum Column {
  FROM,
  TO,
  WEIGHT,
  TIME,
  SKIP;

  /** Whether there is one column for each end, and no more than one for weights and for times. */
  public static boolean areComplete(List<Column> columns) {
    return columns.containsAll(List.of(FROM, TO))
        && columns.stream()
            .allMatch(column -> column == SKIP || Collections.frequency(columns, column) == 1);
  }
}
