package epitwin.present.console;

/** Where each place is drawn: a cell of a square, which it keeps for the whole run. */
interface Seating {
  /** The side of the square once so many places exist. */
  int side(long places);

  int column(int place);

  int row(int place);
}
