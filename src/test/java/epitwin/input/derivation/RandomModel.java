package epitwin.input.derivation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Random flows, written as equations whose terms and factors are shuffled and bracketed anew. */
final class RandomModel {
  private static final List<String> NAMES = List.of("A", "B", "C", "D");

  private final Random random;
  private final List<String> parameters = new ArrayList<>();
  private final Map<String, String> flows = new TreeMap<>();
  private final Map<String, List<List<String>>> terms = new TreeMap<>();

  RandomModel(Random random) {
    this.random = random;
    NAMES.forEach(name -> terms.put(name, new ArrayList<>()));
    for (int j = 0; j < 7; j++) {
      List<String> ends = shuffled(NAMES);
      List<String> rate = new ArrayList<>(List.of("k" + j, ends.get(0)));
      parameters.add("k" + j + " 0.5, p" + j + " 0.3");
      String other = NAMES.get(random.nextInt(NAMES.size()));
      rate.add(
          shuffled(
                  List.of(
                      "1",
                      "0.25",
                      other,
                      other + "/N",
                      "1/(1 + " + other + ")",
                      "sqrt(" + other + ")"))
              .get(0));
      int kind = random.nextInt(5);
      if (kind == 0) {
        arrive("to_" + ends.get(1), ends.get(1), rate);
        continue;
      }
      terms.get(ends.get(0)).add(with(rate, "(-1)"));
      String leaving = ends.get(0) + "_to_";
      if (kind == 1) {
        expect(ends.get(0) + "_out", rate);
      } else if (kind == 2) {
        arrive(leaving + ends.get(1), ends.get(1), with(rate, "p" + j));
        arrive(leaving + ends.get(2), ends.get(2), with(rate, "(1 - p" + j + ")"));
      } else {
        arrive(leaving + ends.get(1), ends.get(1), rate);
      }
    }
  }

  private static List<String> with(List<String> factors, String another) {
    return Stream.concat(factors.stream(), Stream.of(another)).toList();
  }

  private void arrive(String flow, String target, List<String> rate) {
    terms.get(target).add(rate);
    expect(flow, rate);
  }

  private void expect(String flow, List<String> rate) {
    flows.merge(flow, String.join("*", rate), (first, second) -> first + " + " + second);
  }

  private <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  /** Takes a random factor out of all the terms that have it, again and again. */
  private String sum(List<List<String>> products) {
    if (products.isEmpty()) {
      return "0";
    }
    List<String> first = shuffled(products).get(0);
    String factor = first.isEmpty() ? "" : shuffled(first).get(0);
    List<List<String>> inside = new ArrayList<>();
    List<List<String>> outside = new ArrayList<>();
    for (List<String> product : products) {
      List<String> rest = new ArrayList<>(product);
      if (rest.remove(factor)) {
        inside.add(rest);
      } else if (!product.isEmpty() || !factor.isEmpty()) {
        outside.add(product);
      }
    }
    String head =
        factor.isEmpty()
            ? String.valueOf(products.size() - outside.size())
            : String.join("*", shuffled(List.of(factor, "(" + sum(inside) + ")")));
    return outside.isEmpty() ? head : head + " + " + sum(outside);
  }

  String text() {
    List<String> lines = new ArrayList<>(List.of("parameters " + String.join(", ", parameters)));
    terms.forEach((name, own) -> lines.add(name + "' = " + sum(own)));
    flows.forEach((name, rate) -> lines.add(name + " @ " + rate));
    return String.join("\n", lines);
  }
}
