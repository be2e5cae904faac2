package epitwin.input.scenario;

import epitwin.input.yaml.Scalar;
import java.util.Map;

/**
 * Values from the command line that take the place of the file's.
 *
 * @param values for parameters and definitions, by name
 * @param settings for runs, seed, scale and engine, by key
 */
public record Overrides(Map<String, Scalar> values, Map<String, Scalar> settings) {
  public static final Overrides NONE = new Overrides(Map.of(), Map.of());
}
