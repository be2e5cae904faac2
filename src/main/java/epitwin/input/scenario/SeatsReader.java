package epitwin.input.scenario;

import epitwin.base.errors.Problems;
import epitwin.base.expression.Formula;
import epitwin.input.networks.NodeNames;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Model;
import epitwin.model.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads {@code seats}. */
final class SeatsReader {
  private SeatsReader() {}

  /** By compartment, the nodes on which some of its members start. */
  static SortedMap<Integer, List<Integer>> read(
      YamlSection contacts, Model model, FileNetwork network, Problems problems) {
    SortedMap<Integer, List<Integer>> seats = new TreeMap<>();
    List<YamlValue.Entry> entries = contacts.entries("seats");
    NodeNames names = new NodeNames(entries.isEmpty() ? List.of() : network.edges().labels());
    Set<Integer> taken = new HashSet<>();
    for (YamlValue.Entry entry : entries) {
      for (YamlValue item : entry.value().items()) {
        problems.succeeds(
            () -> {
              Scalar label = item.scalar();
              int node = names.number(label);
              int compartment = compartment(entry.key(), label, node, model, network.strata());
              if (!taken.add(node)) {
                throw label.error(
                    "The node \""
                        + label.text()
                        + "\" is already taken. Give each node to one individual.");
              }
              seats.computeIfAbsent(compartment, key -> new ArrayList<>()).add(node);
            });
      }
    }
    seats.replaceAll((compartment, nodes) -> List.copyOf(nodes));
    return Collections.unmodifiableSortedMap(seats);
  }

  /** Where nodes have strata, the node supplies the labels that the name leaves out. */
  private static int compartment(
      Scalar key, Scalar label, int node, Model model, List<Integer> nodeStrata) {
    Strata strata = model.strata();
    CompartmentName name = CompartmentName.of(key, model.kinds(), strata);
    int[] meant =
        strata.matching(strata.select(Formula.Binding.NONE, name.labels(), key.location()));
    if (node >= nodeStrata.size()) {
      if (meant.length > 1) {
        throw key.error(
            "\""
                + key.text()
                + "\" stands for several strata, and the nodes have none. Name one, as in \""
                + model.compartments().get(name.in(meant[0], strata))
                + "\".");
      }
      return name.in(meant[0], strata);
    }
    int own = nodeStrata.get(node);
    if (Arrays.binarySearch(meant, own) < 0) {
      throw label.error(
          "The node \""
              + label.text()
              + "\" belongs to the stratum "
              + strata.name("", own)
              + ". Seat it under \""
              + model.kinds().get(name.kind())
              + "\", or choose another node.");
    }
    return name.in(own, strata);
  }
}
