package epitwin.input.derivation;

import epitwin.model.Flow;
import java.util.List;
import java.util.Optional;

/** Finds removals that look like infections, which are more often a slip in one of two terms. */
record LostInfections(Vocabulary names, List<Integer> infected, List<Transfer> transfers) {
  /** Notes those among the losses of which nothing was paired. */
  void note(List<Entry> losses, Readings readings) {
    for (Entry loss : losses) {
      int source = loss.compartment();
      if (infected.contains(source)
          || !transfers.contains(new Transfer(source, Flow.OUTSIDE, loss.size()))
          || !isContact(loss.size(), source)) {
        continue;
      }
      Optional<Transfer> similar =
          transfers.stream()
              .filter(gain -> gain.from() == Flow.OUTSIDE && infected.contains(gain.to()))
              .filter(gain -> isContact(gain.rate(), source))
              .findFirst();
      if (similar.isPresent()) {
        readings.unequalInfection(loss, similar.get());
      } else if (!infectsOtherwise(loss) && !isCrowding(loss)) {
        readings.lostInfection(loss);
      }
    }
  }

  /** Whether it grows both with the source and, through another factor, with the infected. */
  private boolean isContact(Summand rate, int source) {
    Summand above = rate.only(factor -> rate.powers().getOrDefault(factor, 0) > 0);
    return above.has(factor -> factor.usesOnly(source))
        && above.has(factor -> !factor.uses(source) && infected.stream().anyMatch(factor::uses));
  }

  /** As where the source has a true infection too, or is used up by the infection of others. */
  private boolean infectsOtherwise(Entry loss) {
    return transfers.stream()
        .anyMatch(
            other ->
                other.to() != Flow.OUTSIDE
                    && infected.contains(other.to())
                    && isContact(other.rate(), loss.compartment()));
  }

  /** In r*S*(S + I)/K, the term in S*I has a fellow in S*S. */
  private boolean isCrowding(Entry loss) {
    int source = loss.compartment();
    return transfers.stream()
        .filter(other -> other.from() == source && other.to() == Flow.OUTSIDE)
        .map(other -> other.rate().over(loss.size()))
        .anyMatch(
            ratio ->
                ratio.has(factor -> names.isCompartment(factor) && factor.uses(source))
                    && !ratio.has(factor -> !factor.usesState()));
  }
}
