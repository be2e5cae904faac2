package epitwin.study.fit;

/** Which twin is fitted. */
public enum Method {
  /** The equations: the refined ones if the scenario has any, and else the plain ODE. */
  ODE,
  /** The random process, through a particle filter. */
  AGENTS
}
