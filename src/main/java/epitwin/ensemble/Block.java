package epitwin.ensemble;

import java.util.List;

/** Consecutive runs from one start: the unit of work. */
record Block(int start, int firstRun, int runs) {
  /** What a block's runs gave. */
  record Result(Block block, Statistics statistics, List<Outcome> outcomes) {}
}
