package epitwin.present.report;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Statistics;
import epitwin.study.run.RefinedStart;
import epitwin.study.run.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of how each start ends, by each set of equations and by the agents. */
record FinalStates(Study study) {
  List<Part> parts() {
    List<List<String>> rows = new ArrayList<>();
    for (int k = 0; k < study.starts().size(); k++) {
      Study.Start start = study.starts().get(k);
      int last = start.ode().size() - 1;
      rows.add(row(String.valueOf(k + 1), "ODE", i -> Numbers.brief(start.ode().value(last, i))));
      start
          .refined()
          .map(
              refined ->
                  row("", refined.label(), i -> Numbers.brief(refined.path().value(last, i))))
          .ifPresent(rows::add);
      start
          .ensemble()
          .map(runs -> row("", "agents", i -> cell(runs, last, i)))
          .ifPresent(rows::add);
    }
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Heading(heading()),
                new Part.Table(row("start", "", study.model().variables()::get), rows)));
    study.starts().stream()
        .flatMap(start -> note(start).stream())
        .distinct()
        .forEach(note -> parts.add(new Part.Paragraph(note)));
    return parts;
  }

  /** A verdict has already said whether the refined equations are exact. */
  private static Optional<String> note(Study.Start start) {
    RefinedStart refinement = start.refinement();
    return start.comparison().isEmpty() && refinement.solution().isPresent()
        ? refinement.note()
        : refinement.absence();
  }

  private static String cell(Statistics runs, int row, int variable) {
    return Numbers.brief(runs.mean(row, variable))
        + (runs.runs() > 1 ? " (" + Numbers.rounded(runs.sd(row, variable), 2) + ")" : "");
  }

  private String heading() {
    Scenario scenario = study.scenario();
    int runs = scenario.ensemble().runs();
    return "At "
        + scenario.timeLabel(scenario.time().end())
        + (runs == 0
            ? ""
            : (study.refinedLabel().isPresent() ? ": the equations" : ": the ODE")
                + ", and the mean"
                + (runs > 1 ? " (standard deviation)" : "")
                + " of "
                + Words.count(runs, "run")
                + " at scale "
                + Numbers.brief(scenario.scale()));
  }

  private List<String> row(String start, String source, IntFunction<String> cell) {
    return Stream.concat(
            Stream.of(start, source),
            IntStream.range(0, study.model().kinds().size())
                .map(study.model()::variableOfKind)
                .mapToObj(cell))
        .toList();
  }
}
