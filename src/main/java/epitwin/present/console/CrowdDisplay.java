package epitwin.present.console;

import epitwin.base.text.Numbers;
import epitwin.model.Contacts;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.Strata;
import epitwin.present.report.Amount;
import epitwin.simulation.agents.ContactNetwork;
import epitwin.study.live.LiveForecast;
import epitwin.study.live.LiveSession;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.GridLayout;
import java.awt.Point;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.MouseEvent;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.ImageIcon;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.ScrollPaneConstants;
import javax.swing.SwingConstants;
import sim.display.Display2D;
import sim.display.GUIState;
import sim.util.Bag;

/** MASON's Display2D of the individuals, fitted to its window, above a legend with live counts. */
final class CrowdDisplay extends Display2D {
  private static final int SIZE = 600;

  private final transient LiveSession session;
  private final transient GUIState gui;
  private final transient CrowdPortrayal crowd;
  private final List<JLabel> legend = new ArrayList<>();

  CrowdDisplay(GUIState gui, LiveSession session, LiveForecast outlook) {
    super(SIZE, SIZE, gui);
    this.session = session;
    this.gui = gui;
    // Movies and PDF snapshots need libraries that Epitwin leaves out.
    header.remove(movieButton);
    header.remove(snapshotButton);
    setBackdrop(Color.WHITE);
    setClipping(false);
    Seating seating =
        session.epidemic().network().map(this::seat).orElseGet(() -> seatCrowd(outlook));
    crowd = new CrowdPortrayal(session, seating);
    attach(crowd, "Individuals");
    if (seating instanceof MapSeating map) {
      attachStrata(map, NodeStrataPortrayal.Layer.LABELS, "Labels");
    }
    display.setHorizontalScrollBarPolicy(ScrollPaneConstants.HORIZONTAL_SCROLLBAR_AS_NEEDED);
    display.setVerticalScrollBarPolicy(ScrollPaneConstants.VERTICAL_SCROLLBAR_AS_NEEDED);
    display.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            double fitting =
                Math.max(
                    0.1,
                    Math.floor(
                            (Math.min(display.getWidth(), display.getHeight()) - 6) * 100.0 / SIZE)
                        / 100);
            setScale(fitting);
            scaleField.setValue(fitting);
          }
        });
    add(legendPanel(), BorderLayout.SOUTH);
  }

  private Seating seat(ContactNetwork network) {
    Contacts contacts = session.scenario().contacts().orElseThrow();
    int nodes = network.graph().nodes();
    if (contacts.network() == Contacts.Network.FILE && MapSeating.suits(contacts.edges(), nodes)) {
      MapSeating map = new MapSeating(contacts.edges(), nodes, this::repaint);
      attachStrata(map, NodeStrataPortrayal.Layer.TINTS, "Strata");
      attach(new LinksPortrayal(session, map), "Contacts");
      return map;
    }
    if (nodes > RingSeating.MOST_NODES
        || contacts.network() == Contacts.Network.GRID
        || contacts.network() == Contacts.Network.FILE) {
      return new GridSeating(network);
    }
    RingSeating ring = new RingSeating(network);
    attach(new EdgesPortrayal(network, ring), "Contacts");
    return ring;
  }

  private void attachStrata(MapSeating map, NodeStrataPortrayal.Layer layer, String name) {
    Strata strata = session.scenario().model().strata();
    List<Integer> ofNodes = session.scenario().contacts().orElseThrow().seating().strata();
    if (!ofNodes.isEmpty() && strata.count() <= NodeStrataPortrayal.MOST_STRATA) {
      attach(new NodeStrataPortrayal(layer, map, strata, ofNodes), name);
    }
  }

  private Seating seatCrowd(LiveForecast outlook) {
    Model model = session.scenario().model();
    return model.strata().count() > 1
        ? new StrataSeating(model, session.epidemic().population())
        : new CrowdSeating(expectedPlaces(outlook));
  }

  /** Room for the largest population that the equations foresee, and for chance above it. */
  private long expectedPlaces(LiveForecast outlook) {
    Scenario scenario = session.scenario();
    double start = scenario.starts().get(0).total() * scenario.scale();
    if (scenario.model().flows().stream().noneMatch(Flow::isBirth)) {
      return Math.round(start);
    }
    double foreseen =
        scenario.scale()
            * outlook.outlook().plainEquilibria().list().stream()
                .mapToDouble(each -> Arrays.stream(each.amounts()).sum())
                .max()
                .orElse(0);
    double most = Math.max(start, Math.min(foreseen, 20 * start + 100));
    return Math.round(most + 4 * Math.sqrt(most));
  }

  private JPanel legendPanel() {
    Model model = session.scenario().model();
    JPanel panel = new JPanel(new GridLayout(0, Math.min(4, model.kinds().size())));
    panel.setBorder(BorderFactory.createEmptyBorder(4, 10, 4, 10));
    for (int i = 0; i < model.kinds().size(); i++) {
      JLabel entry =
          new JLabel(
              new ImageIcon(CrowdPortrayal.dot(CompartmentColours.of(model, i), 14)),
              SwingConstants.LEFT);
      legend.add(entry);
      panel.add(entry);
    }
    return panel;
  }

  void updateLegend() {
    Model model = session.scenario().model();
    for (int kind = 0; kind < legend.size(); kind++) {
      Amount amount = Amount.ofKind(model, kind);
      long count =
          IntStream.range(amount.from(), amount.to())
              .mapToLong(session.epidemic().population()::count)
              .sum();
      legend.get(kind).setText(model.kinds().get(kind) + "  " + Numbers.grouped(count));
    }
  }

  /** MASON leaves two hidden windows behind, which would keep a program's JVM alive. */
  @Override
  public void quit() {
    super.quit();
    optionPane.dispose();
    skipFrame.dispose();
  }

  /** Where a place is drawn, in the inner display's coordinates. */
  Point centreOf(int place) {
    Rectangle2D cell = crowd.cellOf(place, getDrawInfo2D(crowd, new Point()));
    return new Point((int) cell.getCenterX(), (int) cell.getCenterY());
  }

  /** One click inspects, where MASON wants two. */
  @Override
  public boolean handleMouseEvent(MouseEvent event) {
    if (event.getID() != MouseEvent.MOUSE_CLICKED) {
      return false;
    }
    Rectangle2D.Double spot = new Rectangle2D.Double(event.getX(), event.getY(), 1, 1);
    performSelection(spot);
    if (!Arrays.stream(objectsHitBy(spot)).allMatch(Bag::isEmpty)) {
      createInspectors(spot, gui);
    }
    return true;
  }
}
