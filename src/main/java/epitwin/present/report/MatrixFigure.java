package epitwin.present.report;

import epitwin.model.Dimension;
import epitwin.model.ParameterArray;
import epitwin.model.Scenario;
import epitwin.present.chart.ColourScale;
import epitwin.present.chart.Figure;
import epitwin.present.chart.Panel;
import epitwin.present.chart.Raster;
import epitwin.study.run.MatrixReading;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A matrix as it is written, with axes that say which way it is turned. */
final class MatrixFigure {
  private static final int MOST_INSCRIBED = 10;

  private MatrixFigure() {}

  static Part of(Scenario scenario, MatrixReading reading) {
    ParameterArray matrix = reading.matrix();
    Dimension by = matrix.by().get(0);
    double[] values = matrix.values(scenario.model());
    double[][] rows =
        IntStream.range(0, by.size())
            .mapToObj(row -> Arrays.copyOfRange(values, row * by.size(), (row + 1) * by.size()))
            .toArray(double[][]::new);
    Panel panel =
        new Panel(
                "Column: "
                    + by.name()
                    + (reading.ofMoves() ? " moved to" : " of those who are met"),
                "Row: "
                    + by.name()
                    + (reading.ofMoves() ? " moved from" : " of the person who meets them"))
            .rows(by.labels())
            .columns(by.labels());
    ColourScale scale = ColourScale.widening(rows);
    Raster.fill(panel, rows, scale, "");
    if (by.size() <= MOST_INSCRIBED) {
      Raster.inscribe(panel, rows, scale);
    }
    // Two names may differ only in their case, which some file systems ignore.
    int number =
        1
            + scenario.model().arrays().values().stream()
                .filter(ParameterArray::isMatrix)
                .toList()
                .indexOf(matrix);
    return new Part.Picture(
        new Figure(
            "matrix-" + number,
            scenario.name() + ", the matrix " + matrix.name(),
            reading.ofMoves()
                ? "Moves, as the scenario gives them"
                : "Contacts per person and unit of time",
            panel),
        reading.meaning());
  }
}
