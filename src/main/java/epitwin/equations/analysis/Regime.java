package epitwin.equations.analysis;

import java.util.Optional;

/** What R0 and the equilibria together say of the disease's future. */
public enum Regime {
  DIES_OUT(
      "The disease cannot invade and no endemic equilibrium was found, so it is expected to die"
          + " out."),
  BISTABLE(
      "R0 < 1 is not enough to end the disease here. A small introduction dies out, but a large one"
          + " settles at the stable endemic equilibrium."),
  THRESHOLD(
      "A small introduction dies out, but there is an unstable endemic equilibrium. A large"
          + " outbreak may persist or cycle, so R0 < 1 may not be enough to end the disease."),
  ENDEMIC("The disease can invade, and can then settle at the stable endemic equilibrium."),
  UNSETTLED("The disease can invade, but no endemic equilibrium is stable, so expect cycles."),
  OUTBREAK("The disease can invade and cause an outbreak, but no endemic equilibrium was found."),
  INVADES("The disease can invade: a small introduction can grow into an outbreak."),
  CANNOT_INVADE("The disease cannot invade: a small introduction is expected to die out.");

  private final String meaning;

  Regime(String meaning) {
    this.meaning = meaning;
  }

  /** What R0 says alone; empty where it is undefined. */
  public static Optional<Regime> of(ReproductionNumber r0) {
    return r0.number().stream()
        .mapToObj(value -> value > 1 + 1e-12 ? INVADES : CANNOT_INVADE)
        .findFirst();
  }

  /** Empty where R0 is undefined, or the equilibria are not known. */
  public static Optional<Regime> of(ReproductionNumber r0, Equilibria equilibria) {
    if (equilibria.list().stream()
        .anyMatch(
            each ->
                each.kind() == Equilibrium.Kind.ENDEMIC && each.stability() == Stability.UNKNOWN)) {
      return of(r0);
    }
    boolean endemic =
        equilibria.list().stream().anyMatch(each -> each.kind() == Equilibrium.Kind.ENDEMIC);
    boolean settles =
        equilibria.list().stream()
            .anyMatch(
                each ->
                    each.kind() == Equilibrium.Kind.ENDEMIC
                        && each.stability() != Stability.UNSTABLE);
    return r0.number().stream()
        .filter(value -> equilibria.searched())
        .mapToObj(
            value ->
                value > 1 + 1e-12
                    ? (settles ? ENDEMIC : endemic ? UNSETTLED : OUTBREAK)
                    : (settles ? BISTABLE : endemic ? THRESHOLD : DIES_OUT))
        .findFirst();
  }

  public String meaning() {
    return meaning;
  }
}
