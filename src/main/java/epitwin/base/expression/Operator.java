package epitwin.base.expression;

/**
 * The operations of the formula language.
 *
 * <p>A condition is 1 when it holds and 0 when not. The logical operations and {@link #IF} also
 * interpolate, so that a solver may soften a comparison into a steep ramp. {@link StrictMath} gives
 * the same bits on every machine.
 */
public enum Operator {
  ADD("+", 2),
  SUBTRACT("-", 2),
  MULTIPLY("*", 2),
  DIVIDE("/", 2),
  POWER("^", 2),
  NEGATE("-", 1),
  MIN("min", 2),
  MAX("max", 2),
  SQRT("sqrt", 1),
  EXP("exp", 1),
  LOG("log", 1),
  /** exp(x) - 1, which only {@link Cancellations} introduces. */
  EXPM1("expm1", 1),
  /** log(1 + x), which only {@link Cancellations} introduces. */
  LOG1P("log1p", 1),
  ABS("abs", 1),
  SIN("sin", 1),
  COS("cos", 1),
  FLOOR("floor", 1),
  /** The remainder with the sign of the divisor, as in R and Python. */
  MOD("mod", 2),
  /**
   * Over all strata. This and the next three exist only in written formulas, and never in terms.
   */
  SUM("sum", 1),
  /** Along the dimension that its second argument names. */
  SUM_ALONG("sum", 2),
  /** Over the labels of a matrix's columns, weighted by one of its rows. */
  MIX("mix", 2),
  /** An individual's own neighbours in some compartments, by weight. */
  NEIGHBOURS("neighbours", 1),
  LESS("<", 2),
  AT_MOST("<=", 2),
  GREATER(">", 2),
  AT_LEAST(">=", 2),
  EQUAL("==", 2),
  AND("and", 2),
  OR("or", 2),
  IF("if", 3);

  private final String symbol;
  private final int arity;

  Operator(String symbol, int arity) {
    this.symbol = symbol;
    this.arity = arity;
  }

  public String symbol() {
    return symbol;
  }

  public int arity() {
    return arity;
  }

  /** Whether it is written as a name with its arguments in brackets. */
  public boolean isFunction() {
    return switch (this) {
      case MIN, MAX, SQRT, EXP, LOG, ABS, SIN, COS, FLOOR, MOD, IF -> true;
      case SUM, SUM_ALONG, MIX, NEIGHBOURS -> true;
      default -> false;
    };
  }

  /** Whether it gives true or false. */
  public boolean isCondition() {
    return isInequality() || this == EQUAL || this == AND || this == OR;
  }

  public boolean isInequality() {
    return this == LESS || this == AT_MOST || this == GREATER || this == AT_LEAST;
  }

  boolean canUnderflow() {
    return this == MULTIPLY || this == DIVIDE || this == POWER;
  }

  /** The result; arguments beyond the arity are ignored. A sum over strata has just one here. */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case SUM, SUM_ALONG, NEIGHBOURS -> a;
      case MULTIPLY, AND, MIX -> a * b;
      case DIVIDE -> a / b;
      case POWER -> StrictMath.pow(a, b);
      case NEGATE -> -a;
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case SQRT -> Math.sqrt(a);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case EXPM1 -> StrictMath.expm1(a);
      case LOG1P -> StrictMath.log1p(a);
      case ABS -> Math.abs(a);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case FLOOR -> Math.floor(a);
      case MOD -> a - b * Math.floor(a / b);
      case LESS -> truth(a < b, a, b);
      case AT_MOST -> truth(a <= b, a, b);
      case GREATER -> truth(a > b, a, b);
      case AT_LEAST -> truth(a >= b, a, b);
      case EQUAL -> truth(a == b, a, b);
      case OR -> a + b - a * b;
      case IF -> a == 1 ? b : a == 0 ? c : a * b + (1 - a) * c;
    };
  }

  /** Comparing an undefined value is undefined, so that it cannot pass for false. */
  private static double truth(boolean holds, double a, double b) {
    if (holds) {
      return 1;
    }
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : 0;
  }
}
