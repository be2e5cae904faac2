package epitwin.input.derivation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A sum with its brackets multiplied out and like terms gathered: equal sums are equal values. */
record Polynomial(Map<Map<Factor, Integer>, Fraction> terms) {
  /** A product with more terms keeps its brackets, since their number can grow exponentially. */
  static final int MOST_TERMS = 256;

  static Polynomial of(List<Summand> summands) {
    Map<Map<Factor, Integer>, Fraction> terms = new LinkedHashMap<>();
    for (Summand summand : summands) {
      for (Summand term : multipliedOut(summand)) {
        terms.merge(term.powers(), term.coefficient(), Fraction::plus);
      }
    }
    terms.values().removeIf(coefficient -> coefficient.sign() == 0);
    return new Polynomial(terms);
  }

  private static List<Summand> multipliedOut(Summand summand) {
    List<Summand> terms = List.of(new Summand(summand.coefficient(), Map.of(), List.of()));
    for (Map.Entry<Factor, Integer> power : summand.powers().entrySet()) {
      Polynomial content = power.getKey().content();
      if (content != null
          && power.getValue() > 0
          && terms.size() * StrictMath.pow(content.terms.size(), power.getValue()) <= MOST_TERMS) {
        for (int i = 0; i < power.getValue(); i++) {
          terms = product(terms, content.summands());
        }
      } else {
        terms =
            product(
                terms, List.of(Summand.of(Fraction.ONE, Map.of(power.getKey(), power.getValue()))));
      }
    }
    return terms;
  }

  static List<Summand> product(List<Summand> first, List<Summand> second) {
    return first.stream().flatMap(left -> second.stream().map(left::times)).toList();
  }

  /** Whether the sum is 0 for all values, over a common denominator as in a/(a+b) + b/(a+b) - 1. */
  static boolean cancels(List<Summand> sum) {
    List<Summand> summands = of(sum).summands();
    Map<Factor, Integer> denominator = new LinkedHashMap<>();
    for (Summand summand : summands) {
      summand.powers().forEach((factor, power) -> denominator.merge(factor, -power, Math::max));
    }
    denominator.values().removeIf(power -> power <= 0);
    return of(product(summands, List.of(Summand.of(Fraction.ONE, denominator)))).terms.isEmpty();
  }

  List<Summand> summands() {
    return terms.entrySet().stream()
        .map(term -> Summand.of(term.getValue(), term.getKey()))
        .toList();
  }
}
