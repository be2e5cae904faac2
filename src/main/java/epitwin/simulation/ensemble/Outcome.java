package epitwin.simulation.ensemble;

import epitwin.base.numerics.Vectors;
import epitwin.base.storage.Archive;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.simulation.run.RunAddress;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How one run ended, in the model's units.
 *
 * @param variables the final compartments, then each flow's total
 * @param outputs each output's last value, then each one's highest at any output time; NaN if none
 */
public record Outcome(
    RunAddress address,
    State variables,
    double peakInfected,
    double peakTime,
    OptionalDouble extinctionTime,
    State outputs) {
  private static final int FIELDS = 5;

  static void save(List<Outcome> outcomes, Archive archive) {
    archive.putDoubles(
        "rows",
        outcomes.stream()
            .flatMapToDouble(
                each ->
                    DoubleStream.concat(
                        DoubleStream.of(
                            each.address.start(),
                            each.address.run(),
                            each.peakInfected,
                            each.peakTime,
                            each.extinctionTime.orElse(-1)),
                        Arrays.stream(
                            Vectors.concatenate(each.variables.toArray(), each.outputs.toArray()))))
            .toArray());
  }

  static List<Outcome> restore(Archive archive, Scenario scenario) {
    double[] rows = archive.doubles("rows");
    int firstOutput = FIELDS + scenario.model().variables().size();
    int width = firstOutput + 2 * scenario.outputs().size();
    return IntStream.iterate(0, at -> at < rows.length, at -> at + width)
        .mapToObj(
            at ->
                new Outcome(
                    new RunAddress(scenario.ensemble().seed(), (int) rows[at], (int) rows[at + 1]),
                    new State(Arrays.copyOfRange(rows, at + FIELDS, at + firstOutput)),
                    rows[at + 2],
                    rows[at + 3],
                    rows[at + 4] < 0 ? OptionalDouble.empty() : OptionalDouble.of(rows[at + 4]),
                    new State(Arrays.copyOfRange(rows, at + firstOutput, at + width))))
        .toList();
  }
}
