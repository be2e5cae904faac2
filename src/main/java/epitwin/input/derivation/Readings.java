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
