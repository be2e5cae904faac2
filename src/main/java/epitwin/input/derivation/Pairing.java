package epitwin.input.derivation;

import epitwin.model.Flow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Decides which losses feed which gains, from the surest evidence to the weakest. */
final class Pairing {
  /** Every subset of so many terms is tried against the term that they may add up to. */
  private static final int MOST_PARTS = 12;

  private final Vocabulary names;
  private final List<Integer> infected;
  private final Ledger ledger;
  private final Readings readings;
  private final Probe generic;
  private final List<Entry> gains;
  private final List<Entry> losses;
  private final Set<Integer> deadEnds = new HashSet<>();
  private final List<Transfer> transfers = new ArrayList<>();

  Pairing(Vocabulary names, List<Integer> infected, Ledger ledger, Readings readings) {
    this.names = names;
    this.infected = infected;
    this.ledger = ledger;
    this.readings = readings;
    generic = Probe.generic(names, 1, Flow.OUTSIDE);
    gains = ledger.gains();
    // Where a cell and a virus are both used up, it is the cell that becomes infected.
    losses =
        ledger.losses().stream()
            .sorted(
                Comparator.comparing((Entry loss) -> !vanishes(loss))
                    .thenComparing(loss -> infected.contains(loss.compartment())))
            .toList();
    gains.forEach(gain -> deadEnds.add(gain.compartment()));
    losses.forEach(loss -> deadEnds.remove(loss.compartment()));
    deadEnds.removeAll(infected);
  }

  /** Pairs the terms. Call it once. */
  List<Transfer> transfers() {
    setBirthsAside();
    reduceBirths();
    losses.forEach(loss -> pairWhole(loss, gains, true));
    gains.forEach(gain -> pairWhole(gain, losses, false));
    pairShares();
    noteOutgrownShares();
    open(gains)
        .forEach(
            gain -> transfers.add(new Transfer(Flow.OUTSIDE, gain.compartment(), gain.size())));
    for (Entry loss : losses) {
      loss.rest(names)
          .ifPresent(rest -> transfers.add(new Transfer(loss.compartment(), Flow.OUTSIDE, rest)));
    }
    noteRivals();
    new LostInfections(names, infected, transfers).note(losses, readings);
    return transfers;
  }

  private boolean vanishes(Entry loss) {
    return ledger.vanishes(loss.size(), loss.compartment());
  }

  private static List<Entry> open(List<Entry> entries) {
    return entries.stream().filter(Entry::isOpen).toList();
  }

  /** Nobody moves from S to S, so mu*S in the equation of S shows that mu is a birth rate. */
  private void setBirthsAside() {
    List<Entry> parents =
        gains.stream()
            .filter(gain -> !infected.contains(gain.compartment()) && names.isPerHead(gain.size()))
            .filter(gain -> gain.size().has(factor -> factor.uses(gain.compartment())))
            .toList();
    for (Entry gain : gains) {
      if (names.isPerHead(gain.size())
          && parents.stream().anyMatch(parent -> sameBirthRate(gain, parent))) {
        gain.spend();
        transfers.add(new Transfer(Flow.OUTSIDE, gain.compartment(), gain.size()));
      }
    }
  }

  private static boolean sameBirthRate(Entry gain, Entry parent) {
    Summand rate = parent.size().only(factor -> !factor.usesState() && !factor.isBracket());
    return rate.powers().isEmpty()
        ? gain.compartment() == parent.compartment()
            && gain.size().over(parent.size()).coefficient().equals(Fraction.ONE)
            && gain.size().powers().size() == parent.size().powers().size()
        : gain.size().isMultipleOf(rate);
  }

  /** In b*N - p*b*I, the newborn who are infected never were susceptible. */
  private void reduceBirths() {
    for (Entry loss : losses) {
      if (!vanishes(loss) && loss.size().has(Factor::usesState)) {
        gains.stream()
            .filter(
                gain ->
                    gain.compartment() == loss.compartment()
                        && isBirthsBehind(gain.size(), loss.size()))
            .findFirst()
            .ifPresent(
                gain -> {
                  loss.spend();
                  if (gain.isOpen()) {
                    gain.spend();
                    transfers.add(new Transfer(Flow.OUTSIDE, gain.compartment(), gain.size()));
                  }
                  transfers.add(
                      new Transfer(Flow.OUTSIDE, gain.compartment(), loss.size().negated()));
                  bearElsewhere(loss.size());
                });
      }
    }
  }

