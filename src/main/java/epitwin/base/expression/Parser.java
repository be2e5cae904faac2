package epitwin.base.expression;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.expression.Expression.Call;
import epitwin.base.expression.Lexer.Kind;
import epitwin.base.expression.Lexer.Token;
import epitwin.base.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Recursive descent, from the loosest binding (or) to the tightest (powers). */
final class Parser {
  private static final int DEEPEST_NESTING = 100;
  private static final List<List<Operator>> LEVELS =
      List.of(
          List.of(Operator.OR),
          List.of(Operator.AND),
          List.of(
              Operator.LESS, Operator.AT_MOST, Operator.GREATER, Operator.AT_LEAST, Operator.EQUAL),
          List.of(Operator.ADD, Operator.SUBTRACT),
          List.of(Operator.MULTIPLY, Operator.DIVIDE));

  private final List<Token> tokens;
  private final Location location;
  private int position;
  private int nesting;

  Parser(List<Token> tokens, Location location) {
    this.tokens = tokens;
    this.location = location;
  }

  /** The whole text, which must give true or false if {@code condition} and otherwise a number. */
  Expression formula(boolean condition) {
    Expression tree = infix(0);
    if (peek().kind() != Kind.END) {
      throw unexpected();
    }
    if (condition && !isCondition(tree)) {
      throw error(tokens.get(0), "A condition is needed here. Write a comparison such as I > 100.");
    }
    requireKind(tree, condition, tokens.get(0));
    return tree;
  }

  private static boolean isCondition(Expression tree) {
    return tree instanceof Call call && call.operator().isCondition();
  }

  private Expression infix(int level) {
    if (level == LEVELS.size()) {
      return signed();
    }
    Expression left = infix(level + 1);
    while (true) {
      Token sign = peek();
      Optional<Operator> operator =
          LEVELS.get(level).stream().filter(each -> each.symbol().equals(sign.text())).findFirst();
      if (operator.isEmpty()) {
        return left;
      }
      position++;
      left = call(operator.get(), sign, List.of(left, infix(level + 1)));
    }
  }

  private Expression signed() {
    Token first = peek();
    if (++nesting > DEEPEST_NESTING) {
      throw error(
          first,
          "This formula is nested more than "
              + DEEPEST_NESTING
              + " deep. Move some of it under \"define\".");
    }
    Expression result;
    if (accept("-")) {
      result = call(Operator.NEGATE, first, List.of(signed()));
    } else if (accept("+")) {
      result = signed();
    } else {
      result = power();
    }
    nesting--;
    return result;
  }

  private Expression power() {
    Expression base = atom();
    Token sign = peek();
    return accept("^") || accept("**") ? call(Operator.POWER, sign, List.of(base, signed())) : base;
  }

  private Expression atom() {
    Token token = peek();
    if (accept("(")) {
      Expression inner = infix(0);
      close(token);
      return inner;
    }
    if (token.kind() == Kind.NUMBER) {
      position++;
      double value = Double.parseDouble(token.text());
      if (Double.isInfinite(value)) {
        throw error(token, token.text() + " is too large. Keep numbers below 1e308.");
      }
      return new Expression.Constant(value);
    }
    if (token.kind() == Kind.NAME) {
      position++;
      return peek().text().equals("(")
          ? function(token)
          : new Expression.Name(token.text(), token.offset());
    }
    String found =
        token.kind() == Kind.END
            ? "The formula ends too early."
            : "\"" + token.text() + "\" is out of place.";
    throw error(token, found + " Put a number, a name or a bracket here.");
  }

  private Expression function(Token name) {
    List<Operator> functions =
        Arrays.stream(Operator.values()).filter(Operator::isFunction).toList();
    Operator function =
        functions.stream()
            .filter(each -> each.symbol().equals(name.text()))
            .findFirst()
            .orElseThrow(() -> noFunction(name, functions));
    Token bracket = tokens.get(position++);
    List<Expression> arguments = new ArrayList<>();
    do {
      arguments.add(infix(0));
      if (isCommaInANumber()) {
        throw unexpected();
      }
    } while (accept(","));
    close(bracket);
    if (arguments.size() > 2 && (function == Operator.MIN || function == Operator.MAX)) {
      return arguments.stream().reduce((a, b) -> call(function, name, List.of(a, b))).orElseThrow();
    }
    if (function == Operator.SUM && arguments.size() == 2) {
      return call(Operator.SUM_ALONG, name, arguments);
    }
    if (arguments.size() != function.arity()) {
      throw error(
          name,
          name.text()
              + " has "
              + Words.count(arguments.size(), "argument")
              + " here. Give it "
              + function.arity()
              + ", and write decimals with a point.");
    }
    return call(function, name, arguments);
  }

  private InputException noFunction(Token name, List<Operator> functions) {
    String text = name.text();
    boolean ofTime =
        tokens.get(position + 1).text().equals("t") && tokens.get(position + 2).text().equals(")");
    String remedy =
        switch (text) {
          case "ln" -> "Did you mean \"log\"?";
          case "pow" -> "Write x^y for pow(x, y).";
          default ->
              Words.suggestion(text, functions.stream().map(Operator::symbol).distinct().toList())
                  + (ofTime
                      ? " If "
                          + text
                          + " is a table, a compartment, a parameter or a definition, leave out the"
                          + " (t)."
                      : " To multiply, write " + text + "*(...).");
        };
    return error(name, "\"" + text + "\" is not a function. " + remedy);
  }

  private Expression call(Operator operator, Token at, List<Expression> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      boolean condition =
          operator == Operator.AND
              || operator == Operator.OR
              || (operator == Operator.IF && i == 0);
      requireKind(arguments.get(i), condition, at);
    }
    return new Call(operator, arguments);
  }

  /** Among arguments only a leading zero gives it away, as in 1,000. */
  private boolean isCommaInANumber() {
    return peek().text().equals(",")
        && tokens.get(position - 1).kind() == Kind.NUMBER
        && tokens.get(position + 1).text().matches("0\\d+");
  }

  private void requireKind(Expression tree, boolean condition, Token at) {
    if (condition != isCondition(tree)) {
      throw error(
          at,
          condition
              ? "\"" + at.text() + "\" needs a condition. Write a comparison such as I > 0."
              : "A comparison is not a number. Write if(a > b, 1, 0), and join comparisons with"
                  + " \"and\" or \"or\".");
    }
  }

  private void close(Token bracket) {
    if (peek().kind() == Kind.END) {
      throw error(
          bracket,
          "This bracket is never closed. Add \")\". Inside { }, put a formula that has commas in"
              + " quotes.");
    }
    if (!accept(")")) {
      throw unexpected();
    }
  }

  private InputException unexpected() {
    Token token = peek();
    return error(
        token,
        switch (token.text()) {
          case ")" -> "This bracket was never opened. Remove it, or add \"(\".";
          case "," ->
              "A number cannot have a decimal comma or commas between thousands. Write 0.5 for 0,5"
                  + " and 1000 for 1,000.";
          default ->
              "An operator is missing before \""
                  + token.text()
                  + "\". Write * to multiply, and numbers without spaces or units.";
        });
  }

  private Token peek() {
    return tokens.get(position);
  }

  private boolean accept(String sign) {
    boolean found = peek().text().equals(sign);
    if (found) {
      position++;
    }
    return found;
  }

  private InputException error(Token token, String message) {
    return new InputException(location.shifted(token.offset()), message);
  }
}
