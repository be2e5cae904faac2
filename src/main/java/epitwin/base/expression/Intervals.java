package epitwin.base.expression;

/**
 * Registers that hold bounds in place of values, for interval arithmetic (Moore 1966) without
 * allocation. NaN means that there are no bounds. For one thread.
 */
public final class Intervals {
  private final double[] low;
  private final double[] high;
  private final int output;

  Intervals(double[] constants, int output) {
    low = constants.clone();
    high = constants.clone();
    this.output = output;
  }

  /** The least that the tape's first output can be. */
  public double low() {
    return low[output];
  }

  /** The most that it can be. */
  public double high() {
    return high[output];
  }

  void set(int register, double least, double most) {
    low[register] = least;
    high[register] = most;
  }

  /** Bounds an operation on the registers a, b and c, in the register {@code into}. */
  void apply(Operator operator, int into, int a, int b, int c) {
    switch (operator) {
      case ADD -> set(into, low[a] + low[b], high[a] + high[b]);
      case SUBTRACT -> set(into, low[a] - high[b], high[a] - low[b]);
      case IF -> choose(into, a, b, c);
      default -> {
        // Right for an operation that is monotone in each argument.
        double corner = operator.apply(low[a], low[b], 0);
        set(into, corner, corner);
        include(into, operator.apply(high[a], high[b], 0));
        if (operator.arity() > 1) {
          include(into, operator.apply(low[a], high[b], 0));
          include(into, operator.apply(high[a], low[b], 0));
        }
        includeInterior(operator, into, a, b);
      }
    }
  }

  /** Adds the extremes that lie between the corners. */
  private void includeInterior(Operator operator, int into, int a, int b) {
    switch (operator) {
      case DIVIDE -> includeIf(holdsZero(b), into, Double.NaN);
      case ABS -> includeIf(holdsZero(a), into, 0);
      case POWER -> {
        includeIf(holdsZero(a), into, operator.apply(0, low[b], 0));
        includeIf(holdsZero(a), into, operator.apply(0, high[b], 0));
      }
      case SIN, COS -> {
        double crest = operator == Operator.SIN ? Math.PI / 2 : 0;
        includeIf(passes(a, crest), into, 1);
        includeIf(passes(a, crest + Math.PI), into, -1);
      }
      case MOD -> {
        boolean wraps =
            low[b] < high[b] || Math.floor(low[a] / low[b]) != Math.floor(high[a] / low[b]);
        includeIf(wraps, into, 0);
        includeIf(wraps, into, low[b]);
        includeIf(wraps, into, high[b]);
        includeIf(holdsZero(b), into, Double.NaN);
      }
      case EQUAL -> {
        includeIf(low[a] <= high[b] && low[b] <= high[a], into, 1);
        includeIf(low[a] < high[a] || low[b] < high[b], into, 0);
      }
      default -> {}
    }
  }

  private void choose(int into, int condition, int then, int otherwise) {
    int first = high[condition] == 0 ? otherwise : then;
    int second = low[condition] == 1 ? then : otherwise;
    set(into, Math.min(low[first], low[second]), Math.max(high[first], high[second]));
    includeIf(Double.isNaN(low[condition]), into, Double.NaN);
  }

  private void includeIf(boolean reached, int register, double value) {
    if (reached) {
      include(register, value);
    }
  }

  private void include(int register, double value) {
    set(register, Math.min(low[register], value), Math.max(high[register], value));
  }

  private boolean holdsZero(int register) {
    return low[register] <= 0 && high[register] >= 0;
  }

  private boolean passes(int register, double angle) {
    return Math.floor((high[register] - angle) / (2 * Math.PI))
        > Math.floor((low[register] - angle) / (2 * Math.PI));
  }
}
