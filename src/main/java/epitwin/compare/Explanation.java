package epitwin.compare;

import static java.util.stream.Collectors.joining;

import epitwin.compare.Fates.Fate;
import epitwin.meanfield.Trajectory;
import epitwin.scenario.Scenario;
import epitwin.text.Numbers;
import java.util.ArrayList;
import java.util.List;

/** A comparison in a few sentences. */
public final class Explanation {
  private Explanation() {}

  public static String of(Scenario scenario, Trajectory ode, Comparison comparison) {
    if (scenario.ensemble().runs() < 2) {
      return "One run cannot show whether the agents agree with the ODE.";
    }
    Gaps.Cell widest = comparison.gaps().mostTelling();
    double gap = comparison.gaps().gap(widest);
    String size =
        Numbers.rounded(Math.abs(gap), 3)
            + " in "
            + scenario.model().variables().get(widest.variable())
            + " at time "
            + Numbers.brief(ode.time(widest.row()));
    if (!comparison.differs()) {
      return "The agents agree with the ODE: no gap is beyond chance"
          + (gap == 0 ? "." : " (the largest is " + size + ").");
    }
    List<String> sentences =
        new ArrayList<>(List.of("The agents differ from the ODE, by up to " + size + "."));
    comparison.causes().forEach(cause -> sentences.add(sentence(cause, comparison)));
    if (comparison.causes().isEmpty()) {
      sentences.add("The gap is unexplained: no known cause has evidence for it.");
    }
    if (!scenario.needsIndividuals()
        && (comparison.causes().contains(Cause.EXTINCTION)
            || comparison.causes().contains(Cause.SWITCHING))) {
      comparison
          .followersGap()
          .ifPresent(
              share ->
                  sentences.add(
                      "The others end within " + Numbers.percent(share) + " of the ODE."));
    }
    return String.join(" ", sentences);
  }

  private static String sentence(Cause cause, Comparison comparison) {
    Fates fates = comparison.fates();
    return switch (cause) {
      case FINITE_SIZE ->
          "This is finite-size bias: the correction of order 1/scale accounts for it.";
      case EXTINCTION ->
          fates.share(Fate.EARLY) == 0
              ? Numbers.percent(fates.share(Fate.LATE))
                  + " of runs died out, which the ODE cannot do."
              : Numbers.percent(fates.share(Fate.EARLY))
                  + " of runs died out early"
                  + comparison.predictedDieOut().stream()
                      .mapToObj(share -> " (theory: " + Numbers.percent(share) + ")")
                      .collect(joining())
                  + (fates.share(Fate.LATE) > 0
                      ? ", and " + Numbers.percent(fates.share(Fate.LATE)) + " later."
                      : ".");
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
              + " of runs switched to another stable state than the ODE's.";
    };
  }
}
