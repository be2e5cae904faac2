package epitwin.input.derivation;

import epitwin.model.Flow;
import java.util.List;

/**
 * The flows whose net is a model's equations.
 *
 * @param readings for each place where other flows would fit too, what was taken and how to write
 *     the other
 */
public record Derivation(List<Flow> flows, List<String> readings) {
  public Derivation {
    flows = List.copyOf(flows);
    readings = List.copyOf(readings);
  }
}
