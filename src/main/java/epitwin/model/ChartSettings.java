package epitwin.model;

import java.util.List;

/**
 * What the charts show.
 *
 * @param show compartments, flows and outputs by name; empty for the usual ones
 * @param log whether amounts have a logarithmic axis
 */
public record ChartSettings(List<String> show, boolean log) {
  public static final ChartSettings USUAL = new ChartSettings(List.of(), false);
}
