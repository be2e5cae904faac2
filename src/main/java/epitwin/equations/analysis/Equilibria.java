package epitwin.equations.analysis;

import epitwin.base.errors.ComputationException;
import epitwin.base.errors.Warnings;
import epitwin.base.numerics.Eigenvalue;
import epitwin.base.numerics.Matrices;
import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.equations.solvers.Ode;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Model;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The non-negative equilibria of a model, by rising prevalence.
 *
 * @param notes what a reader needs to know about the list
 * @param dependOnStart whether another start may have others, as where a total is conserved
 * @param searched false if no search was made or it failed, so that an empty list says nothing
 */
public record Equilibria(
    List<Equilibrium> list, List<String> notes, boolean dependOnStart, boolean searched) {
  /** How many of the slowest turnover times count as the long run. */
  private static final double LONG_RUN = 5000;

  private static final int MOST_FOR_GUESSES = 8;

  /** The same as {@link #find}, but empty and with a warning if the search fails. */
  public static Equilibria attempt(VectorField equations, List<State> starts, Warnings warnings) {
    return warnings
        .attempt("The equilibria are left out.", () -> find(equations, starts))
        .orElse(notSearched("The search for equilibria failed."));
  }

  private static Equilibria notSearched(String reason) {
    return new Equilibria(List.of(), List.of(reason), false, false);
  }

  /** The equilibria that share the conserved totals of the first start. */
  public static Equilibria find(VectorField equations, List<State> starts) {
    if (!TimeDependence.isSteady(equations)) {
      return notSearched("The rates depend on time, so Epitwin does not look for equilibria.");
    }
    if (equations.model().isLarge()) {
      return notSearched(
          "With "
              + Numbers.grouped(equations.model().size())
              + " compartments in strata, the search for equilibria would take too long, so it is"
              + " skipped.");
    }
    VectorField field = Accumulators.leftOut(equations);
    Model model = field.model();
    ConservedTotals totals = ConservedTotals.of(field, starts.get(0));
    List<Integer> tallies = Accumulators.absent(field);
    List<ConservedTotals.Group> conserved =
        totals.groups().stream().filter(group -> !tallies.containsAll(group.members())).toList();
    List<String> notes = new ArrayList<>(ConservedTotals.notes(model, conserved, starts));
    notes.addAll(notesOnScope(model, tallies));
    Optional<double[]> diseaseFree = diseaseFree(field, starts.get(0));
    double size =
        diseaseFree.map(Vectors::largest).filter(largest -> largest > 0).orElse(field.size());
    EquilibriumSearch search = new EquilibriumSearch(field, totals, size);
    diseaseFree.ifPresent(search::add);
    boolean continuum =
        diseaseFree.filter(state -> liesInContinuum(field, totals, state)).isPresent();
    if (continuum) {
      notes.add(
          "Every state without cases is an equilibrium here, so they form a continuum. The table"
              + " shows the one before any outbreak and, if an outbreak can start, the one in which"
              + " it ends.");
      outbreakEnd(field, totals, starts.get(0), diseaseFree.orElseThrow()).ifPresent(search::add);
    }
    search.searchFaces(face -> !continuum || model.infected().stream().anyMatch(face::get));
    if (field.hasJumps()) {
      // An equilibrium on a threshold is too narrow a target for guesses, but the ODE runs into it.
      Stream.concat(starts.stream(), diseaseFree.stream().map(state -> seeded(model, state, 0.2)))
          .forEach(start -> longRun(field, start).ifPresent(search::tryFrom));
      notes.add(
          "One of the rates jumps at a threshold. An equilibrium that lies on the threshold is"
              + " reached in finite time, and so has one huge negative eigenvalue.");
    }
    List<Equilibrium> list = judged(field, totals, search);
    if (!continuum
        && (model.size() > MOST_FOR_GUESSES
            || list.stream().noneMatch(each -> each.stability() == Stability.STABLE))) {
      int known = search.roots().size();
      // Guesses fail in many dimensions, but the dynamics lead to a stable state.
      Stream.concat(
              Stream.of(starts.get(0)),
              diseaseFree.stream().map(state -> seeded(model, state, 0.2)))
          .forEach(search::tryAlong);
      list = search.roots().size() == known ? list : judged(field, totals, search);
    }
    return new Equilibria(list, List.copyOf(notes), continuum || !conserved.isEmpty(), true);
  }

  /** What the search leaves out. */
  private static List<String> notesOnScope(Model model, List<Integer> tallies) {
    List<String> notes = new ArrayList<>();
    if (EquilibriumSearch.takesKindsWhole(model)) {
      notes.add(
          "With this many strata, the search tries each compartment as empty or occupied in all of"
              + " them at once. It can miss an equilibrium with cases in only some strata that are"
              + " cut off from the rest.");
    }
    tallies.stream()
        .map(i -> model.kinds().get(model.kindOf(i)))
        .distinct()
        .forEach(
            kind ->
                notes.add(
                    kind
                        + " only counts arrivals: nobody leaves it and no rate depends on it. It"
                        + " keeps growing while the other compartments are at equilibrium, so it"
                        + " has no value here."));
    return notes;
  }

  private static List<Equilibrium> judged(
      VectorField field, ConservedTotals totals, EquilibriumSearch search) {
    return search.roots().stream()
        .filter(root -> hasValidRates(field, root))
        .sorted(
            Comparator.comparingDouble(field.model()::prevalence)
                .thenComparingDouble(root -> field.model().infected().isEmpty() ? root[0] : 0))
        .map(root -> Equilibrium.at(field, totals, root))
        .toList();
  }

  public Equilibria withNote(String note) {
    return new Equilibria(
        list, Stream.concat(notes.stream(), Stream.of(note)).toList(), dependOnStart, searched);
  }

  public List<Equilibrium> stable() {
    return list.stream().filter(each -> each.stability() == Stability.STABLE).toList();
  }

  static Optional<double[]> diseaseFree(VectorField field, State start) {
    try {
      double[] found = DiseaseFreeState.find(field, start);
      // On a continuum the end depends on the path, which long steps do not keep to.
      boolean byPath =
          field.model().infected().isEmpty()
              && liesInContinuum(field, ConservedTotals.of(field, start), found);
      return (byPath ? longRun(field, start) : Optional.of(found))
          .filter(state -> isAtRest(field, state));
    } catch (UndefinedException e) {
      return Optional.empty();
    }
  }

  private static boolean isAtRest(VectorField field, double[] state) {
    FlowBalance balance = new FlowBalance(field, state);
    return IntStream.range(0, state.length).allMatch(i -> balance.holds(i, 1e-11));
  }

  /** Whether the uninfected compartments have more neutral directions than conserved totals. */
  static boolean liesInContinuum(VectorField field, ConservedTotals totals, double[] state) {
    Model model = field.model();
    List<Integer> uninfected =
        IntStream.range(0, model.size()).filter(i -> !model.isInfected(i)).boxed().toList();
    double[][] jacobian =
        Matrices.select(field.net(field.finiteRateJacobian(0, state)), uninfected);
    double zero = 1e-9 * Equilibrium.slowestTurnover(field, state);
    return Vectors.largest(state) > 0
        && Eigenvalue.of(jacobian).stream().filter(value -> value.modulus() <= zero).count()
            > totals.groups().size();
  }

  private static Optional<double[]> outbreakEnd(
      VectorField field, ConservedTotals totals, State start, double[] diseaseFree) {
    Model model = field.model();
    if (Equilibrium.at(field, totals, diseaseFree).stability() != Stability.UNSTABLE) {
      return Optional.empty();
    }
    return longRun(
            field,
            model.prevalence(start.toArray()) > 0 ? start : seeded(model, diseaseFree, 1e-12))
        .filter(state -> isAtRest(field, state));
  }

  /** The state with a share of each infection's source infected. */
  private static State seeded(Model model, double[] diseaseFree, double share) {
    double[] state = diseaseFree.clone();
    model.flows().stream()
        .filter(flow -> model.isInfection(flow) && !flow.isBirth())
        .forEach(
            flow -> {
              state[flow.to()] += share * state[flow.from()];
              state[flow.from()] *= 1 - share;
            });
    return new State(state);
  }

  /**
   * In ever longer pieces, since following a state that has come to rest is slow and tells nothing.
   */
  private static Optional<double[]> longRun(VectorField field, State start) {
    double slowest = Equilibrium.slowestTurnover(field, start.toArray());
    double[] state = start.toArray();
    double[] end = state;
    try {
      for (double span = LONG_RUN / 128; span < LONG_RUN; span *= 2) {
        double[] before = state;
        state =
            Arrays.copyOf(
                Ode.roughEnd(field, new State(state), span / (slowest > 0 ? slowest : 1)),
                state.length);
        end =
            Arrays.stream(state)
                .map(amount -> amount < 1e-14 * field.size() ? 0 : amount)
                .toArray();
        if (field.model().prevalence(end) == 0
            && field.model().prevalence(state) < field.model().prevalence(before)
            && isAtRest(field, end)
            && liesInContinuum(field, ConservedTotals.of(field, start), end)) {
          break;
        }
      }
      return Optional.of(end);
    } catch (ComputationException e) {
      return Optional.empty();
    }
  }

  private static boolean hasValidRates(VectorField field, double[] state) {
    double[] rates = field.rates(0, state);
    FlowBalance balance = new FlowBalance(field, state);
    return Arrays.stream(rates)
        .allMatch(
            rate ->
                rate >= 0
                    || IntStream.range(0, state.length)
                        .anyMatch(i -> -rate <= 1e-9 * balance.gross(i)));
  }
}
