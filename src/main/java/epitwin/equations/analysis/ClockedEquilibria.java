package epitwin.equations.analysis;

import epitwin.base.numerics.Eigenvalue;
import epitwin.base.numerics.Matrices;
import epitwin.equations.solvers.VectorField;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The equilibria of the renewal equations, and their stability. */
final class ClockedEquilibria {
  /**
   * An eigenvalue is shown if two meshes agree on it this well, and so it is no artefact of one.
   */
  private static final double AGREEMENT = 1e-4;

  private static final double MARGIN = 1e-7;
  private static final int MOST_SHOWN = 6;
  private static final String CONTINUUM =
      "Every state without cases is an equilibrium here, so they form a continuum.";

  /**
   * A clock moves the waves of the equivalent ODE, but not past this multiple of their frequency.
   */
  private static final double HEADROOM = 1.5;

  private final ClockedModel clocked;
  private final State start;
  private final List<ClockedModel.Rest> rests = new ArrayList<>();
  private boolean lost;

  private ClockedEquilibria(ClockedModel clocked, State start) {
    this.clocked = clocked;
    this.start = start;
  }

  /**
   * Searches the ODEs whose rates act as the clocks do without the disease and at each of the plain
   * ODE's endemic states, and settles what it finds.
   */
  static Equilibria find(ClockedModel clocked, List<State> starts, Equilibria plain) {
    ClockedEquilibria search = new ClockedEquilibria(clocked, starts.get(0));
    Optional<ClockedModel.Rest> diseaseFree = search.diseaseFree();
    ClockedModel.Rest first =
        diseaseFree.orElseGet(
            () -> new ClockedModel.Rest(clocked.plain(), starts.get(0).toArray()));
    VectorField field = clocked.withRates(clocked.equivalentRates(first));
    Equilibria found = Equilibria.find(field, starts);
    boolean continuum =
        diseaseFree
            .filter(
                rest ->
                    Equilibria.liesInContinuum(
                        field,
                        ConservedTotals.of(Accumulators.leftOut(field), search.start),
                        rest.state()))
            .isPresent();
    diseaseFree.ifPresent(search.rests::add);
    // Where an outbreak ends on a continuum depends on its course, which no equivalent ODE has.
    found.list().stream()
        .filter(each -> !continuum || each.kind() == Equilibrium.Kind.ENDEMIC)
        .forEach(each -> search.lost |= !search.settle(field, each));
    plain.list().stream()
        .filter(each -> each.kind() == Equilibrium.Kind.ENDEMIC)
        .forEach(each -> search.settle(clocked.plain(), each));
    List<Equilibrium> list =
        search.rests.stream()
            .sorted(Comparator.comparingDouble(rest -> clocked.model().prevalence(rest.state())))
            .map(search::judged)
            .toList();
    List<String> notes = new ArrayList<>(found.notes());
    notes.replaceAll(
        note ->
            note.startsWith(CONTINUUM)
                ? CONTINUUM + " The table shows the one before any outbreak."
                : note);
    if (list.stream().anyMatch(each -> each.stability() == Stability.UNKNOWN)) {
      notes.add(
          "A stability is unknown where a rate has an infinite slope, or where "
              + AgeJacobian.MOST_VARIABLES
              + " variables cannot resolve the clocks.");
    }
    if (search.lost) {
      notes.add(
          "The search for an equilibrium with the clocks did not settle, so one may be missing.");
    }
    return new Equilibria(list, List.copyOf(notes), found.dependOnStart(), !search.lost);
  }

  private Optional<ClockedModel.Rest> diseaseFree() {
    return clocked.settle(
        new ClockedModel.Rest(clocked.plain(), DiseaseFreeState.cured(clocked.model(), start)),
        guess -> Equilibria.diseaseFree(Accumulators.leftOut(guess.equivalent()), start));
  }

