package epitwin.present.console;

import epitwin.simulation.agents.ContactNetwork;

/** A small network's nodes on a ring, in their order. */
record RingSeating(ContactNetwork network) implements Seating {
  static final int MOST_NODES = 200;

  /** Wide enough that neighbours on the ring never share a cell. */
  @Override
  public int side(long places) {
    return Math.max(24, network.graph().nodes() / 2 + 4);
  }

  @Override
  public int column(int place) {
    return cell(StrictMath.cos(angle(place)));
  }

  @Override
  public int row(int place) {
    return cell(StrictMath.sin(angle(place)));
  }

  private double angle(int node) {
    return 2 * Math.PI * node / network.graph().nodes();
  }

  private int cell(double coordinate) {
    return (int) Math.round((side(0) - 1) * (1 + coordinate) / 2);
  }
}
