package epitwin.simulation.counts;

import epitwin.base.storage.Archive;
import epitwin.simulation.run.RandomStream;

/** The upper bounds of the flows' rates, from which thinning draws its candidate events. */
sealed interface Candidates permits SumTree, TicketTable {
  /** How many candidates come per unit of time. */
  double total();

  double get(int flow);

  void set(int flow, double bound);

  /** Forgets all that came before. Every bound must then be set. */
  void clear();

  /** The flow of the next candidate. Rounding may give an index past the last flow. */
  int draw(RandomStream random);

  /** A uniform height below the rate at which the candidates of the flow just drawn come. */
  double height(int flow, RandomStream random);

  void copyFrom(Candidates other);

  /** Saves whatever the bounds alone do not determine. */
  void save(Archive archive);

  /** After every bound has been set. */
  void restore(Archive archive);
}
