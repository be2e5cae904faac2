package epitwin.simulation.counts;

import java.util.function.IntConsumer;

/** Individuals whose own clocks or neighbours decide some events, and who so must follow each. */
public interface IndividualHazards {
  /** Whether the flow's rate is the sum of hazards that differ between individuals. */
  boolean isLocal(int flow);

  /** A bound on a local flow's events per unit of time, anywhere in the box. */
  double bound(int flow, StateBounds box, boolean upper);

  /** Whether a local flow's candidate happens, which a position below the upper bound picks. */
  boolean accepts(int flow, StateBounds box, double position);

  /** When the next own clock rings or contact begins or ends; infinity if none is due. */
  double nextAlarm();

  /**
   * Begins and ends the contacts that are due by now, and says whether there were any.
   *
   * @param outdated gets each local flow whose bound this changes
   */
  boolean changeContacts(double now, IntConsumer outdated);

  /** The flow of the next own clock. */
  int alarmFlow();

  /** Moves the individual that the candidate or the alarm chose, or else any in the source. */
  void happen(int flow, double time, StateBounds box);
}
