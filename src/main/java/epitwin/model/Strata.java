package epitwin.model;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Subscripted;
import epitwin.base.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Every combination of some dimensions' labels, numbered with the last dimension varying fastest.
 */
public record Strata(List<Dimension> dimensions) {
  /** A population that is not divided, and so is one stratum. */
  public static final Strata NONE = new Strata(List.of());

  /** One instance of a flow or a move. An end that is outside has the other's stratum. */
  public record Link(int from, int to) {}

  public int count() {
    return dimensions.stream().mapToInt(Dimension::size).reduce(1, (a, b) -> a * b);
  }

  public Formula.Binding binding(int stratum) {
    Integer[] labels = new Integer[dimensions.size()];
    for (int d = labels.length - 1, rest = stratum; d >= 0; d--) {
      labels[d] = rest % dimensions.get(d).size();
      rest /= dimensions.get(d).size();
    }
    return new Formula.Binding(List.of(labels), Formula.Binding.FREE, Formula.Binding.FREE);
  }

  /** The strata that have a binding's labels, rising. */
  public int[] matching(Formula.Binding binding) {
    int[] strata = {0};
    for (int d = 0; d < dimensions.size(); d++) {
      int size = dimensions.get(d).size();
      int label = binding.label(d);
      strata =
          Arrays.stream(strata)
              .flatMap(
                  outer ->
                      label == Formula.Binding.FREE
                          ? IntStream.range(outer * size, outer * size + size)
                          : IntStream.of(outer * size + label))
              .toArray();
    }
    return strata;
  }

  public List<String> labels(int stratum) {
    Formula.Binding binding = binding(stratum);
    return IntStream.range(0, dimensions.size())
        .mapToObj(d -> dimensions.get(d).labels().get(binding.label(d)))
        .toList();
  }

  /** A variable's name in one stratum: "S[child][north]". */
  public String name(String stem, int stratum) {
    return new Subscripted(stem, labels(stratum)).toString();
  }

  /**
   * A binding with some labels in place of its own. Each goes to the first dimension that has it
   * and has not been given one.
   *
   * @throws InputException at {@code place} if there is no such dimension
   */
  public Formula.Binding select(Formula.Binding context, List<String> labels, Location place) {
    Formula.Binding selected = context;
    List<Integer> open = new ArrayList<>(IntStream.range(0, dimensions.size()).boxed().toList());
    for (String label : labels) {
      Integer owner =
          open.stream()
              .filter(d -> dimensions.get(d).labels().contains(label))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          place,
                          dimensions.isEmpty()
                              ? "["
                                  + label
                                  + "] names a stratum, and the model has no \"strata\". Add them,"
                                  + " or use round brackets."
                              : "\""
                                  + label
                                  + "\" is not a label that can stand here. "
                                  + Words.suggestion(
                                      label,
                                      open.stream()
                                          .flatMap(d -> dimensions.get(d).labels().stream())
                                          .toList())));
      open.remove(owner);
      selected = selected.with(owner, dimensions.get(owner).labels().indexOf(label));
    }
    return selected;
  }

  /** From each stratum that has the first labels, to the same one with the second labels. */
  public List<Link> links(List<String> fromLabels, List<String> toLabels, Location place) {
    return Arrays.stream(matching(select(Formula.Binding.NONE, fromLabels, place)))
        .mapToObj(from -> new Link(from, matching(select(binding(from), toLabels, place))[0]))
        .toList();
  }

  /** The entries of an array that begin with some labels, each with the binding that reads it. */
  public Map<String, Formula.Binding> entries(
      ParameterArray array, List<String> labels, Location place) {
    List<String> names = array.entries();
    Map<String, Formula.Binding> entries = new LinkedHashMap<>();
    Strata own = new Strata(array.by());
    for (int entry : own.matching(own.select(Formula.Binding.NONE, labels, place))) {
      Formula.Binding within = own.binding(entry);
      Formula.Binding binding = Formula.Binding.NONE;
      for (int k = 0; k < (array.isMatrix() ? 1 : array.by().size()); k++) {
        binding = binding.with(dimensions.indexOf(array.by().get(k)), within.label(k));
      }
      entries.put(
          names.get(entry),
          array.isMatrix()
              ? binding.paired(dimensions.indexOf(array.by().get(0)), within.label(1))
              : binding);
    }
    return entries;
  }

  /**
   * The dimensions that {@link #select} gives some labels to, leaving out labels that have none.
   */
  List<Integer> owners(List<String> labels) {
    List<Integer> owners = new ArrayList<>();
    for (String label : labels) {
      IntStream.range(0, dimensions.size())
          .filter(d -> !owners.contains(d) && dimensions.get(d).labels().contains(label))
          .findFirst()
          .ifPresent(owners::add);
    }
    return owners;
  }
}
