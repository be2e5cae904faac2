package epitwin.simulation.ensemble;

import epitwin.base.storage.Archive;
import epitwin.model.Contacts;
import epitwin.model.Scenario;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;

/** In how many runs each node of a network was infected. */
public final class NodeRisks {
  private long runs;
  private long[] ever = {};
  private long[] atStart = {};

  /** Whether a node has the same neighbours in every run. */
  static boolean existFor(Scenario scenario) {
    return scenario
        .contacts()
        .filter(
            contacts ->
                contacts.seed().isPresent()
                    || Set.of(
                            Contacts.Network.FILE, Contacts.Network.GRID, Contacts.Network.COMPLETE)
                        .contains(contacts.network()))
        .isPresent();
  }

  void add(int nodes, BitSet infected, BitSet first) {
    makeRoom(nodes);
    runs++;
    infected.stream().forEach(node -> ever[node]++);
    first.stream().forEach(node -> atStart[node]++);
  }

  private void makeRoom(int nodes) {
    if (nodes > ever.length) {
      ever = Arrays.copyOf(ever, nodes);
      atStart = Arrays.copyOf(atStart, nodes);
    }
  }

  void save(Archive archive) {
    archive.put("runs", runs);
    archive.put("ever", ever);
    archive.put("at start", atStart);
  }

  void merge(Archive archive) {
    long[] theirEver = archive.longs("ever");
    long[] theirStart = archive.longs("at start");
    makeRoom(theirEver.length);
    runs += archive.whole("runs");
    for (int node = 0; node < theirEver.length; node++) {
      ever[node] += theirEver[node];
      atStart[node] += theirStart[node];
    }
  }

  public int nodes() {
    return ever.length;
  }

  /** The share of runs in which the node was infected at any time, the start included. */
  public double chance(int node) {
    return (double) ever[node] / runs;
  }

  /** That of the {@link #chance}; NaN with one run. */
  public double standardError(int node) {
    return Math.sqrt(chance(node) * (1 - chance(node)) / (runs - 1));
  }

  /** The share of runs in which the node started infected. */
  public double initialShare(int node) {
    return (double) atStart[node] / runs;
  }
}
