package epitwin.simulation.counts;

import epitwin.base.expression.Term;
import epitwin.simulation.run.RandomStream;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Generates a model's {@link EventLoop} as bytecode, from its terms and never from the user's text.
 * The counts stay in local variables, and the flow is chosen without a branch:
 *
 * <pre>
 * while (size &lt; limit) {
 *   sum[0] = rate[0]; sum[1] = sum[0] + rate[1]; ...; total = sum[last];
 *   if (some rate &lt; 0 || !(total &lt; infinity)) return false;
 *   next = time + hazardLeft / total;
 *   if (!(next &lt;= until)) break;
 *   u = uniform * total;
 *   flow = last - signBit(u - sum[0]) - ... - signBit(u - sum[last - 1]);
 *   count[i] += change[i][flow], for each i that can change;
 *   record flow and next; time = next; hazardLeft = exponential;
 *   if (flow is the doubtful candidate) break;
 * }
 * </pre>
 */
final class LoopCompiler {
  /** The JVM never optimises a method of more than 8000 bytes. */
  private static final int LARGEST_CLASS_BYTES = 9000;

  private static final Type STATE = Type.getType(LoopState.class);
  private static final Type BATCH = Type.getType(EventBatch.class);
  private static final Type DOUBLES = Type.getType(double[].class);
  private static final Type INTS = Type.getType(int[].class);
  private static final Type RANDOM = Type.getType(RandomStream.class);
  private static final Type EXPONENTIAL = Type.getType(ZigguratSampler.Exponential.class);
  private static final Type SELF = Type.getObjectType("epitwin/simulation/counts/GeneratedLoop");
  private static final Type DOUBLE = Type.DOUBLE_TYPE;

  private final LoopTerms rates;
  private final List<Integer> changingSlots;
  private final List<Term> sums;
  private final List<Term> coefficients;

  LoopCompiler(LoopTerms rates) {
    this.rates = rates;
    changingSlots = rates.changingSlots();
    sums = rates.sums();
    coefficients = rates.coefficients();
  }

