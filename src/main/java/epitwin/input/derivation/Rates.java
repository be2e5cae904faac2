package epitwin.input.derivation;

import epitwin.base.expression.Expression;
import epitwin.base.expression.Expression.Call;
import epitwin.base.expression.Expression.Constant;
import epitwin.base.expression.Operator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Puts terms together again, in the user's own brackets and definitions where they are complete.
 */
final class Rates {
  private record Product(boolean positive, List<Written> factors) {}

  private Rates() {}

  static String text(Summand term) {
    return FormulaText.of(sum(List.of(term)));
  }

  static Expression sum(List<Summand> terms) {
    List<Product> products =
        new ArrayList<>(
            terms.stream().map(term -> new Product(term.isPositive(), term.written())).toList());
    for (int i = 0; i < products.size(); ) {
      i = rejoin(products, i) ? 0 : i + 1;
    }
    List<List<Written.Whole>> rests =
        products.stream()
            .<List<Written.Whole>>map(each -> new ArrayList<>(Written.opened(each.factors())))
            .toList();
    List<Written.Whole> factors = new ArrayList<>();
    int place = -1;
    for (Written.Whole factor : List.copyOf(rests.get(0))) {
      if (rests.size() > 1 && rests.stream().allMatch(rest -> indexOf(factor, rest) >= 0)) {
        rests.forEach(rest -> rest.remove(indexOf(factor, rest)));
        factors.add(factor);
      } else if (place < 0) {
        place = factors.size();
      }
    }
    factors.add(
        place < 0 ? factors.size() : place, new Written.Whole(signedSum(products, rests), false));
    return product(factors);
  }

  private static Expression signedSum(List<Product> products, List<List<Written.Whole>> rests) {
    int first =
        IntStream.range(0, products.size())
            .filter(i -> products.get(i).positive())
            .findFirst()
            .orElse(0);
    Expression sum = product(rests.get(first));
    if (!products.get(first).positive()) {
      sum = new Call(Operator.NEGATE, List.of(sum));
    }
    for (int i = 0; i < products.size(); i++) {
      if (i != first) {
        Operator sign = products.get(i).positive() ? Operator.ADD : Operator.SUBTRACT;
        sum = new Call(sign, List.of(sum, product(rests.get(i))));
      }
    }
    return sum;
  }

  private static int indexOf(Written.Whole factor, List<Written.Whole> factors) {
    return factors.stream().map(Rates::spelling).toList().indexOf(spelling(factor));
  }

  private static String spelling(Written.Whole factor) {
    return (factor.divides() ? "/" : "*") + FormulaText.of(factor.expression());
  }

  /** Replaces a product and its fellows by the sum that they were multiplied out of. */
  private static boolean rejoin(List<Product> products, int which) {
    Product first = products.get(which);
    for (int place = 0; place < first.factors().size(); place++) {
      if (first.factors().get(place) instanceof Written.Part part && part.index() == 0) {
        Map<Integer, Product> fellows = new HashMap<>();
        Product joined = joinedAt(first, place);
        for (Product other : products) {
          if (place < other.factors().size()
              && other.factors().get(place) instanceof Written.Part own
              && joinedAt(other, place).equals(joined)) {
            fellows.putIfAbsent(own.index(), other);
          }
        }
        if (fellows.size() == part.count()) {
          products.add(which, joined);
          fellows.values().forEach(products::remove);
          return true;
        }
      }
    }
    return false;
  }

  private static Product joinedAt(Product product, int place) {
    List<Written> factors = new ArrayList<>(product.factors());
    factors.set(place, new Written.Whole(((Written.Part) factors.get(place)).sum(), false));
    return new Product(product.positive(), factors);
  }

  /** The divisors go last, and a factor of 1 is left out. */
  private static Expression product(List<Written.Whole> factors) {
    Expression one = new Constant(1);
    Expression product = one;
    for (Written.Whole factor :
        factors.stream().sorted(Comparator.comparing(Written.Whole::divides)).toList()) {
      if (product.equals(one) && !factor.divides()) {
        product = factor.expression();
      } else if (!factor.expression().equals(one)) {
        product =
            new Call(
                factor.divides() ? Operator.DIVIDE : Operator.MULTIPLY,
                List.of(product, factor.expression()));
      }
    }
    return product;
  }
}
