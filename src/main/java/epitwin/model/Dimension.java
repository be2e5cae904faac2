package epitwin.model;

import java.util.List;

/**
 * One way to divide a population, such as by age.
 *
 * @param counted whether the user gave only their number, so that the labels are 1, 2 and so on
 */
public record Dimension(String name, List<String> labels, boolean counted) {
  public int size() {
    return labels.size();
  }
}
