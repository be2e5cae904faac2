package epitwin.equations.analysis;

import java.util.Optional;

/** What R0 and the equilibria together say of the disease's future. */
public enum Regime {
  DIES_OUT("No endemic state was found, so the disease is expected to die out."),
  BISTABLE(
      "R0 < 1 is not enough to end the disease here. A few cases die out, but a large outbreak"
          + " settles at the stable endemic state."),
  THRESHOLD(
      "A few cases die out, but there is an endemic state. Beyond it a large outbreak can persist"
          + " or cycle, so R0 < 1 may not be enough to end the disease."),
  ENDEMIC("A few cases can spread, and the disease can settle at the stable endemic state."),
  UNSETTLED("A few cases can spread, but no endemic state is stable, so expect cycles."),
  OUTBREAK("A few cases can start an outbreak, but no endemic equilibrium was found.");

  private final String meaning;

  Regime(String meaning) {
    this.meaning = meaning;
  }

  /** Empty where R0 is undefined, or the equilibria are not known. */
  public static Optional<Regime> of(ReproductionNumber r0, Equilibria equilibria) {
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
