package epitwin.equations.refined;

import epitwin.base.expression.Derivatives;
import epitwin.base.expression.Operator;
import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.base.numerics.Vectors;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.MemberRates;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One flow's mean hazard for an individual whose neighbours' compartments are independent draws.
 */
final class NeighbourHazard {
  /** Far more ways to fill a neighbourhood than this take too long to add up. */
  private static final double MOST_NEIGHBOURHOODS = 20_000;

  private static final double NEGLIGIBLE = 1e-15;

  /** The compartments that it reads among the neighbours. */
  private final int[] seen;

  private final int firstSeenInput;
  private final double weight;
  private final boolean linear;
  private final int side;

  /** The hazard, and then for a linear one its slopes. */
  private final Tape tape;

  private final double[] registers;
  private final double[] values;

  /**
   * The hazard by the numbers of neighbours seen, as the digits of an index; NaN until it is
   * needed.
   */
  private final double[] table;

  private double[] inputs = {};

  NeighbourHazard(Kinetics kinetics, Flow flow, NetworkSummary network) {
    TermGraph circuit = kinetics.circuit();
    int first = kinetics.solverInput() + 1;
    firstSeenInput = first;
    weight = network.meanWeight();
    Term hazard =
        new MemberRates(kinetics, compartment -> circuit.input(first + compartment))
            .of(flow)
            .per(circuit.input(flow.from()));
    seen =
        new Tape(List.of(hazard))
            .inputs()
            .filter(input -> input >= first)
            .map(input -> input - first)
            .sorted()
            .toArray();
    List<Term> slopes =
        Arrays.stream(seen)
            .mapToObj(
                compartment ->
                    Derivatives.of(List.of(hazard), circuit.input(first + compartment)).get(0))
            .toList();
    linear =
        Stream.concat(
                slopes.stream(),
                Term.inOrder(List.of(hazard)).stream().filter(NeighbourHazard::jumps))
            .noneMatch(term -> term.uses(input -> input >= first));
    tape =
        new Tape(
            Stream.concat(Stream.of(hazard), linear ? slopes.stream() : Stream.empty()).toList());
    registers = tape.newRegisters();
    values = new double[seen.length + 1];
    side = (int) Math.ceil(network.degrees().get(network.degrees().size() - 1).degree()) + 1;
    double cells = linear ? 0 : StrictMath.pow(side, seen.length);
    table = new double[cells > MOST_NEIGHBOURHOODS ? 0 : (int) cells];
  }

  private static boolean jumps(Term term) {
    Operator operator = term.operator();
    return operator != null
        && (operator.isCondition() || operator == Operator.FLOOR || operator == Operator.MOD);
  }

  /** Whether each neighbour adds to the hazard by itself. */
  boolean isLinear() {
    return linear;
  }

  boolean isAffordable() {
    return linear || table.length > 0;
  }

  /** Takes the inputs of a moment, with room after them for what is seen of each compartment. */
  void setInputs(double[] moment) {
    inputs = moment.clone();
    Arrays.fill(table, Double.NaN);
    tape.evaluate(inputs, registers, values);
  }

  /**
   * The mean hazard of a node, and for each state that of a node with one given neighbour in it.
   *
   * @param chances that any neighbour is in each state
   */
  double mean(double degree, double[] chances, double[] given) {
    double[] means = new double[seen.length + 1];
    if (linear) {
      for (int k = 0; k < seen.length; k++) {
        means[seen.length] += Math.max(0, degree - 1) * chances[seen[k]] * values[k + 1] * weight;
      }
      means[seen.length] += values[0];
      for (int k = 0; k < seen.length; k++) {
        means[k] = means[seen.length] + values[k + 1] * weight;
      }
    } else {
      addUp(
          0,
          (int) Math.max(0, Math.round(degree) - 1),
          1,
          chances,
          new Neighbourhood(0, 1, 1),
          means);
    }
    Arrays.fill(given, means[seen.length]);
    double mean = means[seen.length];
    for (int k = 0; k < seen.length && degree > 0; k++) {
      given[seen[k]] = means[k];
      mean += chances[seen[k]] * (means[k] - means[seen.length]);
    }
    return mean;
  }

  /**
   * Some compartments' numbers of neighbours as an index into the table, the next digit's unit, and
   * the chance of them.
   */
  private record Neighbourhood(int index, int unit, double chance) {}

  /** Over the multinomial distribution of the other neighbours, as one binomial after another. */
  private void addUp(
      int digit,
      int left,
      double chanceLeft,
      double[] chances,
      Neighbourhood known,
      double[] means) {
    if (digit == seen.length) {
      means[digit] += known.chance() * at(known.index());
      for (int k = 0, unit = 1; k < seen.length; k++, unit *= side) {
        means[k] += known.chance() * at(known.index() + unit);
      }
      return;
    }
    double own = chances[seen[digit]];
    double[] binomial = binomial(left, chanceLeft > own ? Math.max(0, own) / chanceLeft : 1);
    for (int count = 0; count <= left; count++) {
      if (binomial[count] > 0) {
        addUp(
            digit + 1,
            left - count,
            chanceLeft - own,
            chances,
            new Neighbourhood(
                known.index() + count * known.unit(),
                known.unit() * side,
                known.chance() * binomial[count]),
            means);
      }
    }
  }

  /**
   * Outwards from the mode, which cannot underflow. Its neighbours count however rare they are, as
   * the first case does.
   */
  private static double[] binomial(int trials, double chance) {
    double[] terms = new double[trials + 1];
    int mode = (int) Math.min(trials, (trials + 1) * chance);
    terms[mode] = 1;
    double sum = 1;
    for (int k = mode; k < trials && terms[k] > NEGLIGIBLE; k++) {
      terms[k + 1] = terms[k] * (trials - k) * chance / ((k + 1) * (1 - chance));
      sum += terms[k + 1];
    }
    for (int k = mode; k > 0 && terms[k] > NEGLIGIBLE; k--) {
      terms[k - 1] = terms[k] * k * (1 - chance) / ((trials - k + 1) * chance);
      sum += terms[k - 1];
    }
    return Vectors.times(1 / sum, terms);
  }

  private double at(int index) {
    if (Double.isNaN(table[index])) {
      for (int k = 0, rest = index; k < seen.length; k++, rest /= side) {
        inputs[firstSeenInput + seen[k]] = rest % side * weight;
      }
      tape.evaluate(inputs, registers, values);
      table[index] = Double.isNaN(values[0]) ? 0 : values[0];
    }
    return table[index];
  }
}