  /** The loop, or empty if the model is too large for one method. */
  Optional<EventLoop> compile() {

    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    type.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        SELF.getInternalName(),
        null,
        "java/lang/Object",
        new String[] {Type.getInternalName(EventLoop.class)});
    type.visitField(Opcodes.ACC_FINAL, "changes", DOUBLES.getDescriptor(), null, null);
    constructor(
        new GeneratorAdapter(0, Method.getMethod("void <init>(double[])"), null, null, type));
    new Body(
            new GeneratorAdapter(
                Opcodes.ACC_PUBLIC,
                new Method("run", Type.BOOLEAN_TYPE, new Type[] {STATE, DOUBLE}),
                null,
                null,
                type))
        .write();
    byte[] bytes = type.toByteArray();
    if (bytes.length > LARGEST_CLASS_BYTES) {
      return Optional.empty();
    }
    double[] changes =
        changingSlots.stream()
            .flatMapToDouble(slot -> Arrays.stream(rates.changes(slot)))
            .toArray();
    try {
      Class<?> loop = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
      return Optional.of(
          (EventLoop) loop.getDeclaredConstructor(double[].class).newInstance((Object) changes));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The generated event loop did not load", e);
    }
  }

  private static void constructor(GeneratorAdapter code) {
    code.loadThis();
    code.invokeConstructor(Type.getType(Object.class), Method.getMethod("void <init>()"));
    code.loadThis();
    code.loadArg(0);
    code.putField(SELF, "changes", DOUBLES);
    code.returnValue();
    code.endMethod();
  }

  /** The method {@code run}, with its local variables. */
  private final class Body {
    private final GeneratorAdapter code;
    private final TermEmitter terms;
    private final Term total = sums.get(sums.size() - 1);
    private final int counts;
    private final int time;
    private final int hazardLeft;
    private final int batch;
    private final int limit;
    private final int size;
    private final int regular;
    private final int flow;

    Body(GeneratorAdapter code) {
      this.code = code;
      terms = new TermEmitter(code);
      counts = localFromState("counts", DOUBLES);
      time = localFromState("time", DOUBLE);
      hazardLeft = localFromState("hazardLeft", DOUBLE);
      batch = localFromState("batch", BATCH);
      code.loadLocal(batch);
      code.getField(BATCH, "limit", Type.INT_TYPE);
      limit = newLocal(Type.INT_TYPE);
      code.push(0);
      size = newLocal(Type.INT_TYPE);
      code.push(true);
      regular = newLocal(Type.BOOLEAN_TYPE);
      flow = code.newLocal(Type.INT_TYPE);
    }

    void write() {
      int constants = localFromState("coefficients", DOUBLES);
      for (int k = 0; k < coefficients.size(); k++) {
        fetch(constants, k, coefficients.get(k));
      }
      changingSlots.forEach(slot -> fetch(counts, slot, rates.count(slot)));
      Label irregular = code.newLabel();
      Label done = code.newLabel();
      Label top = code.mark();
      code.loadLocal(size);
      code.loadLocal(limit);
      code.ifICmp(GeneratorAdapter.GE, done);
      rates.perEvent().forEach(terms::compute);
      checkRates(irregular);
      advanceTime(done);
      chooseFlow();
      applyFlow();
      if (rates.timed().isPresent()) {
        code.loadLocal(flow);
        code.push(rates.flows());
        code.ifICmp(GeneratorAdapter.EQ, done);
      }
      code.goTo(top);
      code.mark(irregular);
      code.push(false);
      code.storeLocal(regular);
      code.mark(done);
      finish();
    }

    private void checkRates(Label irregular) {
      for (Term rate : rates.signed()) {
        terms.load(rate);
        code.push(0.0);
        code.ifCmp(DOUBLE, GeneratorAdapter.LT, irregular);
      }
      terms.load(total);
      code.push(Double.MAX_VALUE);
      jumpUnlessAtMost(irregular);
    }

    private void advanceTime(Label done) {
      code.loadLocal(time);
      code.loadLocal(hazardLeft);
      terms.load(total);
      // A total of -0 would send the next event to minus infinity.
      code.invokeStatic(Type.getType(Math.class), Method.getMethod("double abs(double)"));
      code.math(GeneratorAdapter.DIV, DOUBLE);
      code.math(GeneratorAdapter.ADD, DOUBLE);
      int next = newLocal(DOUBLE);
      code.loadLocal(next);
      code.loadArg(1);
      jumpUnlessAtMost(done);
      code.loadLocal(next);
      code.storeLocal(time);
    }

    private void chooseFlow() {
      loadFromState("random", RANDOM);
      code.invokeVirtual(RANDOM, Method.getMethod("double nextDouble()"));
      terms.load(total);
      code.math(GeneratorAdapter.MUL, DOUBLE);
      int u = newLocal(DOUBLE);
      code.push(sums.size() - 1L);
      if (sums.size() > 1) {
        countAbove(u, 0, sums.size() - 1);
        code.math(GeneratorAdapter.SUB, Type.LONG_TYPE);
      }
      code.cast(Type.LONG_TYPE, Type.INT_TYPE);
      code.storeLocal(flow);
      loadFromState("exponential", EXPONENTIAL);
      code.invokeVirtual(EXPONENTIAL, Method.getMethod("double sample()"));
      code.storeLocal(hazardLeft);
    }

    /** Pushes how many sums in a range exceed u, adding as a tree to keep the chain short. */
    private void countAbove(int u, int from, int to) {
      if (to - from > 1) {
        countAbove(u, from, (from + to) / 2);
        countAbove(u, (from + to) / 2, to);
        code.math(GeneratorAdapter.ADD, Type.LONG_TYPE);
        return;
      }
      code.loadLocal(u);
      terms.load(sums.get(from));
      code.math(GeneratorAdapter.SUB, DOUBLE);
      code.invokeStatic(
          Type.getType(Double.class), Method.getMethod("long doubleToRawLongBits(double)"));
      code.push(Long.SIZE - 1);
      code.math(GeneratorAdapter.USHR, Type.LONG_TYPE);
    }

    private void applyFlow() {
      for (int k = 0; k < changingSlots.size(); k++) {
        Term count = rates.count(changingSlots.get(k));
        terms.load(count);
        code.loadThis();
        code.getField(SELF, "changes", DOUBLES);
        code.loadLocal(flow);
        code.push(k * sums.size());
        code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
        code.arrayLoad(DOUBLE);
        code.math(GeneratorAdapter.ADD, DOUBLE);
        terms.store(count);
      }
      append("flows", INTS, flow);
      append("times", DOUBLES, time);
      code.iinc(size, 1);
    }

    private void finish() {
      for (int slot : changingSlots) {
        code.loadLocal(counts);
        code.push(slot);
        terms.load(rates.count(slot));
        code.arrayStore(DOUBLE);
      }
      storeToState("time", time);
      storeToState("hazardLeft", hazardLeft);
      code.loadLocal(batch);
      code.loadLocal(size);
      code.putField(BATCH, "size", Type.INT_TYPE);
      code.loadLocal(regular);
      code.returnValue();
      code.endMethod();
    }

    /** Compares the two doubles on the stack; NaN jumps too. */
    private void jumpUnlessAtMost(Label target) {
      code.visitInsn(Opcodes.DCMPG);
      code.ifZCmp(GeneratorAdapter.GT, target);
    }

    private void append(String field, Type array, int value) {
      code.loadLocal(batch);
      code.getField(BATCH, field, array);
      code.loadLocal(size);
      code.loadLocal(value);
      code.arrayStore(array.getElementType());
    }

    private void fetch(int array, int index, Term term) {
      code.loadLocal(array);
      code.push(index);
      code.arrayLoad(DOUBLE);
      terms.store(term);
    }

    private void loadFromState(String field, Type type) {
      code.loadArg(0);
      code.getField(STATE, field, type);
    }

    private int localFromState(String field, Type type) {
      loadFromState(field, type);
      return newLocal(type);
    }

    private void storeToState(String field, int local) {
      code.loadArg(0);
      code.loadLocal(local);
      code.putField(STATE, field, DOUBLE);
    }

    /** A new local variable that takes the value on the stack. */
    private int newLocal(Type type) {
      int local = code.newLocal(type);
      code.storeLocal(local);
      return local;
    }
  }
}
