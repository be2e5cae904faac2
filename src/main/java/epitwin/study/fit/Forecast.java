package epitwin.study.fit;

import java.util.List;
import java.util.Map;

/**
 * What a fit predicts.
 *
 * @param times those of the data's rows, and then more at their usual spacing up to the scenario's
 *     end
 * @param observed by column, what would be observed at each time, with the noise of the observation
 * @param rt R0's formula at the state and the parameters of each time, as if everyone mixed with
 *     exponential stays; empty if there is none
 */
public record Forecast(List<Double> times, Map<String, List<Band>> observed, List<Band> rt) {
  public static final Forecast NONE = new Forecast(List.of(), Map.of(), List.of());
}
