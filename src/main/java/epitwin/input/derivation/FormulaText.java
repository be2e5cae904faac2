package epitwin.input.derivation;

import epitwin.base.expression.Expression;
import epitwin.base.expression.Expression.Call;
import epitwin.base.expression.Expression.Constant;
import epitwin.base.expression.Expression.Name;
import epitwin.base.expression.Operator;
import epitwin.base.text.Numbers;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a tree with no more brackets than the parser needs. */
final class FormulaText {
  private static final int PRODUCT = 4;
  private static final int SIGNED = 5;
  private static final int POWER = 6;
  private static final int ATOM = 7;

  private FormulaText() {}

  static String of(Expression tree) {
    if (tree instanceof Constant constant) {
      return Numbers.exact(constant.value());
    }
    if (tree instanceof Name name) {
      return name.name();
    }
    Call call = (Call) tree;
    List<Expression> arguments = call.arguments();
    String symbol = call.operator().symbol();
    if (call.operator().isFunction()) {
      return arguments.stream()
          .map(FormulaText::of)
          .collect(Collectors.joining(", ", symbol + "(", ")"));
    }
    int binding = binding(call);
    if (binding == SIGNED) {
      return symbol + operand(arguments.get(0), POWER);
    }
    String left = operand(arguments.get(0), binding == POWER ? ATOM : binding);
    String right = operand(arguments.get(1), binding == POWER ? SIGNED : binding + 1);
    // Without spaces, 23/3/2020 would be taken for a date.
    boolean betweenDigits =
        Character.isDigit(left.charAt(left.length() - 1)) && Character.isDigit(right.charAt(0));
    boolean spaced =
        binding < PRODUCT
            || (call.operator() == Operator.DIVIDE && betweenDigits && left.matches(".*\\d/\\d+"));
    return left + (spaced ? " " + symbol + " " : symbol) + right;
  }

  private static String operand(Expression tree, int least) {
    return binding(tree) < least ? "(" + of(tree) + ")" : of(tree);
  }

  private static int binding(Expression tree) {
    if (!(tree instanceof Call call) || call.operator().isFunction()) {
      return ATOM;
    }
    return switch (call.operator()) {
      case OR -> 0;
      case AND -> 1;
      case ADD, SUBTRACT -> 3;
      case MULTIPLY, DIVIDE -> PRODUCT;
      case NEGATE -> SIGNED;
      case POWER -> POWER;
      default -> 2;
    };
  }
}
