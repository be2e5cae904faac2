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

  /** With fewer, the tests of the causes have little power, so their silence says little. */
  private static final int FEWEST_TO_FIND_A_CAUSE = 30;

  String text() {
    List<String> sentences =
        new ArrayList<>(refined().map(this::againstBoth).orElseGet(this::againstOde));
    double lost = fates().lostShare();
    if (lost > 0
        && !comparison.causes().contains(Cause.EXTINCTION)
        && !comparison.isRoundingAlone()) {
      sentences.add(
          "Extinction occurs: "
              + Numbers.percent(lost)
              + " of runs have died out"
              + whereNot()
              + ".");
    }
    comparison.nearest().outputs().stream()
        .filter(OutputGapTest::differs)
        .map(this::outputSentence)
        .forEach(sentences::add);
    List<String> agreeing =
        comparison.nearest().outputs().stream()
            .filter(output -> !output.differs())
            .map(OutputGapTest::name)
            .toList();
    if (!agreeing.isEmpty() && scenario.ensemble().runs() > 1) {
      sentences.add(
          "No gap"
              + fromRefined()
              + " beyond noise shows in the output"
              + (agreeing.size() > 1 ? "s " : " ")
              + Words.list(agreeing, "and")
              + ".");
    }
    if (comparison.isRuled()) {
      sentences.add(ofRules());
    }
    return String.join(" ", sentences);
  }

  private List<String> againstOde() {
    GapTest gaps = comparison.gaps();
    GapTest.Cell widest = gaps.widest();
    List<String> sentences = new ArrayList<>(List.of(opening()));
    largestGap("").ifPresent(sentences::add);
    if (comparison.variablesDiffer()) {
      if (!gaps.significant().contains(widest)) {
        sentences.add(
            "That one could be noise, but the gap in " + place(gaps.mostTelling()) + " could not.");
      }
      if (!comparison.isRuled()) {
        sentences.addAll(reasons());
      }
    } else if (scenario.ensemble().runs() > 1 && gaps.gap(widest) != 0) {
      sentences.add(
          "With "
              + Words.count(scenario.ensemble().runs(), "run")
              + ", gaps under "
              + Numbers.rounded(gaps.limit(widest), 2)
              + " cannot be told from noise there.");
    }
    return sentences;
  }

  private List<String> againstBoth(RefinedText refined) {
    List<String> sentences = new ArrayList<>(List.of(refined.opening()));
    largestGap(" from the ODE").ifPresent(sentences::add);
    sentences.addAll(refined.closeness());
    if (comparison.variablesDiffer()
        && !comparison.isRuled()
        && (comparison.nearest().variablesDiffer() || comparison.isRoundingAlone())) {
      sentences.addAll(reasons());
    }
    return sentences;
  }

  private Optional<String> largestGap(String from) {
    GapTest.Cell widest = comparison.gaps().widest();
    double gap = Math.abs(comparison.gaps().gap(widest));
    return gap == 0
        ? Optional.empty()
        : Optional.of(
            "The largest gap"
                + from
                + " is "
                + Numbers.rounded(gap, 3)
                + ", in "
                + place(widest)
                + ".");
  }

  private Optional<RefinedText> refined() {
    return comparison.refined().map(verdict -> new RefinedText(scenario, comparison, verdict));
  }

  /** How the runs end, against the equations by which the causes were judged. */
  private RunOutcomes fates() {
    return comparison.nearest().reference().fates();
  }

  private String equations() {
    return comparison.nearest().reference().name();
  }

  private String whereNot() {
    return " where " + equations() + (refined().isPresent() ? " have not" : " has not");
  }

  private String fromRefined() {
    return refined().isPresent() ? " from " + equations() : "";
  }

  private String ofRules() {
    String opening =
        refined().isPresent()
            ? "Neither the ODE nor " + equations() + " know the rules."
            : "The equations do not know the rules.";
    if (!comparison.differs()) {
      return opening;
    }
    return opening
        + " "
        + (comparison.causes().contains(Cause.RULES)
            ? sentence(Cause.RULES)
            : "Control runs without the rules could not show that they cause the gap.")
        + " No other cause is tested while there are rules, so run the scenario without them to"
        + " find any.";
  }

  private String outputSentence(OutputGapTest output) {
    return "The output "
        + output.name()
        + " differs"
        + fromRefined()
        + " by up to "
        + Numbers.rounded(Math.abs(output.widestGap()), 3)
        + ", at "
        + scenario.timeLabel(ode.time(output.widestRow()))
        + "."
        + (output.isLinear() || comparison.isRuled()
            ? ""
            : " It is not linear in the counts, so its mean over the runs differs from its value at"
                + " their mean.");
  }

  private String place(GapTest.Cell cell) {
    return scenario.model().variables().get(cell.variable())
        + " at "
        + scenario.timeLabel(ode.time(cell.row()));
  }

  private List<String> reasons() {
    Optional<String> rounding =
        scenario.rounding(start).map("Rounding the start to whole individuals moves "::concat);
    if (comparison.isRoundingAlone()) {
      return List.of(
          rounding.orElseThrow()
              + ", and the agents agree with the ODE from that rounded start. Use a larger scale to"
              + " make the rounding smaller.");
    }
    // Beside the refined equations, the opening has named the network and the clocks.
    List<Cause> causes =
        comparison.causes().stream()
            .filter(
                cause -> refined().isEmpty() || (cause != Cause.CONTACTS && cause != Cause.DWELL))
            .toList();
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
      sentences.add(
          scenario.ensemble().runs() < FEWEST_TO_FIND_A_CAUSE
              ? "These are too few runs to find the cause of the gap, so try more."
              : refined()
                  .map(RefinedText::unexplained)
                  .orElse(
                      "The gap is unexplained: none of the causes that Epitwin tests for accounts"
                          + " for it."));
    }
    if (!causes.isEmpty() && !comparison.nearest().reference().isExact()) {
      sentences.add("The rest of what is left may come from the approximation.");
    }
    rounding.ifPresent(moved -> sentences.add(moved + "."));
    return sentences;
  }

  private String sentence(Cause cause) {
    RunOutcomes fates = fates();
    return switch (cause) {
      case FINITE_SIZE ->
          comparison.isAtKink()
              ? "The small population is the cause. The runs lie on both sides of a kink in a rate,"
                  + " such as a treatment capacity, so their average rate differs from the rate"
                  + " at their average."
              : comparison.causes().size() > 1
                  ? "The small population is a cause too. Part of the gap is the finite-size bias"
                      + " that theory predicts, which shrinks as the population grows."
                  : "The small population is the cause. The gap is the finite-size bias that theory"
                      + " predicts, which shrinks as the population grows.";
      case EXTINCTION -> "Extinction is a cause: " + extinction();
      case TIMING ->
          "Timing is a cause: the outbreaks take off at different times, with a standard deviation"
              + " of "
              + Numbers.rounded(comparison.takeOff().orElseThrow().sd(), 2)
              + ", so their average has a lower and wider peak than any one of them.";
      case TRIGGER ->
          "The triggers are a cause: each run meets their conditions at its own times, and control"
              + " runs in which they fire when "
              + (refined().isPresent()
                  ? "those of " + equations() + " do stay closer to them."
                  : "the ODE's do stay closer to the ODE.");
      case RULES ->
          "The rules are a cause: control runs without them give significantly different results.";
      case CONTACTS ->
          "The contact network is a cause: control runs without it, in which everyone mixes, give"
              + " significantly different results.";
      case DWELL ->
          "The distribution of the stays (\"after\") is a cause: control runs with exponential"
              + " stays of the same means, as the ODE assumes, give significantly different"
              + " results."
              + (scenario.model().flows().stream().anyMatch(scenario.model()::keepsKind)
                  ? " An agent who changes stratum also keeps its clock, while the ODE goes on with"
                      + " the new stratum's mean."
                  : "");
      case SWITCHING ->
          Numbers.percent(fates.share(Fate.SWITCHED) + fates.share(Fate.LATE))
              + " of runs were carried by chance to a different equilibrium from the one that "
              + equations()
              + (refined().isPresent() ? " reach." : " reaches.");
    };
  }

  private String extinction() {
    double early = fates().share(Fate.EARLY);
    double late = fates().share(Fate.LATE);
    boolean predicted = comparison.predictedDieOut().isPresent();
    if (early == 0) {
      return Numbers.percent(late) + " of runs have died out" + whereNot() + ".";
    }
    if (predicted && !comparison.dieOutIsPredictable()) {
      return Numbers.percent(early + late)
          + " of runs died out. The cases never become numerous enough to be safe from extinction,"
          + " so the branching-process estimate does not hold here.";
    }
    return (late > 0
            ? Numbers.percent(early + late) + " of runs have died out" + whereNot() + ", and "
            : "")
        + Numbers.percent(early)
        + " of runs died out early"
        + (predicted
            ? " (a branching process predicts "
                + Numbers.percent(comparison.predictedDieOut().orElseThrow())
                + ")."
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
        ? "The other runs end within " + Numbers.percent(miss(worst)) + " of the ODE on average."
        : "The other runs end with "
            + scenario.model().compartments().get(worst)
            + " at "
            + Numbers.rounded(othersEnd(worst), 3)
            + " on average, where the ODE has "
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

  private String opening() {
    if (comparison.variablesDiffer()) {
      return "The agents differ from the ODE.";
    }
    if (comparison.differs()) {
      return "The agents differ from the ODE in an output, although not in any compartment.";
    }
    return scenario.ensemble().runs() < 2 || comparison.gaps().isTooNoisy()
        ? "Too few runs to tell whether the agents' mean follows the ODE."
        : "The agents' mean agrees with the ODE.";
  }
}
