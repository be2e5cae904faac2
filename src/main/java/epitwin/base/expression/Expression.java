package epitwin.base.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A formula as it was written, parsed into a tree. */
public sealed interface Expression {
  /** A number. */
  record Constant(double value) implements Expression {}

  /** A name, and how many characters into the formula's text it starts. */
  record Name(String name, int offset) implements Expression {}

  /** An operator or a function with its arguments. */
  record Call(Operator operator, List<Expression> arguments) implements Expression {
    public Call {
      arguments = List.copyOf(arguments);
    }
  }

  /** Every use of a name, from left to right. */
  default List<Name> names() {
    return parts(Name.class);
  }

  /** Every operator and function, outer ones first. */
  default List<Call> calls() {
    return parts(Call.class);
  }

  private <T extends Expression> List<T> parts(Class<T> kind) {
    List<T> parts = new ArrayList<>();
    Deque<Expression> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Expression next = pending.pop();
      if (kind.isInstance(next)) {
        parts.add(kind.cast(next));
      }
      if (next instanceof Call call) {
        for (int i = call.arguments().size() - 1; i >= 0; i--) {
          pending.push(call.arguments().get(i));
        }
      }
    }
    return parts;
  }
}
