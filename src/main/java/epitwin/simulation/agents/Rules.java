package epitwin.simulation.agents;

import sim.engine.SimState;

/**
 * A user's additions to the agents' behaviour. They are set up afresh for each run, on any thread.
 */
public interface Rules {
  /** Puts the first steps on the run's schedule, and returns the state that all steps are given. */
  SimState setUp(RuledRun run);
}
