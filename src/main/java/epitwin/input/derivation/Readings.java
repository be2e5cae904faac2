package epitwin.input.derivation;

import epitwin.base.expression.Formula;
import epitwin.model.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sentences that say which of two sets of flows was taken, and how to write the other. */
final class Readings {
  private final List<String> compartments;
  private final List<Formula> equations;
  private final List<String> sentences = new ArrayList<>();

  Readings(List<String> compartments, List<Formula> equations) {
    this.compartments = compartments;
    this.equations = equations;
  }

  List<String> list() {
    return sentences.stream().distinct().toList();
  }

  /** A gain that could have been fed by a loss which went to others. */
  void secondGain(Entry gain, int source) {
    add(
        gain.compartment(),
        gain(gain)
            + " was read as new arrivals, since those who leave "
            + name(source)
            + " at this rate already go elsewhere. To send them to "
            + name(gain.compartment())
            + " instead",
        new Transfer(source, gain.compartment(), gain.size()));
  }

  /** A loss that could have fed a gain which others fed. */
  void secondLoss(Entry loss, int target) {
    add(
        loss.compartment(),
        "The loss "
            + Rates.text(loss.size())
            + " of "
            + name(loss.compartment())
            + " was read as a removal, since those who enter "
            + name(target)
            + " at this rate already come from elsewhere. To take them from "
            + name(loss.compartment())
            + " instead",
        new Transfer(loss.compartment(), target, loss.size()));
  }

  void share(Entry gain, Entry loss) {
    add(
        gain.compartment(),
        gain(gain)
            + " was read as a share of the "
            + Rates.text(loss.size())
            + " who leave "
            + name(loss.compartment())
            + ", so it must never exceed that. If nobody moves from one to the other",
        new Transfer(Flow.OUTSIDE, gain.compartment(), gain.size()),
        new Transfer(loss.compartment(), Flow.OUTSIDE, loss.size()));
  }

  /** A gain that would be a share of a loss, if it did not exceed it at some times. */
  void outgrownShare(Entry gain, Entry loss) {
    add(
        gain.compartment(),
        gain(gain)
            + " was read as new arrivals, since at some times it exceeds what is left of the "
            + Rates.text(loss.size())
            + " who leave "
            + name(loss.compartment())
            + ". If it is a share of them, keep it at most 1 with min(..., 1). Or",
        new Transfer(loss.compartment(), gain.compartment(), gain.size()));
  }

  void unequalInfection(Entry loss, Transfer gain) {
    sentences.add(
        likeInfection(loss)
            + ", but "
            + name(gain.to())
            + " gains "
            + Rates.text(gain.rate())
            + ", which differs. They were read as a removal and as new arrivals. If they are one"
            + " infection, write the same term in both equations. Otherwise write the model as"
            + " \"flows\".");
  }

  void lostInfection(Entry loss) {
    sentences.add(
        likeInfection(loss)
            + ", but no equation gains it, so it was read as a removal. If it is an infection, add"
            + " it to the equation of those infected. Otherwise write the model as \"flows\".");
  }

  private String likeInfection(Entry loss) {
    return equations.get(loss.compartment()).location()
        + ": The loss "
        + Rates.text(loss.size())
        + " of "
        + name(loss.compartment())
        + " looks like an infection";
  }

  void overdraws(Transfer transfer) {
    String source = name(transfer.from());
    sentences.add(
        equations.get(transfer.from()).location()
            + ": The loss "
            + Rates.text(transfer.rate())
            + " of "
            + source
            + " is not 0 when "
            + source
            + " is empty. It was read as "
            + transfer.line(compartments)
            + ", which stops then, whereas the equation would make "
            + source
            + " negative. Check its sign, and whether it lacks the factor "
            + source
            + ".");
  }

  private String gain(Entry gain) {
    return "The gain " + Rates.text(gain.size()) + " of " + name(gain.compartment());
  }

  private String name(int compartment) {
    return compartments.get(compartment);
  }

  private void add(int compartment, String taken, Transfer... other) {
    sentences.add(
        equations.get(compartment).location()
            + ": "
            + taken
            + ", write the model as \"flows\", with "
            + Stream.of(other)
                .map(each -> each.line(compartments))
                .collect(Collectors.joining(" and "))
            + ".");
  }
}
