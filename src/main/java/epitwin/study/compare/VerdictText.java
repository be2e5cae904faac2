package epitwin.study.compare;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.study.compare.RunOutcomes.Fate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A comparison in a few sentences. */
record VerdictText(Scenario scenario, State start, Trajectory ode, Comparison comparison) {
  /** A share of fewer individuals than this would only show their graininess. */
  private static final double FEWEST_TO_COMPARE = 10;

  private static final double CLOSE = 0.1;

  String text() {
    GapTest gaps = comparison.gaps();
    GapTest.Cell widest = gaps.widest();
    String runs = Words.count(scenario.ensemble().runs(), "run");
    List<String> sentences = new ArrayList<>();
    if (comparison.differs()) {
      sentences.add("The agents differ from the ODE.");
    } else if (scenario.ensemble().runs() < 2 || gaps.isTooNoisy()) {
      sentences.add("Too few runs to tell whether the agents' mean follows the ODE.");
    } else {
      sentences.add("The agents' mean agrees with the ODE.");
    }
    if (gaps.gap(widest) != 0) {
      sentences.add(
          "The largest gap is "
              + Numbers.rounded(Math.abs(gaps.gap(widest)), 3)
              + ", in "
              + place(widest)
              + ".");
    }
    if (comparison.differs()) {
      if (!gaps.significant().contains(widest)) {
        sentences.add(
            "That one could be noise, but the gap in " + place(gaps.mostTelling()) + " could not.");
      }
      sentences.addAll(reasons());
    } else if (scenario.ensemble().runs() > 1 && gaps.gap(widest) != 0) {
      sentences.add(
          "With "
              + runs
              + ", gaps under "
              + Numbers.rounded(gaps.limit(widest), 2)
              + " cannot be told from noise there.");
    }
    if (comparison.fates().lostShare() > 0
        && !comparison.causes().contains(Cause.EXTINCTION)
        && !comparison.isRoundingAlone()) {
      sentences.add(
          "Extinction occurs: "
              + Numbers.percent(comparison.fates().lostShare())
              + " of runs have died out where the ODE has not.");
    }
    return String.join(" ", sentences);
  }

  private String place(GapTest.Cell cell) {
    return scenario.model().variables().get(cell.variable())
        + " at time "
        + Numbers.brief(ode.time(cell.row()));
  }

  private List<String> reasons() {
    Optional<String> rounding =
        scenario.rounding(start).map("Rounding the start to whole individuals moves "::concat);
    if (comparison.isRoundingAlone()) {
      return List.of(rounding.orElseThrow() + ", which accounts for it. Use a larger scale.");
    }
    Set<Cause> causes = comparison.causes();
    List<Cause> ofEndings =
        causes.stream().filter(Set.of(Cause.EXTINCTION, Cause.SWITCHING)::contains).toList();
    List<String> sentences = new ArrayList<>(ofEndings.stream().map(this::sentence).toList());
    if (!ofEndings.isEmpty()
        && !scenario.needsIndividuals()
        && comparison.fates().share(Fate.FOLLOWS) > 0) {
      sentences.add(others());
    }
    causes.stream()
        .filter(cause -> !ofEndings.contains(cause))
        .map(this::sentence)
        .forEach(sentences::add);
    if (causes.isEmpty()) {
      sentences.add("The gap is unexplained: no known cause has evidence for it.");
    }
    rounding.ifPresent(moved -> sentences.add(moved + "."));
    return sentences;
  }

  private String sentence(Cause cause) {
    RunOutcomes fates = comparison.fates();
    return switch (cause) {
      case FINITE_SIZE ->
          comparison.isAtKink()
              ? "This is finite-size bias: runs lie on both sides of a kink in a rate, so their"
                  + " mean rate is not the rate at their mean."
              : comparison.causes().size() > 1
                  ? "Part of it is finite-size bias, as the correction of order 1/scale predicts."
                  : "This is finite-size bias: the correction of order 1/scale accounts for it.";
      case EXTINCTION -> "Extinction is a cause: " + extinction();
      case TIMING ->
          "Runs take off at different times (sd "
              + Numbers.rounded(comparison.takeOff().orElseThrow().sd(), 2)
              + "), which flattens their mean.";
      case CONTACTS ->
          "The contact network is a cause: runs in which everyone mixes come out otherwise.";
      case DWELL ->
          "The own clocks are a cause: runs with exponential stays of the same means come out"
              + " otherwise.";
      case SWITCHING ->
          Numbers.percent(fates.share(Fate.SWITCHED) + fates.share(Fate.LATE))
              + " of runs settled at another equilibrium than the ODE's.";
    };
  }

  private String extinction() {
    double early = comparison.fates().share(Fate.EARLY);
    double late = comparison.fates().share(Fate.LATE);
    boolean predicted = comparison.predictedDieOut().isPresent();
    if (early == 0) {
      return Numbers.percent(late) + " of runs have died out where the ODE has not.";
    }
    if (predicted && !comparison.dieOutIsPredictable()) {
      return Numbers.percent(early + late)
          + " of runs died out. Cases are never many enough to be safe from that, so the theory of"
          + " early die-out does not hold.";
    }
    return (late > 0
            ? Numbers.percent(early + late) + " of runs have died out where the ODE has not, and "
            : "")
        + Numbers.percent(early)
        + " of runs died out early"
        + (predicted
            ? " (theory: " + Numbers.percent(comparison.predictedDieOut().orElseThrow()) + ")."
            : ".");
  }

  /** Where the runs that follow the ODE end, by the compartment in which they miss it most. */
  private String others() {
    int worst =
        IntStream.range(0, scenario.model().size())
            .boxed()
            .max(Comparator.comparingDouble(this::miss))
            .orElseThrow();
    return miss(worst) < CLOSE
        ? "The others end within " + Numbers.percent(miss(worst)) + " of the ODE on average."
        : "The others end with "
            + scenario.model().compartments().get(worst)
            + " at "
            + Numbers.rounded(othersEnd(worst), 3)
            + " on average, against the ODE's "
            + Numbers.rounded(ode.last()[worst], 3)
            + ".";
  }

  private double miss(int compartment) {
    double expected = ode.last()[compartment];
    return Math.abs(othersEnd(compartment) - expected)
        / Math.max(expected, FEWEST_TO_COMPARE / scenario.scale());
  }

  private double othersEnd(int compartment) {
    return comparison.fates().end(Fate.FOLLOWS, compartment).getMean();
  }
}
