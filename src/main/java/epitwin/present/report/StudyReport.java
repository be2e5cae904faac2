package epitwin.present.report;

import epitwin.base.errors.Warnings;
import epitwin.equations.solvers.Trajectory;
import epitwin.model.Notation;
import epitwin.model.Scenario;
import epitwin.study.compare.Comparison;
import epitwin.study.compare.RefinedSolution;
import epitwin.study.run.AttackRates;
import epitwin.study.run.Study;
import epitwin.study.run.TransmissionTree;
import epitwin.study.setup.Outlook;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study as a short summary and as a full page. */
public final class StudyReport {
  private static final Part.Heading EQUATIONS = new Part.Heading("The equations");

  private StudyReport() {}

  public static List<Part> summary(Study study, AttackRates rates) {
    List<Part> parts = new ArrayList<>();
    for (int k = 0; k < study.starts().size(); k++) {
      Study.Start start = study.starts().get(k);
      String prefix = study.scenario().startLabel(k);
      start
          .comparison()
          .ifPresent(
              comparison -> parts.add(new Part.Paragraph(prefix + comparison.explanation())));
      Stream.of(
              triggers(study.scenario(), "the ODE", start.curve()),
              start.refined().stream()
                  .flatMap(refined -> triggers(study.scenario(), refined.name(), refined.curve())),
              start.trough().stream()
                  .map(
                      trough ->
                          trough.sentence(
                              start.refined().map(RefinedSolution::name).orElse("the ODE"))))
          .flatMap(sentences -> sentences)
          .forEach(sentence -> parts.add(new Part.Paragraph(prefix + sentence)));
    }
    if (!parts.isEmpty()) {
      parts.add(EQUATIONS);
    }
    parts.addAll(AnalysisText.brief(study.findings()));
    parts.addAll(new FinalStates(study).parts());
    parts.addAll(AttackRateTables.of(study, rates));
    parts.addAll(TransmissionReport.of(study));
    return parts;
  }

  /**
   * The page, which opens with the answer, and has the figures of traced runs after those of the
   * ensemble. A figure that fails is left out.
   */
  public static List<Part> page(
      Study study, AttackRates rates, List<TransmissionTree> lineages, Warnings warnings) {
    List<Part> parts = new ArrayList<>();
    Consumer<Supplier<List<Part>>> charts =
        drawing -> warnings.attempt("A chart is left out.", drawing).ifPresent(parts::addAll);
    StudyFigures figures = new StudyFigures(study);
    int leading = leadingStart(study);
    parts.addAll(answer(study, leading));
    charts.accept(() -> trajectories(study, figures, leading));
    parts.add(new Part.Contents());
    charts.accept(() -> FlowFigure.of(study.model()));
    List<Part> summary = summary(study, rates);
    parts.add(
        new Part.Heading(summary.contains(EQUATIONS) ? "The verdict in full" : EQUATIONS.text()));
    parts.addAll(summary);
    for (int start = 0; study.hasCases() && start < study.starts().size(); start++) {
      TransmissionFigures transmission = new TransmissionFigures(study, start, figures);
      charts.accept(transmission::secondaryCases);
      charts.accept(transmission::intervals);
      charts.accept(transmission::nodes);
    }
    int section = parts.size();
    for (int k = 0; k < study.starts().size(); k++) {
      int start = k;
      if (start != leading) {
        charts.accept(() -> trajectories(study, figures, start));
      }
      charts.accept(() -> StrataFigure.of(study, rates, start));
      // Where the agents agree, one start's evidence stands for all.
      if (study.scenario().ensemble().runs() > 1
          && (start == 0 || study.starts().get(start).comparison().orElseThrow().differs())) {
        charts.accept(
            () ->
                List.of(
                    new ComparisonFigure(study, study.starts().get(start))
                        .draw(
                            figures.name("comparison", start),
                            figures.title(start) + ", agents against the ODE")));
      }
    }
    charts.accept(() -> RtFigure.of(study));
    PhasePlane.of(study.model())
        .ifPresent(plane -> charts.accept(() -> phasePortrait(study, figures, plane)));
    lineages.forEach(lineage -> charts.accept(() -> TransmissionTreeFigure.of(study, lineage)));
    if (parts.size() > section) {
      parts.add(section, new Part.Heading("More charts"));
    }
    parts.addAll(ModelText.of(study.scenario()));
    charts.accept(() -> TablesFigure.of(study.scenario()));
    warnings
        .attempt(
            "The details of the analysis are left out.",
            () -> AnalysisText.details(study.findings()))
        .ifPresent(parts::addAll);
    charts.accept(() -> AnalysisText.pictures(study.findings()));
    return parts;
  }

  /** The first start at which the agents part from the ODE, so that no gap is hidden. */
  private static int leadingStart(Study study) {
    return IntStream.range(0, study.starts().size())
        .filter(k -> study.starts().get(k).comparison().filter(Comparison::differs).isPresent())
        .findFirst()
        .orElse(0);
  }

  /** The verdict's first sentence, and R0 with its meaning. */
  private static List<Part> answer(Study study, int start) {
    Outlook outlook = study.findings().outlook();
    String r0 =
        outlook.sentence().replaceFirst("\\.?$", ".")
            + outlook.meaning().map(meaning -> " " + meaning).orElse("");
    return study
        .starts()
        .get(start)
        .comparison()
        .map(comparison -> comparison.explanation().split("(?<=\\.) ", 2)[0])
        .map(
            verdict ->
                List.<Part>of(
                    new Part.Lead(study.scenario().startLabel(start) + verdict),
                    new Part.Paragraph(r0)))
        .orElse(List.of(new Part.Lead(r0)));
  }

  private static List<Part> trajectories(Study study, StudyFigures figures, int start) {
    String state = Notation.state(study.model(), study.scenario().starts().get(start).toArray());
    return List.of(
        new Part.Picture(figures.trajectories(start), "The starting state is " + state + "."));
  }

  private static List<Part> phasePortrait(Study study, StudyFigures figures, PhasePlane plane) {
    return List.of(
        new Part.Picture(
            figures.phasePortrait(plane),
            "The path from each start, with an arrow for the direction of time."
                + " Equilibria are marked unless they lie far outside the paths."
                + (study.model().kinds().size() > 2
                    ? " The other compartments are not shown, so paths may cross."
                    : "")));
  }

  /** When each trigger fires in the solution of the named equations. */
  private static Stream<String> triggers(Scenario scenario, String equations, Trajectory curve) {
    return scenario.events().stream()
        .flatMap(
            event ->
                event.trigger().stream()
                    .map(
                        trigger -> {
                          List<Double> times =
                              curve.firings().stream()
                                  .filter(firing -> firing.event().equals(event))
                                  .map(Trajectory.Firing::time)
                                  .toList();
                          String subject =
                              "In "
                                  + equations
                                  + " the trigger \""
                                  + trigger.condition().text()
                                  + "\" ";
                          return times.isEmpty()
                              ? subject + "never fires."
                              : subject
                                  + "fires "
                                  + (times.size() == 1 ? "" : times.size() + " times, first ")
                                  + when(scenario, times.get(0))
                                  + ".";
                        }));
  }

  /** A trigger that starts on its threshold fires as soon as the solver can tell the two apart. */
  private static String when(Scenario scenario, double time) {
    return time > 0 && time < 1e-9 * scenario.time().end()
        ? "just after " + scenario.timeLabel(0)
        : "at " + scenario.timeLabel(time);
  }
}
