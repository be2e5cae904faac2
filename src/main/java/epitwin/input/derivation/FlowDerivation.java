package epitwin.input.derivation;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.model.Flow;
import epitwin.model.TimeTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Turns differential equations into flows whose net is those equations for all parameter values.
 */
public final class FlowDerivation {
  /** Births, then moves by source and target, then deaths. */
  private static final Comparator<Transfer> ORDER =
      Comparator.comparing((Transfer each) -> each.to() == Flow.OUTSIDE)
          .thenComparingInt(Transfer::from)
          .thenComparingInt(Transfer::to);

  private FlowDerivation() {}

  /**
   * Derives the flows.
   *
   * @param equations each compartment's rate of change, in the order of the compartments
   * @param definitions each uses only those before it
   * @param parameters the present values, which tell a share from a multiple
   * @param tables which may be shares too
   * @throws InputException if no flows fit the equations
   */
  public static Derivation derive(
      List<String> compartments,
      List<Integer> infected,
      List<Formula> equations,
      Map<String, Formula> definitions,
      Map<String, Double> parameters,
      Map<String, TimeTable> tables) {
    Vocabulary names = new Vocabulary(compartments, definitions, parameters, tables);
    Ledger ledger = new Ledger(names, infected, equations);
    Readings readings = new Readings(compartments, equations);
    Map<Transfer, List<Summand>> byEnds = new TreeMap<>(ORDER);
    for (Transfer transfer : new Pairing(names, infected, ledger, readings).transfers()) {
      byEnds.computeIfAbsent(transfer, ends -> new ArrayList<>()).add(transfer.rate());
      if (transfer.from() != Flow.OUTSIDE && !ledger.vanishes(transfer.rate(), transfer.from())) {
        refuseWrongSign(transfer, ledger, compartments, equations.get(transfer.from()).location());
        readings.overdraws(transfer);
      }
    }
    List<Flow> flows = new ArrayList<>();
    Set<String> taken = new HashSet<>(compartments);
    byEnds.forEach(
        (ends, terms) -> {
          Location place =
              equations.get(ends.to() == Flow.OUTSIDE ? ends.from() : ends.to()).location();
          String name = ends.name(compartments);
          if (!taken.add(name)) {
            throw new InputException(
                place,
                "A flow of this equation would be called \""
                    + name
                    + "\", which already names a compartment or another flow. Rename a"
                    + " compartment.");
          }
          Formula rate = Formula.parse(FormulaText.of(Rates.sum(terms)), place);
          flows.add(new Flow(name, ends.from(), ends.to(), rate, null));
        });
    return new Derivation(flows, readings.list());
  }

  /**
   * A term that leaves its own compartment, and is subtracted from another too, should arrive
   * there.
   */
  private static void refuseWrongSign(
      Transfer loss, Ledger ledger, List<String> compartments, Location place) {
    for (Entry other : ledger.losses()) {
      if (loss.to() == Flow.OUTSIDE
          && other.size().powers().equals(loss.rate().powers())
          && other.size().coefficient().equals(loss.rate().coefficient())
          && ledger.vanishes(other.size(), other.compartment())) {
        String name = compartments.get(loss.from());
        String source = compartments.get(other.compartment());
        throw new InputException(
            place,
            Rates.text(loss.rate())
                + " is subtracted from both "
                + source
                + " and "
                + name
                + ", and would drain "
                + name
                + " even when it is empty. If it moves individuals from "
                + source
                + " to "
                + name
                + ", give it a plus sign here. Otherwise write the model as \"flows\".");
      }
    }
  }
}
