package epitwin.equations.analysis;

import epitwin.base.numerics.Vectors;
import epitwin.base.text.Numbers;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.State;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Groups of compartments whose sum never changes: nobody is born or dies there, or births always
 * equal deaths. Equilibria are sought at the start's sums.
 */
record ConservedTotals(List<Group> groups) {
  /** Compartments, and the sum that they keep. */
  record Group(List<Integer> members, double total) {}

  private static final int PROBES = 12;
  private static final double TOLERANCE = 1e-12;

  static ConservedTotals of(VectorField field, State start) {
    Model model = field.model();
    ProbeStates probes = new ProbeStates(model.size());
    List<double[]> samples =
        IntStream.range(0, PROBES)
            .mapToObj(
                i -> {
                  double magnitude = field.size() * StrictMath.pow(10, 3 - i / 1.5);
                  return field.rates(0, probes.next(magnitude / 10, magnitude));
                })
            .filter(Vectors::isFinite)
            .toList();
    return new ConservedTotals(
        linked(model, samples).stream()
            .filter(
                members ->
                    samples.stream().allMatch(rates -> birthsEqualDeaths(model, members, rates)))
            .map(members -> new Group(members, members.stream().mapToDouble(start::get).sum()))
            .toList());
  }

  /** The sets of compartments between which individuals move, or cases are put back. */
  private static Collection<List<Integer>> linked(Model model, List<double[]> samples) {
    int[] labels = IntStream.range(0, model.size()).toArray();
    for (int j = 0; j < model.flows().size(); j++) {
      Flow flow = model.flows().get(j);
      int index = j;
      if (!flow.isBirth()
          && !flow.isDeath()
          && (model.isInfection(flow) || samples.stream().anyMatch(rates -> rates[index] != 0))) {
        int kept = labels[flow.from()];
        int dropped = labels[flow.to()];
        Arrays.setAll(labels, i -> labels[i] == dropped ? kept : labels[i]);
      }
    }
    return IntStream.range(0, model.size())
        .boxed()
        .collect(Collectors.groupingBy(i -> labels[i], LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static boolean birthsEqualDeaths(Model model, List<Integer> members, double[] rates) {
    double net = 0;
    double gross = 0;
    for (int j = 0; j < rates.length; j++) {
      int change = members.stream().mapToInt(model.flows().get(j)::change).sum();
      net += change * rates[j];
      gross += Math.abs(change * rates[j]);
    }
    return Math.abs(net) <= TOLERANCE * gross;
  }

  /** What a reader must know of some conserved groups. Those of strata share one sentence. */
  static List<String> notes(Model model, List<Group> groups, List<State> starts) {
    if (model.strata().count() == 1) {
      return groups.stream()
          .map(
              group ->
                  "The total "
                      + group.members().stream()
                          .map(model.kinds()::get)
                          .collect(Collectors.joining(" + "))
                      + " stays at "
                      + Numbers.brief(group.total())
                      + ending(List.of(group), starts))
          .toList();
    }
    boolean byStratum =
        groups.size() == model.strata().count()
            && groups.stream()
                .allMatch(
                    group ->
                        group.members().size() == model.kinds().size()
                            && group.members().stream().map(model::stratumOf).distinct().count()
                                == 1);
    String kept =
        byStratum
            ? "The size of each stratum stays as it is"
            : groups.size() == 1
                ? "A total of "
                    + Numbers.brief(groups.get(0).total())
                    + " individuals stays as it is"
                : "The sizes of " + groups.size() + " groups of compartments stay as they are";
    return groups.isEmpty() ? List.of() : List.of(kept + ending(groups, starts));
  }

  private static String ending(List<Group> groups, List<State> starts) {
    boolean shared =
        groups.stream()
            .allMatch(
                group ->
                    starts.stream()
                        .allMatch(
                            start ->
                                Math.abs(
                                        group.members().stream().mapToDouble(start::get).sum()
                                            - group.total())
                                    <= 1e-9 * group.total()));
    return shared
        ? "."
        : " from the first start. The analysis is for that total, and other starts have a different"
            + " one.";
  }
}
