package epitwin.present.console;

import epitwin.present.chart.Palette;
import epitwin.simulation.agents.ContactNetwork;
import epitwin.simulation.network.Graph;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import org.jspecify.annotations.Nullable;
import sim.field.continuous.Continuous2D;
import sim.field.network.Network;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.network.NetworkPortrayal2D;
import sim.portrayal.network.SimpleEdgePortrayal2D;
import sim.portrayal.network.SpatialNetwork2D;
import sim.util.Double2D;

/** A small contact network's edges, as a MASON network between the individuals' seats. */
final class EdgesPortrayal extends NetworkPortrayal2D {
  private final transient ContactNetwork contacts;
  private final transient RingSeating seating;
  private transient @Nullable Graph shown;

  EdgesPortrayal(ContactNetwork contacts, RingSeating seating) {
    this.contacts = contacts;
    this.seating = seating;
    setPortrayalForAll(new SimpleEdgePortrayal2D(Palette.translucent(Palette.GREY, 0.35), null));
  }

  @Override
  public void draw(@Nullable Object object, Graphics2D graphics, DrawInfo2D info) {
    Graph graph = contacts.graph();
    if (!graph.equals(shown)) {
      shown = graph;
      Continuous2D seats = new Continuous2D(1, seating.side(0), seating.side(0));
      Network edges = new Network(false);
      for (int node = 0; node < graph.nodes(); node++) {
        seats.setObjectLocation(
            node, new Double2D(seating.column(node) + 0.5, seating.row(node) + 0.5));
        for (int k = 0; k < graph.degree(node); k++) {
          if (graph.neighbour(node, k) < node) {
            edges.addEdge(node, graph.neighbour(node, k), null);
          }
        }
      }
      setField(new SpatialNetwork2D(seats, edges));
    }
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    super.draw(object, graphics, info);
  }

  /** Only individuals can be inspected. */
  @Override
  public void hitObjects(DrawInfo2D range, sim.util.Bag found) {}
}
