package epitwin.equations.refined;

import epitwin.equations.solvers.VectorField;
import java.util.List;

/**
 * Equations in which amounts pass between variables, at hazards or by own clocks. The variables may
 * be compartments, or finer.
 */
interface LinkedSystem {
  List<Link> links();

  /** The variables at time 0. */
  double[] start();

  /**
   * Writes each link's rate per head of its source, or its whole rate if it has none. Timed links
   * are passed over.
   */
  void hazards(VectorField field, double time, double[] variables, double[] into);

  /** The model's compartments. */
  double[] compartments(double[] variables);

  boolean isInfected(int variable);

  /** The links along which an event moves one share of a compartment, in order. */
  List<Link> eventLinks(int from, int to);

  /** What that is a share of, for an event from outside. */
  double room(double[] variables);
}
