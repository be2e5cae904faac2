package epitwin.simulation.counts;

import static java.util.Objects.requireNonNull;

import epitwin.base.expression.Operator;
import epitwin.base.expression.Term;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Writes the bytecode that computes terms into local variables. */
final class TermEmitter {
  private static final Type OPERATOR = Type.getType(Operator.class);
  private static final Method APPLY = Method.getMethod("double apply(double, double, double)");

  private final GeneratorAdapter code;
  private final Map<Term, Integer> locals = new HashMap<>();

  TermEmitter(GeneratorAdapter code) {
    this.code = code;
  }

  /** Takes the value on the stack as the term's. */
  void store(Term term) {
    code.storeLocal(locals.computeIfAbsent(term, key -> code.newLocal(Type.DOUBLE_TYPE)));
  }

  /** Pushes a constant, or a term that has been stored. */
  void load(Term term) {
    if (term.isConstant()) {
      code.push(term.value());
    } else {
      code.loadLocal(requireNonNull(locals.get(term)));
    }
  }

  /** Computes and stores a term whose arguments can be loaded. */
  void compute(Term term) {
    Operator operator = requireNonNull(term.operator());
    switch (operator) {
      case ADD -> instruction(term, Opcodes.DADD);
      case SUBTRACT -> instruction(term, Opcodes.DSUB);
      case MULTIPLY -> instruction(term, Opcodes.DMUL);
      case DIVIDE -> instruction(term, Opcodes.DDIV);
      case NEGATE -> instruction(term, Opcodes.DNEG);
      case POWER -> call(term, StrictMath.class, "pow");
      case EXP, LOG, SIN, COS -> call(term, StrictMath.class, operator.symbol());
      case MIN, MAX, SQRT, ABS -> call(term, Math.class, operator.symbol());
      default -> {
        code.getStatic(OPERATOR, operator.name(), OPERATOR);
        for (int i = 0; i < 3; i++) {
          load(term.arguments().get(Math.min(i, operator.arity() - 1)));
        }
        code.invokeVirtual(OPERATOR, APPLY);
      }
    }
    store(term);
  }

  private void instruction(Term term, int opcode) {
    term.arguments().forEach(this::load);
    code.visitInsn(opcode);
  }

  private void call(Term term, Class<?> owner, String name) {
    term.arguments().forEach(this::load);
    code.invokeStatic(
        Type.getType(owner), new Method(name, "(" + "D".repeat(term.arguments().size()) + ")D"));
  }
}
