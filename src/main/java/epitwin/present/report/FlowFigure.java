package epitwin.present.report;

import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.model.Dimension;
import epitwin.model.Flow;
import epitwin.model.FormulaUse;
import epitwin.model.Model;
import epitwin.model.Stratification.FlowRule;
import epitwin.model.Stratification.MoveRule;
import epitwin.present.chart.FlowDiagram;
import epitwin.present.chart.FlowDiagram.Arrow;
import epitwin.present.chart.FlowDiagram.Box;
import epitwin.present.chart.FlowDiagram.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The compartments and flows of a model, as they were written. */
final class FlowFigure {
  private static final int MOST_COMPARTMENTS = 40;
  private static final int MOST_FLOWS = 120;
  private static final int MOST_NAMED = 4;

  private FlowFigure() {}

  static List<Part> of(Model model) {
    Part heading = new Part.Heading("Compartments and flows");
    if (model.kinds().size() > MOST_COMPARTMENTS || model.flowRules().size() > MOST_FLOWS) {
      return List.of(
          heading,
          new Part.Paragraph(
              "There are too many for a diagram. The table under Model lists them."));
    }
    return List.of(heading, new Part.Picture(diagram(model), caption(model)));
  }

  static FlowDiagram diagram(Model model) {
    List<Box> boxes =
        IntStream.range(0, model.kinds().size())
            .mapToObj(
                kind ->
                    new Box(
                        model.kinds().get(kind),
                        model.infectedKinds().contains(kind),
                        label(model, Flow.OUTSIDE, kind),
                        label(model, kind, Flow.OUTSIDE)))
            .toList();
    List<Arrow> arrows =
        flows(model)
            .filter(flow -> !flow.isBirth() && !flow.isDeath() && flow.from() != flow.to())
            .map(flow -> new Arrow(flow.from(), flow.to(), label(model, flow.from(), flow.to())))
            .distinct()
            .toList();
    return new FlowDiagram(
        "flows", "The compartments and flows", boxes, arrows, model.strata().count() > 1);
  }

  private static Stream<Flow> flows(Model model) {
    return model.flowRules().stream().map(FlowRule::flow);
  }

  /** Flows with the same ends share an arrow. */
  private static List<Line> label(Model model, int from, int to) {
    List<Line> lines = new ArrayList<>();
    for (Flow flow : flows(model).filter(each -> each.from() == from && each.to() == to).toList()) {
      lines.add(new Line(flow.name(), false));
      List<String> drivers = drivers(model, flow);
      if (!drivers.isEmpty()) {
        lines.add(
            new Line(
                drivers.size() > MOST_NAMED
                    ? "by " + drivers.size() + " compartments"
                    : "by " + String.join(", ", drivers),
                true));
      }
    }
    return lines;
  }

  /** The infected compartments that the rate of an infection reads, which link host and vector. */
  private static List<String> drivers(Model model, Flow flow) {
    List<Integer> infected = model.infectedKinds();
    if (!infected.contains(flow.to()) || flow.dwell() != null) {
      return List.of();
    }
    Set<String> read = FormulaUse.namesBehind(model, flow.rate().tree());
    return infected.stream()
        .filter(kind -> kind != flow.from())
        .map(model.kinds()::get)
        .filter(name -> read.stream().anyMatch(each -> (each + "[").startsWith(name + "[")))
        .toList();
  }

  private static String caption(Model model) {
    List<String> sentences = new ArrayList<>();
    if (!model.infected().isEmpty()) {
      sentences.add(
          "Infected compartments are orange, and \"by\" names those that an infection's rate"
              + " depends on.");
    }
    if (model.strata().count() > 1) {
      sentences.add(
          "Each stack has a compartment for each of "
              + Numbers.grouped(model.strata().count())
              + " strata, by "
              + Words.list(
                  model.strata().dimensions().stream().map(Dimension::name).toList(), "and")
              + ".");
    }
    List<String> within =
        Stream.concat(
                flows(model).filter(flow -> flow.from() == flow.to()).map(Flow::name),
                ModelText.moves(model).stream().map(MoveRule::name))
            .toList();
    if (!within.isEmpty()) {
      sentences.add("Individuals move within a stack by " + Words.list(within, "and") + ".");
    }
    sentences.add("The rates are under Model.");
    return String.join(" ", sentences);
  }
}
