package epitwin.present.report;

import epitwin.model.Scenario;
import epitwin.model.TimeGrid;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Palette;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Pen;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The scenario's tables as they were read, so that a wrong column or date shows at a glance. */
final class TablesFigure {
  private TablesFigure() {}

  /** Empty without tables. */
  static List<Part> of(Scenario scenario) {
    double end = scenario.time().end();
    List<Panel> panels = new ArrayList<>();
    scenario
        .model()
        .tables()
        .byName()
        .forEach(
            (name, table) -> {
              double[] times =
                  TimeGrid.merged(
                      DoubleStream.of(0, end),
                      table
                          .changeTimes()
                          .filter(time -> time > 0 && time <= end)
                          .flatMap(time -> DoubleStream.of(Math.nextDown(time), time)));
              panels.add(
                  ChartStyles.overTime(scenario, name, end)
                      .line(
                          "",
                          times,
                          Arrays.stream(times).map(table::valueAt).toArray(),
                          Pen.solid(Palette.BLUE, 1.8)));
            });
    return panels.isEmpty()
        ? List.of()
        : List.of(
            new Part.Picture(
                new Figure("tables", scenario.name() + ", tables", "", panels),
                "Each table as the model reads it."));
  }
}
