package epitwin.expression;

/** Bounds on an operation's result from bounds on its arguments. NaN means that there are none. */
record Interval(double low, double high) {
  private static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN);

  static Interval apply(Operator operator, Interval a, Interval b, Interval c) {
    return switch (operator) {
      case ADD -> new Interval(a.low + b.low, a.high + b.high);
      case SUBTRACT -> new Interval(a.low - b.high, a.high - b.low);
      case DIVIDE -> b.holdsZero() ? UNKNOWN : corners(operator, a, b);
      case POWER ->
          a.holdsZero()
              ? corners(operator, a, b).hull(corners(operator, new Interval(0, 0), b))
              : corners(operator, a, b);
      case ABS ->
          a.holdsZero() ? new Interval(0, Math.max(-a.low, a.high)) : corners(operator, a, a);
      case SIN -> wave(operator, a, Math.PI / 2);
      case COS -> wave(operator, a, 0);
      case EQUAL ->
          a.high < b.low || b.high < a.low || (a.low == a.high && b.low == b.high)
              ? corners(operator, a, b)
              : new Interval(0, 1);
      case IF -> a.low == 1 ? b : a.high == 0 ? c : Double.isNaN(a.low) ? UNKNOWN : b.hull(c);
      default -> corners(operator, a, b);
    };
  }

  private boolean holdsZero() {
    return low <= 0 && high >= 0;
  }

  private Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** For an operation that is monotone in each argument. */
  private static Interval corners(Operator operator, Interval a, Interval b) {
    double p = operator.apply(a.low, b.low, 0);
    double q = operator.apply(a.high, b.high, 0);
    double r = operator.arity() == 1 ? p : operator.apply(a.low, b.high, 0);
    double s = operator.arity() == 1 ? q : operator.apply(a.high, b.low, 0);
    return new Interval(
        Math.min(Math.min(p, q), Math.min(r, s)), Math.max(Math.max(p, q), Math.max(r, s)));
  }

  private static Interval wave(Operator operator, Interval a, double crest) {
    Interval ends = corners(operator, a, a);
    return new Interval(a.passes(crest + Math.PI) ? -1 : ends.low, a.passes(crest) ? 1 : ends.high);
  }

  private boolean passes(double angle) {
    return Math.floor((high - angle) / (2 * Math.PI)) > Math.floor((low - angle) / (2 * Math.PI));
  }
}
