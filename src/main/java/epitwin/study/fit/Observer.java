package epitwin.study.fit;

import epitwin.base.expression.Tape;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Observation;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates the observations' arguments on histories. For one thread. */
final class Observer {
  /** The formulas, which threads share. */
  static final class Formulas {
    private final Kinetics kinetics;
    private final List<Tape> tapes;
    private final boolean countsFirings;

    Formulas(Kinetics kinetics, DataRows rows) {
      this.kinetics = kinetics;
      tapes =
          rows.observations().stream()
              .map(
                  observation ->
                      new Tape(observation.arguments().stream().map(kinetics::term).toList()))
              .toList();
      countsFirings =
          tapes.stream()
              .flatMapToInt(Tape::inputs)
              .anyMatch(input -> input >= kinetics.totalInput(kinetics.model().countedFlows()));
    }
  }

  /** Does something with the arguments of one series at one row. */
  interface Use {
    void accept(int series, int row, double first, double second);
  }

  private final Formulas formulas;
  private final DataRows rows;
  private final int compartments;
  private final int flows;
  private final double[][] registers;
  private final double[] arguments = new double[2];
  private @Nullable Model parameters;
  private double[] inputs = {};

  Observer(Formulas formulas, DataRows rows) {
    this.formulas = formulas;
    this.rows = rows;
    compartments = formulas.kinetics.model().size();
    flows = formulas.kinetics.model().countedFlows();
    registers = formulas.tapes.stream().map(Tape::newRegisters).toArray(double[][]::new);
  }

  /**
   * What a history must remember from row to row: for each series, the totals from which {@code
   * new(...)} counts.
   */
  double[] newMemory() {
    return new double[formulas.countsFirings ? registers.length * flows : 0];
  }

  /** Goes through a whole history. */
  void observe(List<Sighting> history, Use use) {
    double[] memory = newMemory();
    IntStream.range(0, history.size())
        .forEach(
            row ->
                observe(
                    row,
                    history.get(row).parameters(),
                    history.get(row).variables().toArray(),
                    memory,
                    use));
  }

  /** Takes a history on by one row, where it has these variables. */
  @SuppressWarnings("ReferenceEquality")
  void observe(int row, Model now, double[] variables, double[] memory, Use use) {
    Kinetics kinetics = formulas.kinetics;
    if (now != parameters) {
      parameters = now;
      inputs = kinetics.inputs(now, 0, variables);
    }
    inputs[kinetics.timeInput()] = rows.time(row);
    System.arraycopy(variables, 0, inputs, 0, compartments);
    System.arraycopy(variables, compartments, inputs, kinetics.totalInput(0), flows);
    for (int series = 0; series < registers.length; series++) {
      if (formulas.countsFirings) {
        for (int flow = 0; flow < flows; flow++) {
          inputs[kinetics.totalInput(flows + flow)] =
              Math.max(0, variables[compartments + flow] - memory[series * flows + flow]);
        }
        if (rows.restarts(series, row)) {
          System.arraycopy(variables, compartments, memory, series * flows, flows);
        }
      }
      formulas.tapes.get(series).evaluate(inputs, registers[series], arguments);
      use.accept(series, row, arguments[0], arguments[1]);
    }
  }

  /**
   * The arguments of one series in words, from the lowest to the highest that some histories gave.
   */
  static String described(Observation observation, double[] lowest, double[] highest) {
    List<String> names = observation.kind().argumentNames();
    return Words.list(
        IntStream.range(0, names.size())
            .mapToObj(
                k ->
                    names.get(k)
                        + (lowest[k] < highest[k]
                            ? " from " + Numbers.brief(lowest[k]) + " to "
                            : " ")
                        + Numbers.brief(highest[k]))
            .toList(),
        "and");
  }
}
