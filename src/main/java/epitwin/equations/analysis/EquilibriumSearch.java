package epitwin.equations.analysis;

import epitwin.equations.solvers.BackwardEuler;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Model;
import epitwin.model.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Looks for equilibria in every invariant subspace, from many guesses in each. A face is such a
 * subspace, as the set of its occupied compartments.
 */
final class EquilibriumSearch {
  private static final int MOST_FACES = 256;

  /** Each face costs the cube of its size, so with more compartments than this fewer are tried. */
  private static final int MOST_FOR_ALL_FACES = 60;

  private static final int MOST_FOR_FACES_BY_STRATUM = 16;
  private static final int MOST_GUESSES = 96;
  private static final int FEWEST_GUESSES = 8;
  private static final double SAME_ROOT = 1e-6;
  private static final double VANISHING = 1e-6;
  private static final double LOST = 1e-30;
  private static final int ROUGH_STEPS = 40;

  private final VectorField field;
  private final ConservedTotals totals;
  private final double size;
  private final int n;
  private final ProbeStates probes;
  private final List<double[]> roots = new ArrayList<>();
  private final Set<BitSet> degenerateFaces = new HashSet<>();

  /** A search among populations of about {@code size}. */
  EquilibriumSearch(VectorField field, ConservedTotals totals, double size) {
    this.field = field;
    this.totals = totals;
    this.size = size;
    this.n = field.model().size();
    this.probes = new ProbeStates(n);
  }

  /**
   * Whether a face has a kind of compartment in all strata or in none, since there are too many
   * others.
   */
  static boolean takesKindsWhole(Model model) {
    return model.strata().count() > 1 && model.size() > MOST_FOR_FACES_BY_STRATUM;
  }

  List<double[]> roots() {
    return roots;
  }

  /** Keeps a known equilibrium, unless it has been found already. */
  void add(double[] root) {
    if (roots.stream().noneMatch(known -> isSame(known, root))) {
      roots.add(root);
    }
  }

  static boolean isSame(double[] a, double[] b) {
    return IntStream.range(0, a.length)
        .allMatch(i -> Math.abs(a[i] - b[i]) <= SAME_ROOT * Math.max(a[i], b[i]));
  }

  /** Tries one guess, on the face of its occupied compartments. */
  void tryFrom(double[] guess) {
    tryFrom(guess, InvariantSubspace.occupied(guess, 0));
  }

  /** Tries where rough and ever longer steps of backward Euler lead from a start. */
  void tryAlong(State start) {
    double[] state = start.toArray();
    double h = 1 / Math.max(Double.MIN_NORMAL, Equilibrium.slowestTurnover(field, state));
    for (int step = 0, failures = 0; step < ROUGH_STEPS && failures < ROUGH_STEPS / 2; step++) {
      Optional<double[]> next = BackwardEuler.easyStep(field, 0, state, h);
      state = next.orElse(state);
      h *= next.isPresent() ? 1.5 : 0.25;
      failures += next.isPresent() ? 0 : 1;
    }
    tryFrom(Arrays.stream(state).map(amount -> amount < LOST * size ? 0 : amount).toArray());
  }

  private void tryFrom(double[] guess, BitSet occupied) {
    InvariantSubspace face = new InvariantSubspace(field, totals, occupied);
    face.root(guess)
        .filter(root -> roots.stream().noneMatch(known -> isSame(known, root)))
        .ifPresent(
            root -> {
              // A degenerate root near the boundary is the boundary's own equilibrium, met at a
              // threshold.
              // Any other stands for all the equilibria that it is joined to.
              boolean interior = occupied.stream().allMatch(i -> root[i] > VANISHING * size);
              if (!face.isDegenerate(root)
                  || (interior
                      && !degenerateFaces.contains(occupied)
                      && !face.isDriftToInfinity(root)
                      && degenerateFaces.add(occupied))) {
                roots.add(root);
              }
            });
  }

  /** Searches the faces that pass the test. */
  void searchFaces(Predicate<BitSet> wanted) {
    int guesses = Math.max(FEWEST_GUESSES, Math.min(MOST_GUESSES, 40 * MOST_GUESSES / (n * n)));
    for (BitSet face : faces()) {
      for (int i = 0; i < guesses && wanted.test(face); i++) {
        tryFrom(
            switch (i % 4) {
              case 0 -> probes.next(size / 30, size);
              case 1 -> probes.next(size * 1e-4, size);
              case 2 -> probes.next(size * 1e-7, size * 1e3);
              default -> rareInfection();
            },
            face);
      }
    }
  }

  private double[] rareInfection() {
    double[] guess = probes.next(size / 10, size);
    double rarity = probes.next(1e-7, 1e-1)[0];
    field.model().infected().forEach(i -> guess[i] *= rarity);
    return guess;
  }

  /** Sets of compartments that feed no others. Thresholds make that depend on the amounts. */
  private Set<BitSet> faces() {
    double share = Math.min(1, (double) MOST_FOR_ALL_FACES / n);
    int most = (int) Math.ceil(MOST_FACES * share * share);
    int width = takesKindsWhole(field.model()) ? field.model().strata().count() : 1;
    Set<BitSet> faces = new LinkedHashSet<>();
    for (double amount : new double[] {size / n, size * 1e-6, size * 1e3}) {
      List<BitSet> generators =
          IntStream.range(0, Math.min(n / width, most))
              .mapToObj(
                  i -> {
                    BitSet single = new BitSet();
                    single.set(i * width, (i + 1) * width);
                    return closure(single, amount);
                  })
              .toList();
      BitSet everything = new BitSet();
      everything.set(0, n);
      List<BitSet> found = new ArrayList<>(List.of(closure(new BitSet(), amount), everything));
      Set<BitSet> tried = new HashSet<>(found);
      for (int k = 0; k < found.size() && found.size() < most; k++) {
        for (BitSet generator : generators) {
          BitSet union = (BitSet) found.get(k).clone();
          union.or(generator);
          if (tried.add(union)) {
            found.add(closure(union, amount));
          }
        }
      }
      faces.addAll(found);
    }
    return faces;
  }

  private BitSet closure(BitSet seeds, double amount) {
    BitSet face = (BitSet) seeds.clone();
    for (int before = -1; face.cardinality() > before; ) {
      before = face.cardinality();
      FlowBalance balance =
          new FlowBalance(
              field, IntStream.range(0, n).mapToDouble(i -> face.get(i) ? amount : 0).toArray());
      IntStream.range(0, n).filter(i -> balance.inflow(i) > 0).forEach(face::set);
    }
    return face;
  }
}
