package epitwin.study.compare;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.model.Scenario;
import java.util.ArrayList;
import java.util.List;

/** The sentences of a verdict that speak of the refined equations. */
record RefinedText(Scenario scenario, Comparison comparison, Verdict refined) {
  /** A gap below this share of the population is the solver's, and not worth a sentence. */
  private static final double ROUNDING = 1e-12;

  private String name() {
    return refined.reference().name();
  }

  /** Both verdicts in one sentence, if the runs can tell anything. */
  String opening() {
    if (!comparison.differs()) {
      return refined.differs()
          ? "The agents differ from " + name() + ", although no gap from the ODE shows."
          : isTooNoisy()
              ? "Too few runs to tell whether the agents' mean follows the ODE or " + name() + "."
              : "The agents' mean agrees with the ODE and with " + name() + ".";
    }
    List<String> features = new ArrayList<>();
    if (comparison.causes().contains(Cause.CONTACTS)) {
      features.add("the network");
    }
    if (comparison.causes().contains(Cause.DWELL)) {
      features.add("the distribution of the stays (\"after\")");
    }
    String first =
        "The agents differ from the ODE"
            + (comparison.variablesDiffer() ? "" : " in an output")
            + (features.isEmpty() ? "" : " because of " + Words.list(features, "and"));
    if (refined.differs()) {
      return first
          + ", and they differ from "
          + name()
          + (refined.variablesDiffer() ? " too." : " in an output only.");
    }
    return first
        + ", and they agree with "
        + name()
        + (isTooNoisy() ? " as far as so few runs can tell." : ".");
  }

  private boolean isTooNoisy() {
    return scenario.ensemble().runs() < 2 || refined.gaps().isTooNoisy();
  }

  /** How near they come, and whether they are exact. */
  List<String> closeness() {
    List<String> sentences = new ArrayList<>();
    GapTest.Cell widest = refined.gaps().widest();
    boolean gapIsLeft = refined.largestGap() > ROUNDING * scenario.typicalSize();
    if (gapIsLeft) {
      String left = Numbers.rounded(refined.largestGap(), 3) + ", in " + place(widest);
      sentences.add(
          comparison.gapClosed().stream()
              .mapToObj(
                  share ->
                      Words.capitalised(name())
                          + (share > 0
                              ? " close " + percent(share) + " of it and leave "
                              : " come no closer, and leave ")
                          + left
                          + ".")
              .findFirst()
              .orElse("The largest from " + name() + " is " + left + "."));
    }
    if (refined.variablesDiffer() && !refined.gaps().significant().contains(widest)) {
      sentences.add(
          "That could be noise, but their gap in "
              + place(refined.gaps().mostTelling())
              + " could not.");
    } else if (!refined.variablesDiffer() && scenario.ensemble().runs() > 1 && gapIsLeft) {
      sentences.add(
          "With "
              + Words.count(scenario.ensemble().runs(), "run")
              + ", gaps under "
              + Numbers.rounded(refined.gaps().limit(widest), 2)
              + " cannot be told from noise there.");
    }
    refined.reference().refined().flatMap(RefinedSolution::caveat).ifPresent(sentences::add);
    return sentences;
  }

  /** Rounded down, so that a gap which remains never reads as wholly closed. */
  private static String percent(double share) {
    return share < 0.01 ? "under 1%" : (int) Math.floor(100 * share) + "%";
  }

  /** For a gap from the refined equations that no tested cause accounts for. */
  String unexplained() {
    return refined.reference().isExact()
        ? "What is left is unexplained. "
            + Words.capitalised(name())
            + " are exact for an endless population, so it should shrink at a larger scale."
        : "What is left is unexplained, and may come from that approximation or from the finite"
            + " population.";
  }

  private String place(GapTest.Cell cell) {
    return scenario.model().variables().get(cell.variable())
        + " at "
        + scenario.timeLabel(refined.reference().path().time(cell.row()));
  }
}