  private void bearElsewhere(Summand births) {
    for (Entry gain : open(gains)) {
      if (gain.size().powers().equals(births.powers())) {
        gain.spend();
        transfers.add(new Transfer(Flow.OUTSIDE, gain.compartment(), gain.size()));
      }
    }
  }

  private boolean isBirthsBehind(Summand gain, Summand loss) {
    Summand rate = gain.only(factor -> !factor.usesState());
    return !rate.powers().isEmpty() && !gain.has(names::isCompartment) && loss.isMultipleOf(rate);
  }

  /** Pairs a term with those on the other side that add up to it for all values, if any do. */
  private void pairWhole(Entry whole, List<Entry> others, boolean isLoss) {
    if (!whole.isOpen()) {
      return;
    }
    Summand core = whole.size().only(factor -> !factor.isBracket());
    List<Entry> candidates =
        others.stream()
            .filter(other -> other.isOpen() && other.compartment() != whole.compartment())
            .filter(other -> other.size().isMultipleOf(core))
            .sorted(
                Comparator.comparingInt(other -> other.size().over(whole.size()).powers().size()))
            .limit(MOST_PARTS)
            .toList();
    for (Entry part : partition(whole.size(), candidates)) {
      whole.spend();
      part.spend();
      transfers.add(
          isLoss
              ? new Transfer(whole.compartment(), part.compartment(), part.size())
              : new Transfer(part.compartment(), whole.compartment(), part.size()));
    }
  }

  /** A tally has no losses and is usually written last, so other compartments are preferred. */
  private List<Entry> partition(Summand whole, List<Entry> candidates) {
    double target = generic.value(whole);
    double[] sizes = candidates.stream().mapToDouble(each -> generic.value(each.size())).toArray();
    List<List<Entry>> near = new ArrayList<>();
    for (long subset = 1; subset < 1L << sizes.length; subset++) {
      BitSet chosen = BitSet.valueOf(new long[] {subset});
      double gap = Math.abs(chosen.stream().mapToDouble(i -> sizes[i]).sum() - target);
      if (Double.isNaN(gap) || gap <= 1e-9 * Math.abs(target)) {
        near.add(chosen.stream().mapToObj(candidates::get).toList());
      }
    }
    return near.stream()
        .sorted(
            Comparator.comparing(
                    (List<Entry> parts) ->
                        parts.stream().allMatch(part -> deadEnds.contains(part.compartment())))
                .thenComparingInt(
                    parts -> parts.stream().mapToInt(Entry::compartment).max().orElseThrow()))
        .filter(
            parts ->
                Polynomial.cancels(
                    Stream.concat(Stream.of(whole.negated()), parts.stream().map(Entry::size))
                        .toList()))
        .findFirst()
        .orElse(List.of());
  }

  private void pairShares() {
    for (Entry gain : open(gains)) {
      for (Entry loss : open(losses)) {
        if (loss.compartment() != gain.compartment()
            && vanishes(loss)
            && loss.take(gain.size(), ledger.course())) {
          gain.spend();
          transfers.add(new Transfer(loss.compartment(), gain.compartment(), gain.size()));
          // Nobody writes 1 - p for anything but a share.
          if (!gain.size().over(loss.size()).has(Factor::isBracket)) {
            readings.share(gain, loss);
          }
          break;
        }
      }
    }
  }

  private void noteOutgrownShares() {
    for (Entry gain : open(gains)) {
      open(losses).stream()
          .filter(loss -> loss.compartment() != gain.compartment() && vanishes(loss))
          .filter(loss -> loss.fitsAtTimes(gain.size(), ledger.course()))
          .findFirst()
          .ifPresent(loss -> readings.outgrownShare(gain, loss));
    }
  }

  /** Notes each term that was left unpaired although the other side has one just like it. */
  private void noteRivals() {
    for (Entry gain : gains) {
      for (Entry loss : losses) {
        if (gain.compartment() == loss.compartment()
            || !gain.size().powers().equals(loss.size().powers())
            || !gain.size().coefficient().equals(loss.size().coefficient())
            || !vanishes(loss)) {
          continue;
        }
        boolean born =
            transfers.contains(new Transfer(Flow.OUTSIDE, gain.compartment(), gain.size()));
        boolean dies =
            transfers.contains(new Transfer(loss.compartment(), Flow.OUTSIDE, loss.size()));
        // Births beside deaths at the same rate are the convention, and leave no doubt.
        if (born && !dies) {
          readings.secondGain(gain, loss.compartment());
        } else if (dies && !born) {
          readings.secondLoss(loss, gain.compartment());
        }
      }
    }
  }
}
