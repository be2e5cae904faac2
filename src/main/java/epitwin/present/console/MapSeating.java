package epitwin.present.console;

import epitwin.base.work.OrderedPool;
import epitwin.model.Edges;
import epitwin.simulation.agents.Population;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.Label;

/**
 * A file's network on its {@link NetworkMap}. That is made on a thread of its own, and until it is
 * ready the nodes sit in rows.
 */
final class MapSeating implements Seating {
  private static final int MOST_NODES = 10_000;
  private static final int MOST_ROWS = 3_000_000;

  private final int side;
  private volatile Optional<NetworkMap> made = Optional.empty();

  /** Changes only between drawings. */
  private Optional<NetworkMap> map = Optional.empty();

  /** Calls {@code whenReady} on any thread. */
  MapSeating(Edges edges, int nodes, Runnable whenReady) {
    side = NetworkMap.side(nodes);
    OrderedPool.daemon(
            () -> {
              made = Optional.of(new NetworkMap(Links.of(edges, nodes)));
              whenReady.run();
            })
        .start();
  }

  static boolean suits(Edges edges, int nodes) {
    return nodes <= MOST_NODES && edges.size() <= MOST_ROWS;
  }

  Optional<NetworkMap> map() {
    return made;
  }

  @Override
  public void follow(Population population) {
    map = made;
  }

  @Override
  public List<Label> labels() {
    return map.isPresent()
        ? List.of()
        : List.of(new Label("Laying out the network…", 0.6 * side, 0.5 * side));
  }

  @Override
  public int side(long places) {
    return side;
  }

  @Override
  public int column(int place) {
    return map.isPresent() ? map.get().column(place) : place % side;
  }

  @Override
  public int row(int place) {
    return map.isPresent() ? map.get().row(place) : place / side;
  }
}
