package epitwin.simulation.counts;

import static java.util.Objects.requireNonNull;

import epitwin.base.expression.Term;
import epitwin.model.Kinetics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rates that depend on time, as sums of parts. Each part is a factor of time alone, times an amount
 * of the counts alone. With bounds on the factors, a rate splits into a sure part and a doubtful
 * rest, and time appears in neither.
 */
final class TimedParts {
  private static final int MOST_PARTS_OF_A_RATE = 8;

  record Part(Term factor, Term amount) {}

  private final CountRates rates;
  private final Kinetics kinetics;
  private final Term one;
  private final List<Part> parts = new ArrayList<>();
  private final List<Integer> flows = new ArrayList<>();

  private TimedParts(CountRates rates, Kinetics kinetics) {
    this.rates = rates;
    this.kinetics = kinetics;
    one = kinetics.circuit().constant(1);
  }

  /** Empty if time and the counts are entangled in some rate, as in {@code min(I, t)}. */
  static Optional<TimedParts> of(CountRates rates, Kinetics kinetics) {
    TimedParts split = new TimedParts(rates, kinetics);
    List<List<Part>> all = Term.fold(rates.rates(), split::parts);
    for (int flow = 0; flow < all.size(); flow++) {
      split.parts.addAll(all.get(flow));
      split.flows.addAll(Collections.nCopies(all.get(flow).size(), flow));
    }
    return all.stream().anyMatch(List::isEmpty) ? Optional.empty() : Optional.of(split);
  }

  private boolean isTimed(Term term) {
    return term.uses(input -> input == kinetics.timeInput());
  }

  /** None if the term has no such form. */
  private List<Part> parts(Term term, List<List<Part>> below) {
    if (!rates.varies(term)) {
      return List.of(new Part(term, one));
    } else if (!isTimed(term)) {
      return List.of(new Part(one, term));
    } else if (below.stream().anyMatch(List::isEmpty)) {
      return List.of();
    }
    List<Part> left = below.get(0);
    List<Part> right = below.get(below.size() - 1);
    Stream<Part> found =
        switch (requireNonNull(term.operator())) {
          case ADD -> Stream.concat(left.stream(), right.stream());
          case MULTIPLY ->
              left.stream()
                  .flatMap(
                      a ->
                          right.stream()
                              .map(
                                  b ->
                                      new Part(
                                          a.factor().times(b.factor()),
                                          a.amount().times(b.amount()))));
          case DIVIDE ->
              right.size() > 1
                  ? Stream.empty()
                  : left.stream()
                      .map(
                          a ->
                              new Part(
                                  a.factor().over(right.get(0).factor()),
                                  a.amount().over(right.get(0).amount())));
          default -> Stream.empty();
        };
    List<Part> list = found.toList();
    return list.size() > MOST_PARTS_OF_A_RATE ? List.of() : list;
  }

  List<Part> parts() {
    return parts;
  }

  int flowOf(int part) {
    return flows.get(part);
  }

  /**
   * The input of a factor's lower bound. The next input is how far the upper bound lies above it.
   */
  int lowInput(int part) {
    return kinetics.solverInput() + 2 + 2 * part;
  }

  /** Each flow's sure rate. */
  List<Term> sureRates() {
    List<Term> sure =
        new ArrayList<>(Collections.nCopies(rates.rates().size(), kinetics.circuit().constant(0)));
    for (int k = 0; k < parts.size(); k++) {
      Term factor =
          isTimed(parts.get(k).factor())
              ? kinetics.circuit().input(lowInput(k))
              : parts.get(k).factor();
      sure.set(flowOf(k), sure.get(flowOf(k)).plus(factor.times(parts.get(k).amount())));
    }
    return sure;
  }

  /** The doubtful rest of each part that has one. */
  List<Term> doubts() {
    return IntStream.range(0, parts.size())
        .filter(k -> isTimed(parts.get(k).factor()))
        .mapToObj(k -> kinetics.circuit().input(lowInput(k) + 1).times(parts.get(k).amount()))
        .toList();
  }
}
