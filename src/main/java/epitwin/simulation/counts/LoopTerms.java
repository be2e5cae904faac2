package epitwin.simulation.counts;

import epitwin.base.expression.Term;
import epitwin.model.Kinetics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a generated loop computes at each event. Where rates depend on time, each flow has its sure
 * rate, and one more candidate after the flows has all that is in doubt.
 */
final class LoopTerms {
  private static final int MOST_TERMS = 600;

  /**
   * The loop computes every rate at every event, so thinning with shared sums soon overtakes it.
   */
  private static final int MOST_STRATIFIED_FLOWS = 8;

  private final CountRates rates;
  private final Optional<TimedParts> timed;
  private final List<Term> signed = new ArrayList<>();
  private final List<Term> sums = new ArrayList<>();
  private final List<Integer> changingSlots;
  private final List<Term> perEvent;
  private final List<Term> coefficients;

  /**
   * Empty if the rates are too many, or depend on time in a way that only {@link Thinning} can
   * follow.
   */
  static Optional<LoopTerms> of(Kinetics kinetics) {
    boolean stratified = kinetics.model().strata().count() > 1;
    if (kinetics.model().flows().size() > (stratified ? MOST_STRATIFIED_FLOWS : MOST_TERMS)
        || (stratified && kinetics.dependsOnTime())) {
      return Optional.empty();
    }
    CountRates rates = new CountRates(kinetics);
    Optional<TimedParts> timed =
        kinetics.dependsOnTime() ? TimedParts.of(rates, kinetics) : Optional.empty();
    return kinetics.dependsOnTime() && timed.isEmpty()
        ? Optional.empty()
        : Optional.of(new LoopTerms(rates, timed, kinetics.model().size()))
            .filter(terms -> terms.size() <= MOST_TERMS);
  }

  private LoopTerms(CountRates rates, Optional<TimedParts> timed, int compartments) {
    this.rates = rates;
    this.timed = timed;
    changingSlots =
        IntStream.rangeClosed(0, compartments)
            .filter(slot -> rates.varies(rates.count(slot)))
            .boxed()
            .toList();
    List<Term> candidates = new ArrayList<>(timed.map(TimedParts::sureRates).orElse(rates.rates()));
    signed.addAll(candidates);
    timed
        .map(TimedParts::doubts)
        .ifPresent(
            doubts -> {
              signed.addAll(doubts);
              candidates.add(
                  doubts.stream().reduce(rates.count(0).circuit().constant(0), Term::plus));
            });
    for (Term rate : candidates) {
      sums.add(sums.isEmpty() ? rate : sums.get(sums.size() - 1).plus(rate));
    }
    List<Term> roots = Stream.concat(signed.stream(), sums.stream()).toList();
    perEvent =
        Term.inOrder(roots).stream().filter(term -> !term.isInput() && rates.varies(term)).toList();
    coefficients =
        Stream.concat(roots.stream(), perEvent.stream().flatMap(term -> term.arguments().stream()))
            .distinct()
            .filter(term -> !term.isConstant() && !rates.varies(term))
            .toList();
  }

  Optional<TimedParts> timed() {
    return timed;
  }

  /** The number of flows, which is also the index of a doubtful candidate. */
  int flows() {
    return rates.rates().size();
  }

  /** The terms that must not be negative. */
  List<Term> signed() {
    return signed;
  }

  /** The candidates' rates, added up one by one. */
  List<Term> sums() {
    return sums;
  }

  Term total() {
    return sums.get(sums.size() - 1);
  }

  /** The slots of the counts that any flow changes. */
  List<Integer> changingSlots() {
    return changingSlots;
  }

  Term count(int slot) {
    return rates.count(slot);
  }

  /** What each candidate adds to a slot. */
  double[] changes(int slot) {
    return Arrays.copyOf(rates.changes(slot), sums.size());
  }

  /** The terms to compute at each event, each after its arguments. */
  List<Term> perEvent() {
    return perEvent;
  }

  /** The terms whose values a loop expects in {@link LoopState#coefficients}. */
  List<Term> coefficients() {
    return coefficients;
  }

  /** About how many operations an event takes. */
  int size() {
    return perEvent.size() + sums.size();
  }
}
