package epitwin.present.console;

import epitwin.simulation.agents.ContactNetwork;

/** A network's nodes row by row, which shows a grid as it is. */
record GridSeating(ContactNetwork network) implements Seating {
  @Override
  public int side(long places) {
    return (int) Math.ceil(Math.sqrt(network.graph().nodes()));
  }

  @Override
  public int column(int place) {
    return place % side(0);
  }

  @Override
  public int row(int place) {
    return place / side(0);
  }
}
