package epitwin.base.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Terms flattened into a list of instructions. Immutable, and safe to share between threads. */
public final class Tape {
  private record Load(int register, int input) {}

  private record Instruction(int register, Operator operator, int a, int b, int c) {}

  private final double[] constants;
  private final Load[] loads;
  private final Instruction[] instructions;
  private final int[] outputRegisters;

  public Tape(List<Term> outputs) {
    List<Double> initial = new ArrayList<>();
    List<Load> loading = new ArrayList<>();
    List<Instruction> steps = new ArrayList<>();
    List<Integer> results =
        Term.fold(
            outputs,
            (term, arguments) -> {
              int register = initial.size();
              initial.add(term.value());
              Operator operator = term.operator();
              if (operator != null) {
                int last = arguments.size() - 1;
                steps.add(
                    new Instruction(
                        register,
                        operator,
                        arguments.get(0),
                        arguments.get(Math.min(1, last)),
                        arguments.get(last)));
              } else if (term.isInput()) {
                loading.add(new Load(register, term.input()));
              }
              return register;
            });
    constants = initial.stream().mapToDouble(Double::doubleValue).toArray();
    loads = loading.toArray(new Load[0]);
    instructions = steps.toArray(new Instruction[0]);
    outputRegisters = results.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The outputs at the given inputs. */
  public double[] evaluate(double[] inputs) {
    double[] outputs = new double[outputRegisters.length];
    evaluate(inputs, newRegisters(), outputs);
    return outputs;
  }

  /** The outputs, with no underflow on the way to them. Several times slower. */
  public double[] evaluate(WideNumber[] inputs) {
    WideNumber[] registers = new WideNumber[constants.length];
    Arrays.setAll(registers, register -> WideNumber.of(constants[register]));
    for (Load load : loads) {
      registers[load.register()] = inputs[load.input()];
    }
    for (Instruction step : instructions) {
      registers[step.register()] =
          WideNumber.apply(
              step.operator(), registers[step.a()], registers[step.b()], registers[step.c()]);
    }
    return Arrays.stream(outputRegisters)
        .mapToDouble(register -> registers[register].value())
        .toArray();
  }

  /** The outputs, by {@link WideNumber}s if a product, quotient or power underflows. */
  public double[] evaluateWithoutUnderflow(double[] inputs) {
    double[] outputs = new double[outputRegisters.length];
    double[] registers = newRegisters();
    evaluate(inputs, registers, outputs);
    for (Instruction step : instructions) {
      if (Math.abs(registers[step.register()]) < Double.MIN_NORMAL
          && step.operator().canUnderflow()
          && registers[step.a()] != 0
          && registers[step.b()] != 0) {
        return evaluate(Arrays.stream(inputs).mapToObj(WideNumber::of).toArray(WideNumber[]::new));
      }
    }
    return outputs;
  }

  /** Evaluates without allocating, in registers from {@link #newRegisters}. */
  public void evaluate(double[] inputs, double[] registers, double[] outputs) {
    for (Load load : loads) {
      registers[load.register()] = inputs[load.input()];
    }
    for (Instruction step : instructions) {
      Operator operator = step.operator();
      double a = registers[step.a()];
      double b = registers[step.b()];
      // Nearly all steps are of these three kinds, and a test is quicker than a call.
      registers[step.register()] =
          operator == Operator.MULTIPLY
              ? a * b
              : operator == Operator.ADD
                  ? a + b
                  : operator == Operator.DIVIDE ? a / b : operator.apply(a, b, registers[step.c()]);
    }
    for (int i = 0; i < outputRegisters.length; i++) {
      outputs[i] = registers[outputRegisters[i]];
    }
  }

  /**
   * Bounds the first output for inputs between the given ones, in registers from {@link
   * #newIntervals}.
   */
  public void bound(double[] lowInputs, double[] highInputs, Intervals registers) {
    for (Load load : loads) {
      registers.set(load.register(), lowInputs[load.input()], highInputs[load.input()]);
    }
    for (Instruction step : instructions) {
      registers.apply(step.operator(), step.register(), step.a(), step.b(), step.c());
    }
  }

  /** Whether the first output may take more than one value for inputs between the given ones. */
  public boolean mayVary(double[] lowInputs, double[] highInputs) {
    Intervals bounds = newIntervals();
    bound(lowInputs, highInputs, bounds);
    return bounds.low() < bounds.high();
  }

  public Intervals newIntervals() {
    return new Intervals(constants, outputRegisters[0]);
  }

  /** The indices of the inputs that it reads. */
  public IntStream inputs() {
    return Arrays.stream(loads).mapToInt(Load::input);
  }

  /** Working space for one thread. */
  public double[] newRegisters() {
    return constants.clone();
  }
}
