package epitwin.input.derivation;

import epitwin.base.errors.InputException;
import epitwin.base.expression.Expression;
import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import epitwin.model.Flow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Each equation as gains and losses, before any are paired with those of another. */
final class Ledger {
  private static final double[] SIZES = {1e-6, 1e-2, 1, 1e2, 1e6};

  private final Vocabulary names;
  private final List<Integer> infected;
  private final List<Formula> equations;
  private final Probe present;
  private final Course course;
  private final List<Probe> probes;
  private final Map<Integer, Probe> emptied = new HashMap<>();
  private final List<Entry> gains = new ArrayList<>();
  private final List<Entry> losses = new ArrayList<>();

  Ledger(Vocabulary names, List<Integer> infected, List<Formula> equations) {
    this.names = names;
    this.infected = infected;
    this.equations = equations;
    present = Probe.present(names);
    course = new Course(names);
    probes =
        Arrays.stream(SIZES).mapToObj(size -> Probe.generic(names, size, Flow.OUTSIDE)).toList();
    Expansion closed = new Expansion(names, course, true);
    Expansion open = new Expansion(names, course, false);
    for (int i = 0; i < equations.size(); i++) {
      List<Summand> terms = new ArrayList<>();
      for (Expression addend : Expansion.addends(equations.get(i).tree())) {
        List<Summand> whole = closed.terms(addend);
        terms.addAll(hidesDeaths(i, whole) ? open.terms(addend) : whole);
      }
      enter(i, terms);
    }
  }

  Course course() {
    return course;
  }

  List<Entry> gains() {
    return gains;
  }

  List<Entry> losses() {
    return losses;
  }

  /** Whether the rate is 0 when the compartment is empty. */
  boolean vanishes(Summand rate, int compartment) {
    double value =
        emptied.computeIfAbsent(compartment, empty -> Probe.generic(names, 1, empty)).value(rate);
    return value == 0 || Double.isNaN(value);
  }

  /**
   * Whether a bracket holds both births and deaths, as in r*S*(1 - S/K) and mu*(N - S). In
   * beta*I*(N - I) it counts the susceptible instead.
   */
  private boolean hidesDeaths(int compartment, List<Summand> terms) {
    for (Summand term : terms) {
      boolean alone =
          !term.has(
              factor -> factor.usesState() && !factor.isBracket() && !factor.usesOnly(compartment));
      boolean grows = term.has(factor -> names.isCompartment(factor) && factor.uses(compartment));
      for (Factor factor : term.powers().keySet()) {
        Polynomial content = factor.content();
        if (alone
            && content != null
            && factor.uses(compartment)
            && isTurnover(compartment, content, grows)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isTurnover(int compartment, Polynomial bracket, boolean grows) {
    List<Summand> terms = bracket.summands();
    List<Summand> taken = terms.stream().filter(term -> !term.isPositive()).toList();
    boolean canBeNegative = probes.stream().anyMatch(probe -> probe.sum(terms) < 0);
    if (infected.contains(compartment)) {
      return canBeNegative
          && taken.stream().anyMatch(term -> term.has(factor -> !factor.usesState()));
    }
    return grows
        ? canBeNegative
        : taken.stream().allMatch(term -> names.isPerHead(term) && vanishes(term, compartment));
  }

  private void enter(int compartment, List<Summand> terms) {
    terms.forEach(term -> checkSign(compartment, term));
    List<Entry> own =
        gathered(terms.stream().filter(Summand::isPositive))
            .map(gain -> new Entry(compartment, gain))
            .toList();
    for (Summand loss :
        gathered(terms.stream().filter(term -> !term.isPositive()).map(Summand::negated))
            .toList()) {
      if (own.stream().noneMatch(gain -> mayReduce(loss, gain) && gain.take(loss, course))) {
        losses.add(new Entry(compartment, loss));
      }
    }
    own.forEach(
        gain -> gain.rest(names).ifPresent(rest -> gains.add(new Entry(compartment, rest))));
  }

  /** In X - p*X the second term is no loss, unless X counts births and the other deaths. */
  private boolean mayReduce(Summand loss, Entry gain) {
    int compartment = gain.compartment();
    return !vanishes(loss, compartment)
        || (!loss.powers().equals(gain.size().powers())
            && loss.has(factor -> factor.usesState() && !factor.usesOnly(compartment)));
  }

  private static Stream<Summand> gathered(Stream<Summand> terms) {
    Map<Map<Factor, Integer>, Summand> like = new LinkedHashMap<>();
    terms.forEach(
        term ->
            like.merge(
                term.powers(),
                term,
                (a, b) -> a.scaled(Fraction.ONE.plus(b.over(a).coefficient()))));
    return like.values().stream();
  }

  private void checkSign(int compartment, Summand term) {
    Summand constant = term.only(factor -> !factor.usesState());
    if (!term.has(Expansion::changesSign) && present.value(constant) < -1e-12) {
      throw new InputException(
          equations.get(compartment).location(),
          "In the equation of "
              + names.compartments().get(compartment)
              + ", "
              + Rates.text(constant)
              + " is "
              + Numbers.brief(present.value(constant))
              + ", and no flow can have a negative rate. Correct the values of its parameters, or"
              + " write the gain and the loss as separate terms with positive parameters.");
    }
  }
}
