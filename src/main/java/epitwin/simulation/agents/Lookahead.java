package epitwin.simulation.agents;

/**
 * Is told who will probably move soon, so that it can wait for all their cache misses at once. It
 * changes no result.
 */
interface Lookahead {
  Lookahead NONE = (places, count) -> 0;

  /**
   * Reads what is kept about some places, and returns any sum of that. The caller stores it, lest
   * the compiler drop the reads.
   */
  long expect(int[] places, int count);
}
