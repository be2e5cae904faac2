package epitwin.equations.refined;

import epitwin.base.numerics.Chebyshev;
import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.VectorField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/**
 * Everybody whose own clock is running, by when they entered. Those of one step are a polynomial in
 * their time of entry. Those who entered at one instant, as at the start or by an event, are a
 * batch, and a fixed clock rings for all of a batch at once.
 */
final class Cohorts {
  /**
   * Those who entered from one time on, with one stay.
   *
   * @param span 0 for a batch
   * @param amounts by block: the Chebyshev coefficients of each member's rate of entry, or a
   *     batch's one amount, less what hazards have taken since
   */
  private record Cohort(double since, double span, Stay stay, Map<ExitBlock, double[][]> amounts) {
    double ringsAt() {
      return span == 0 && stay.isFixed() ? since + stay.longest() : Double.POSITIVE_INFINITY;
    }

    double[] weights(double age) {
      return span > 0
          ? stay.moments(age, span)
          : new double[] {stay.isFixed() ? stay.chance() : stay.remaining(age)};
    }
  }

  private final ExitBlocks blocks;
  private final List<Link> links;
  private final Map<ClockRace, Stay> known = new HashMap<>();
  private final List<Cohort> cohorts = new ArrayList<>();
  private final Map<Stay, Cohort> latestBatches = new HashMap<>();
  private final Map<Stay, double[][]> weightsInStep = new HashMap<>();
  private double step;

  Cohorts(ExitBlocks blocks, List<Link> links) {
    this.blocks = blocks;
    this.links = links;
  }

  /** Clocks set from now on use these parameters. */
  void setParameters(VectorField field) {
    Map<Integer, Stay> stays = Stay.ofExits(field.kinetics(), field.model(), known);
    blocks
        .all()
        .forEach(
            block ->
                block.setStays(
                    Arrays.stream(block.exits)
                        .mapToObj(exit -> stays.get(links.get(exit).flow()))
                        .toArray(Stay[]::new)));
  }

  /** How many products a step takes for the past. */
  long cost() {
    return cohorts.stream().mapToLong(cohort -> 10L + cohort.amounts().size()).sum()
        * Chebyshev.NODES
        * Chebyshev.NODES;
  }

  /** Sets the clocks of those who enter a variable at one instant. */
  void enter(int variable, double amount, double time) {
    for (ExitBlocks.Member member : blocks.leaving(variable)) {
      Stay stay = member.block().stay(member.index());
      Cohort batch = latestBatches.get(stay);
      if (batch == null || batch.since() != time) {
        batch = new Cohort(time, 0, stay, new LinkedHashMap<>());
        latestBatches.put(stay, batch);
        cohorts.add(batch);
      }
      batch.amounts()
              .computeIfAbsent(member.block(), block -> new double[1][block.exits.length])[0][
              member.index()] +=
          amount;
    }
  }

  /**
   * Takes a share of every cohort from a link's source, and with a clock that is carried puts it at
   * the other end.
   */
  void take(Link link, double share) {
    for (ExitBlocks.Member member : blocks.leaving(link.from())) {
      int target =
          blocks.carries(link) ? Arrays.binarySearch(member.block().sources, link.to()) : -1;
      for (Cohort cohort : cohorts) {
        for (double[] amounts : cohort.amounts().getOrDefault(member.block(), new double[0][])) {
          if (target >= 0) {
            amounts[target] += share * amounts[member.index()];
          }
          amounts[member.index()] *= 1 - share;
        }
      }
    }
  }

  /** When a fixed clock next rings for a batch. */
  double nextRing() {
    return cohorts.stream().mapToDouble(Cohort::ringsAt).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** Gives the exit and the amount of each batch whose clock rings by a time. */
  void ring(double time, ObjDoubleConsumer<Link> leaving) {
    List<Cohort> due = cohorts.stream().filter(cohort -> cohort.ringsAt() <= time).toList();
    cohorts.removeIf(cohort -> cohort.ringsAt() <= time);
    due.forEach(
        batch ->
            batch
                .amounts()
                .forEach(
                    (block, amounts) ->
                        IntStream.range(0, block.exits.length)
                            .forEach(
                                member ->
                                    leaving.accept(
                                        links.get(block.exits[member]),
                                        batch.stay().chance() * amounts[0][member]))));
  }

  /** Finds what the past leaves at each node of a step. */
  void beginStep(double time, double length) {
    step = length;
    weightsInStep.clear();
    blocks.all().forEach(ExitBlock::beginStep);
    for (Cohort cohort : cohorts) {
      for (int i = 0; i < Chebyshev.NODES; i++) {
        double[] weights = cohort.weights(time - cohort.since() + length * Chebyshev.node(i));
        for (Map.Entry<ExitBlock, double[][]> entry : cohort.amounts().entrySet()) {
          double[] older = entry.getKey().older[i];
          for (int k = 0; k < weights.length; k++) {
            for (int member = 0; member < older.length; member++) {
              older[member] += weights[k] * entry.getValue()[k][member];
            }
          }
        }
      }
    }
  }

  /** See {@link ExitBlock#sweep}. */
  void sweep(double[][] hazards, double[][] inflow) {
    for (ExitBlock block : blocks.all()) {
      block.sweep(
          step, hazards, inflow, stay -> weightsInStep.computeIfAbsent(stay, this::weights));
    }
  }

  private double[][] weights(Stay stay) {
    return IntStream.range(0, Chebyshev.NODES)
        .mapToObj(i -> Chebyshev.forValues(stay.moments(step * Chebyshev.node(i), step)))
        .toArray(double[][]::new);
  }

  /**
   * Makes a cohort of those who entered in the step that began at a time, and forgets those who
   * have all left.
   */
  void endStep(double time) {
    Map<Stay, Cohort> fresh = new LinkedHashMap<>();
    for (ExitBlock block : blocks.all()) {
      block
          .entering()
          .forEach(
              (stay, rates) -> {
                if (Arrays.stream(rates).anyMatch(atNode -> Vectors.largest(atNode) > 0)) {
                  fresh
                      .computeIfAbsent(
                          stay, key -> new Cohort(time, step, stay, new LinkedHashMap<>()))
                      .amounts()
                      .put(block, Chebyshev.coefficients(rates));
                }
              });
    }
    cohorts.addAll(fresh.values());
    cohorts.removeIf(
        cohort ->
            Double.isInfinite(cohort.ringsAt())
                && cohort.since() + cohort.span() + cohort.stay().longest() < time);
    cohorts.forEach(cohort -> cohort.amounts().forEach(ExitBlock::carryOver));
  }
}
