package epitwin.present.report;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.equations.analysis.Bifurcation;
import epitwin.equations.analysis.Bifurcation.SpecialPoint;
import epitwin.equations.analysis.ParameterRange;
import epitwin.model.Model;
import epitwin.model.Notation;
import epitwin.model.Scenario;
import epitwin.present.chart.Figure;
import epitwin.study.run.AgentsDiagram;
import epitwin.study.run.DiagramQuantities;
import epitwin.study.run.Hysteresis;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A bifurcation diagram as a short summary and as a full page. */
public final class BifurcationReport {
  private static final int DIGITS = 9;

  private BifurcationReport() {}

  public static List<Part> summary(
      Model model, Bifurcation diagram, Optional<AgentsDiagram> agents) {
    return Stream.concat(
            agents.stream().flatMap(known -> ofAgents(known, diagram.range()).stream()),
            summary(model, diagram).stream())
        .toList();
  }

  private static List<Part> ofAgents(AgentsDiagram agents, ParameterRange range) {
    List<Part> parts = new ArrayList<>(List.of(new Part.Heading("With " + agents.features())));
    if (!agents.changes().isEmpty()) {
      parts.add(
          new Part.Table(
              List.of(range.name(), "below", "above"),
              agents.changes().stream()
                  .map(
                      change ->
                          List.of(
                              Numbers.rounded(change.value(), 4),
                              Words.label(change.below()),
                              Words.label(change.above())))
                  .toList()));
    }
    List<AgentsDiagram.Point> points = agents.points();
    IntStream.of(0, points.size() - 1)
        .filter(k -> !points.isEmpty())
        .mapToObj(points::get)
        .forEach(
            point ->
                parts.add(
                    new Part.Paragraph(
                        "At "
                            + range.name()
                            + " = "
                            + Numbers.brief(point.value())
                            + ": "
                            + point.outlook().sentence()
                            + point.outlook().meaning().map(" "::concat).orElse(""))));
    parts.add(new Part.Heading("The plain ODE"));
    parts.add(new Part.Paragraph(agents.scope()));
    return parts;
  }

  static List<Part> summary(Model model, Bifurcation diagram) {
    ParameterRange range = diagram.range();
    int branches = diagram.branches().size();
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Paragraph(
                    (branches == 1 ? "1 branch" : branches + " branches")
                        + " of equilibria as "
                        + range.name()
                        + " goes from "
                        + Numbers.brief(range.low())
                        + " to "
                        + Numbers.brief(range.high())
                        + (diagram.points().isEmpty() ? ", with no bifurcation." : "."))));
    if (!diagram.points().isEmpty()) {
      parts.add(new Part.Heading("Bifurcation points"));
      parts.add(
          new Part.Table(
              List.of("kind", range.name(), "R0", "state"),
              diagram.points().stream()
                  .map(
                      special ->
                          List.of(
                              name(special),
                              Numbers.rounded(special.point().value(), DIGITS),
                              Numbers.rounded(special.point().r0(), DIGITS),
                              Notation.state(
                                  model, special.point().equilibrium().state().toArray())))
                  .toList()));
    }
    diagram.points().stream()
        .filter(
            special ->
                special.kind() == Bifurcation.Kind.FOLD
                    && special.point().r0() < 1
                    && model.prevalence(special.point().state()) > 0)
        .min(Comparator.comparingDouble(special -> special.point().r0()))
        .ifPresent(
            fold ->
                parts.add(
                    new Part.Paragraph(
                        "R0 < 1 is not enough to end the disease: endemic states exist down to the"
                            + " fold, at R0 = "
                            + Numbers.brief(fold.point().r0())
                            + ".")));
    if (diagram.points().stream()
        .anyMatch(
            special ->
                special.kind() == Bifurcation.Kind.TRANSCRITICAL
                    && special.direction().isEmpty())) {
      parts.add(
          new Part.Paragraph(
              "A transcritical point that is neither forward nor backward is one where stability"
                  + " changes, but where no other branch of equilibria without negative"
                  + " compartments begins."));
    }
    diagram.notes().forEach(note -> parts.add(new Part.Paragraph(note)));
    return parts;
  }

  public static List<Part> page(
      Scenario scenario,
      Bifurcation diagram,
      Optional<AgentsDiagram> agents,
      List<Hysteresis.Sample> samples) {
    List<Part> parts =
        new ArrayList<>(agents.map(known -> ofAgents(known, diagram.range())).orElse(List.of()));
    parts.addAll(
        pictures(
            "bifurcation",
            scenario.name() + (agents.isPresent() ? ", plain ODE" : ""),
            scenario,
            diagram,
            samples));
    parts.addAll(summary(scenario.model(), diagram));
    parts.addAll(ModelText.of(scenario));
    return parts;
  }

  /** One for each quantity that the scenario charts. */
  static List<Part> pictures(
      String name,
      String title,
      Scenario scenario,
      Bifurcation diagram,
      List<Hysteresis.Sample> samples) {
    DiagramQuantities quantities = new DiagramQuantities(scenario);
    return IntStream.range(0, quantities.labels().size())
        .mapToObj(
            k ->
                picture(
                    new BifurcationFigure(scenario, diagram, samples, quantities, k)
                        .draw(k == 0 ? name : name + "-" + (k + 1), title),
                    samples))
        .toList();
  }

  private static Part picture(Figure figure, List<Hysteresis.Sample> samples) {
    return new Part.Picture(
        figure,
        "The equilibria of the ODE."
            + (samples.isEmpty()
                ? ""
                : " Triangles show where the agents' runs end. Runs started low begin with a few"
                    + " cases, and runs started high begin at the nearest stable endemic"
                    + " equilibrium. Runs that died out are shown by their median, and the others"
                    + " by their median and 95% range. The two triangles for one value are drawn"
                    + " slightly apart."));
  }

  static String name(SpecialPoint special) {
    return special.kind() == Bifurcation.Kind.HOPF
        ? "Hopf"
        : Words.label(special.kind())
            + special.direction().map(direction -> ", " + Words.label(direction)).orElse("");
  }
}
