package epitwin.model;

import java.util.List;
import java.util.Map;

/**
 * Observed series on common rows.
 *
 * @param times rising, from 0 to the scenario's end
 * @param series by column
 */
public record CaseData(List<Double> times, Map<String, Series> series) {
  /**
   * One column.
   *
   * @param values for each row; NaN where it is not observed
   * @param restarts for each row, whether {@code new(...)} counts afresh after it. A running
   *     total's difference spans its gaps, so there it does not.
   * @param cumulative whether the values are the differences of a running total
   */
  public record Series(List<Double> values, List<Boolean> restarts, boolean cumulative) {}
}