  /**
   * Keeps the equilibrium with clocks that lies near one of an ODE, and says whether there is one.
   */
  private boolean settle(VectorField ode, Equilibrium near) {
    if (isKnown(near.amounts())) {
      return true;
    }
    Optional<ClockedModel.Rest> rest =
        clocked.settle(
            new ClockedModel.Rest(ode, near.amounts()),
            guess -> {
              VectorField field = Accumulators.leftOut(guess.equivalent());
              return new InvariantSubspace(
                      field,
                      ConservedTotals.of(field, start),
                      InvariantSubspace.occupied(guess.state(), 0))
                  .root(guess.state());
            });
    rest.filter(found -> !isKnown(found.state())).ifPresent(rests::add);
    return rest.isPresent();
  }

  private boolean isKnown(double[] state) {
    VectorField field = Accumulators.leftOut(clocked.plain());
    return rests.stream()
        .anyMatch(
            known ->
                EquilibriumSearch.isSame(
                    Accumulators.with(0, field, known.state()).toArray(),
                    Accumulators.with(0, field, state).toArray()));
  }

  private Equilibrium judged(ClockedModel.Rest given) {
    VectorField field = Accumulators.leftOut(given.equivalent());
    ClockedModel.Rest rest = new ClockedModel.Rest(field, given.state());
    ConservedTotals totals = ConservedTotals.of(field, start);
    Equilibrium ode = Equilibrium.at(field, totals, rest.state());
    double frequency =
        HEADROOM
            * ode.eigenvalues().stream().mapToDouble(value -> Math.abs(value.im())).max().orElse(0);
    Optional<List<Eigenvalue>> fine =
        spectrum(rest, totals, new AgeMesh.Resolution(11, 1e-11, frequency));
    if (fine.isEmpty()) {
      boolean invaded =
          ode.kind() == Equilibrium.Kind.DISEASE_FREE && ClockedReproduction.invades(clocked, rest);
      return new Equilibrium(
          ode.kind(),
          ode.state(),
          invaded ? Stability.UNSTABLE : Stability.UNKNOWN,
          List.of(),
          ode.residual());
    }
    List<Eigenvalue> coarse =
        spectrum(rest, totals, new AgeMesh.Resolution(8, 1e-8, frequency)).orElseThrow();
    double margin = MARGIN * Equilibrium.slowestTurnover(field, rest.state());
    List<Eigenvalue> roots =
        fine.get().stream()
            .filter(
                value ->
                    coarse.stream()
                        .anyMatch(
                            other ->
                                StrictMath.hypot(value.re() - other.re(), value.im() - other.im())
                                    <= margin + AGREEMENT * value.modulus()))
            .map(value -> value.modulus() <= margin ? new Eigenvalue(0, 0) : value)
            .toList();
    double leading =
        Stream.concat(fine.get().stream(), coarse.stream())
            .mapToDouble(Eigenvalue::re)
            .max()
            .orElse(0);
    Stability stability =
        roots.stream().anyMatch(root -> root.re() > margin) || bothGrow(fine.get(), coarse, margin)
            ? Stability.UNSTABLE
            : leading < -margin
                ? Stability.STABLE
                : leading <= margin ? Stability.MARGINAL : Stability.UNKNOWN;
    // A pair of conjugates stays together.
    int shown =
        roots.size() > MOST_SHOWN && roots.get(MOST_SHOWN - 1).im() > 0
            ? MOST_SHOWN + 1
            : MOST_SHOWN;
    return new Equilibrium(
        ode.kind(), ode.state(), stability, roots.stream().limit(shown).toList(), ode.residual());
  }

  private static boolean bothGrow(List<Eigenvalue> fine, List<Eigenvalue> coarse, double margin) {
    return Stream.of(fine, coarse)
        .allMatch(values -> values.stream().anyMatch(value -> value.re() > margin));
  }

  /** Without the zero that each conserved total adds. */
  private Optional<List<Eigenvalue>> spectrum(
      ClockedModel.Rest rest, ConservedTotals totals, AgeMesh.Resolution resolution) {
    return AgeJacobian.at(clocked, rest, resolution)
        .filter(Matrices::isFinite)
        .map(
            jacobian -> {
              List<Eigenvalue> values = new ArrayList<>(Eigenvalue.of(jacobian));
              totals
                  .groups()
                  .forEach(
                      group ->
                          values.remove(
                              Collections.min(
                                  values, Comparator.comparingDouble(Eigenvalue::modulus))));
              return values;
            });
  }
}
