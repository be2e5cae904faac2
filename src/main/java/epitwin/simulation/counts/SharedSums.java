package epitwin.simulation.counts;

import static java.util.Objects.requireNonNull;

import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.WeightedSum;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sums over strata that a model's rates share, such as forces of infection. Each becomes an
 * input of a {@link StateBounds}, so that it is computed once and a rate stays a few operations.
 *
 * <p>The total of each stratum is such an input too. It has a slot, like a count, after the slot of
 * the whole population. Immutable.
 */
public final class SharedSums {
  /** Where an operand stands: in which sums, and at which index of each. */
  @SuppressWarnings(
      "ArrayRecordComponent") // The engine's inner loop reads them, and nothing compares them.
  record Uses(int[] sums, int[] indices) {}

  private static final int READS_COUNTS = 1;
  private static final int READS_TIME = 2;

  private final Model model;
  private final int[] slotInputs;
  private final int firstSumInput;
  private final Map<Term, Term> asInputs = new HashMap<>();
  private final List<Term> operands;
  private final List<Tape> operandTapes;
  private final int[][] operandsOfSum;
  private final int[][] operandsOfSlot;
  private final int[][] operandsReadingSum;
  private final Uses[] uses;
  private final Tape weights;

  SharedSums(Kinetics kinetics) {
    model = kinetics.model();
    TermGraph circuit = kinetics.circuit();
    int strata = model.strata().count() > 1 ? model.strata().count() : 0;
    int firstTotal = StateBounds.seenInput(kinetics, model.size());
    firstSumInput = firstTotal + strata;
    slotInputs =
        Stream.of(
                IntStream.range(0, model.size()),
                IntStream.of(StateBounds.sumInput(kinetics)),
                IntStream.range(firstTotal, firstSumInput))
            .flatMapToInt(inputs -> inputs)
            .toArray();
    List<WeightedSum> sums = shareable(kinetics);
    IntStream.range(0, sums.size())
        .forEach(k -> asInputs.put(sums.get(k).sum(), circuit.input(input(k))));
    IntStream.range(0, strata)
        .filter(stratum -> !kinetics.sum(stratum).isInput())
        .forEach(
            stratum -> asInputs.put(kinetics.sum(stratum), circuit.input(firstTotal + stratum)));
    if (!kinetics.sum().isInput()) {
      asInputs.put(kinetics.sum(), circuit.input(StateBounds.sumInput(kinetics)));
    }
    Map<Term, Integer> numbers = new LinkedHashMap<>();
    operandsOfSum =
        sums.stream()
            .map(
                sum ->
                    sum.operands().stream()
                        .mapToInt(
                            operand -> numbers.computeIfAbsent(operand, key -> numbers.size()))
                        .toArray())
            .toArray(int[][]::new);
    operands = reduced(List.copyOf(numbers.keySet()));
    operandTapes = operands.stream().map(operand -> new Tape(List.of(operand))).toList();
    Readers readers = new Readers(operandTapes.stream().map(Tape::inputs).toList());
    operandsOfSlot = Arrays.stream(slotInputs).mapToObj(readers::of).toArray(int[][]::new);
    operandsReadingSum =
        IntStream.range(0, sums.size())
            .map(this::input)
            .mapToObj(readers::of)
            .toArray(int[][]::new);
    uses = uses(operandsOfSum, operands.size());
    weights = new Tape(sums.stream().flatMap(sum -> sum.weights().stream()).toList());
  }

  /**
   * The sums whose weights are constant between events and which time does not enter, inner ones
   * first.
   */
  private static List<WeightedSum> shareable(Kinetics kinetics) {
    List<Term> parts =
        kinetics.sums().stream()
            .flatMap(sum -> Stream.concat(sum.weights().stream(), sum.operands().stream()))
            .distinct()
            .toList();

    Map<Term, Integer> traits = new HashMap<>();
    Term.<Integer>fold(
        parts,
        (term, below) -> {
          int own =
              !term.isInput()
                  ? 0
                  : term.input() < kinetics.model().size()
                      ? READS_COUNTS
                      : term.input() == kinetics.timeInput() ? READS_TIME : 0;
          int all = below.stream().reduce(own, (a, b) -> a | b);
          traits.put(term, all);
          return all;
        });
    ToIntFunction<List<Term>> ofAll =
        terms ->
            terms.stream()
                .mapToInt(term -> requireNonNull(traits.get(term)))
                .reduce(0, (a, b) -> a | b);
    return kinetics.sums().stream()
        .filter(
            sum ->
                ofAll.applyAsInt(sum.weights()) == 0
                    && ofAll.applyAsInt(sum.operands()) == READS_COUNTS)
        .toList();
  }

  private static Uses[] uses(int[][] operandsOfSum, int operands) {
    List<IntStream.Builder> sums = Stream.generate(IntStream::builder).limit(operands).toList();
    List<IntStream.Builder> indices = Stream.generate(IntStream::builder).limit(operands).toList();
    for (int sum = 0; sum < operandsOfSum.length; sum++) {
      for (int index = 0; index < operandsOfSum[sum].length; index++) {
        sums.get(operandsOfSum[sum][index]).add(sum);
        indices.get(operandsOfSum[sum][index]).add(index);
      }
    }
    return IntStream.range(0, operands)
        .mapToObj(k -> new Uses(sums.get(k).build().toArray(), indices.get(k).build().toArray()))
        .toArray(Uses[]::new);
  }

  /** The terms with each shared sum and each total as one input. */
  public List<Term> reduced(List<Term> terms) {
    return Term.substitute(terms, asInputs);
  }

  /** How many sums there are. */
  public int size() {
    return operandsOfSum.length;
  }

  /** The input of a sum. */
  public int input(int sum) {
    return firstSumInput + sum;
  }

  /** The sum that an input stands for, or a negative number. */
  public int sumAt(int input) {
    return input - firstSumInput;
  }

  /** The sums that a tape of reduced terms reads. */
  public int[] readBy(Tape tape) {
    return tape.inputs().map(this::sumAt).filter(sum -> sum >= 0).toArray();
  }

  /**
   * What the sums add up, reduced, and each only once. Each comes after those of the sums within
   * it.
   */
  public List<Term> operands() {
    return operands;
  }

  /** The indices of a sum's operands; not to be changed. */
  public int[] operandsOf(int sum) {
    return operandsOfSum[sum];
  }

  BoundedRate[] newOperands() {
    return operandTapes.stream().map(BoundedRate::new).toArray(BoundedRate[]::new);
  }

  int[] operandsReading(int slot) {
    return operandsOfSlot[slot];
  }

  int[] operandsReadingSum(int sum) {
    return operandsReadingSum[sum];
  }

  int[] sumsWithin(int operand) {
    return readBy(operandTapes.get(operand));
  }

  Uses uses(int operand) {
    return uses[operand];
  }

  /** Each sum's weights at the given parameters. */
  double[][] weights(double[] inputs) {
    double[] all = weights.evaluate(inputs);
    double[][] rows = new double[size()][];
    for (int sum = 0, from = 0; sum < rows.length; from += rows[sum++].length) {
      rows[sum] = Arrays.copyOfRange(all, from, from + operandsOfSum[sum].length);
    }
    return rows;
  }

  /** The input of each slot; not to be changed. */
  int[] slotInputs() {
    return slotInputs;
  }

  /** The slots of the strata whose totals a flow changes. */
  int[] totalsChangedBy(Flow flow) {
    int[] strata =
        IntStream.of(flow.from(), flow.to())
            .filter(end -> end != Flow.OUTSIDE)
            .map(model::stratumOf)
            .toArray();
    boolean stays = strata.length == 2 && strata[0] == strata[1];
    return Arrays.stream(strata)
        .map(stratum -> model.size() + 1 + stratum)
        .filter(slot -> !stays && slot < slotInputs.length)
        .toArray();
  }

  /** The count in any slot, from those of the compartments and the whole population. */
  double count(int slot, double[] counts) {
    if (slot < counts.length) {
      return counts[slot];
    }
    double total = 0;
    for (int i = slot - counts.length; i < model.size(); i += slotInputs.length - counts.length) {
      total += counts[i];
    }
    return total;
  }
}
