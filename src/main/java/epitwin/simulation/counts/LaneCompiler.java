package epitwin.simulation.counts;

import static java.util.Objects.requireNonNull;

import epitwin.base.expression.Operator;
import epitwin.base.expression.Term;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Generates a model's {@link LaneKernel}. Each lane does the IEEE operations of {@link
 * LoopCompiler}'s loop in the same order, with a generator of its own, so a run has the same bits
 * in a lane as outside.
 */
final class LaneCompiler {
  /** The operations that a vector does to the last bit as a double does, by their methods. */
  private static final Map<Operator, String> METHODS =
      Map.of(
          Operator.ADD,
          "add",
          Operator.SUBTRACT,
          "sub",
          Operator.MULTIPLY,
          "mul",
          Operator.DIVIDE,
          "div",
          Operator.NEGATE,
          "neg",
          Operator.MIN,
          "min",
          Operator.MAX,
          "max",
          Operator.SQRT,
          "sqrt",
          Operator.ABS,
          "abs");

  /** Beyond this the JIT gives up on keeping vectors in registers. */
  private static final int MOST_TERMS = 100;

  // The arguments of fire.
  private static final int BEFORE = 0;
  private static final int AFTER = 1;
  private static final int FIXED = 2;
  private static final int NEXT_WORDS = 3;

  private final LaneLayout layout;
  private final LoopTerms terms;
  private final VectorEmitter code;
  private final Map<Term, VectorEmitter.Value> values = new HashMap<>();

  /** For each flow but the last, 1 if the event is that flow or an earlier one, and otherwise 0. */
  private final List<VectorEmitter.Value> upTo = new ArrayList<>();

  private LaneCompiler(LaneLayout layout, VectorEmitter code) {
    this.layout = layout;
    this.code = code;
    terms = layout.terms();
  }

  static boolean canCompile(LoopTerms terms) {
    return terms.flows() > 0
        && terms.size() <= MOST_TERMS
        && terms.perEvent().stream().allMatch(term -> METHODS.containsKey(term.operator()));
  }

  /** For vectors of 1, 2, 4 or 8 doubles, once {@link VectorModule} is loaded. */
  static LaneKernel compile(LaneLayout layout, int width) {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    type.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        "epitwin/simulation/counts/GeneratedLanes",
        null,
        "java/lang/Object",
        new String[] {Type.getInternalName(LaneKernel.class)});
    GeneratorAdapter constructor = method("void <init>()", type);
    constructor.loadThis();
    constructor.invokeConstructor(Type.getType(Object.class), Method.getMethod("void <init>()"));
    constructor.returnValue();
    constructor.endMethod();
    VectorEmitter draw =
        new VectorEmitter(method("void draw(long[], long[], double[], int)", type), width);
    draw.loop(() -> draw(draw));
    VectorEmitter fire =
        new VectorEmitter(
            method("void fire(double[], double[], double[], long[], int)", type), width);
    fire.loop(new LaneCompiler(layout, fire)::fire);
    try {
      return (LaneKernel)
          MethodHandles.lookup()
              .defineHiddenClass(type.toByteArray(), true)
              .lookupClass()
              .getDeclaredConstructor()
              .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The generated lanes did not load", e);
    }
  }

  private static GeneratorAdapter method(String signature, ClassWriter type) {
    return new GeneratorAdapter(Opcodes.ACC_PUBLIC, Method.getMethod(signature), null, null, type);
  }

  private static void draw(VectorEmitter code) {
    VectorEmitter.Value[] state =
        IntStream.range(0, 4)
            .mapToObj(word -> code.load(0, word * LaneLayout.LANES))
            .toArray(VectorEmitter.Value[]::new);
    uniform(xoshiro(state), code).store(2, LaneLayout.UNIFORM);
    xoshiro(state).store(1, LaneLayout.WAIT_BITS);
    IntStream.range(0, 4).forEach(word -> state[word].store(1, word * LaneLayout.LANES));
  }

  /** One output of xoshiro256++, as in {@link RandomStream}. */
  private static VectorEmitter.Value xoshiro(VectorEmitter.Value[] state) {
    VectorEmitter.Value output =
        state[0].apply("add", state[3]).rotateLeft(23).apply("add", state[0]);
    VectorEmitter.Value shifted = state[1].shift("LSHL", 17);
    state[2] = state[2].xor(state[0]);
    state[3] = state[3].xor(state[1]);
    state[1] = state[1].xor(state[2]);
    state[0] = state[0].xor(state[3]);
    state[2] = state[2].xor(shifted);
    state[3] = state[3].rotateLeft(45);
    return output;
  }

  /**
   * The top 53 bits as a fraction, exactly. Few processors convert vectors of longs, so 52 bits
   * become the digits of a number from 1 up, and the last bit those of one from 1/2 up.
   */
  private static VectorEmitter.Value uniform(VectorEmitter.Value bits, VectorEmitter code) {
    VectorEmitter.Value leading =
        bits.shift("LSHR", 12).apply("or", code.bits(Double.doubleToLongBits(1))).reinterpreted();
    VectorEmitter.Value last =
        bits.shift("LSHR", 11)
            .apply("and", code.bits(1))
            .apply("or", code.bits(Double.doubleToLongBits(0.5)))
            .reinterpreted();
    return leading.apply("sub", code.constant(1.5)).apply("add", last);
  }

  private void fire() {
    IntStream.range(0, terms.coefficients().size())
        .forEach(
            k ->
                values.put(
                    terms.coefficients().get(k), code.load(FIXED, LaneLayout.coefficient(k))));
    int[] slots = layout.slotsRead();
    IntStream.range(0, slots.length)
        .forEach(k -> values.put(terms.count(slots[k]), code.load(BEFORE, layout.count(k))));
    terms.perEvent().forEach(this::compute);
    VectorEmitter.Value total = value(terms.total());
    VectorEmitter.Value next =
        code.load(BEFORE, LaneLayout.TIME)
            .apply("add", code.load(BEFORE, LaneLayout.HAZARD_LEFT).apply("div", total));
    next.store(AFTER, LaneLayout.TIME);
    VectorEmitter.Value u = code.load(FIXED, LaneLayout.UNIFORM).apply("mul", total);
    markStopped(next, u);
    VectorEmitter.Value one = code.bits(Double.doubleToLongBits(1));
    for (int flow = 0; flow < terms.flows() - 1; flow++) {
      upTo.add(
          u.apply("sub", value(terms.sums().get(flow)))
              .reinterpreted()
              .shift("ASHR", Long.SIZE - 1)
              .apply("and", one)
              .reinterpreted());
      code.load(BEFORE, LaneLayout.firingsUpTo(flow))
          .apply("add", upTo.get(flow))
          .store(AFTER, LaneLayout.firingsUpTo(flow));
    }
    IntStream.range(0, slots.length)
        .forEach(
            k ->
                changed(value(terms.count(slots[k])), terms.changes(slots[k]))
                    .store(AFTER, layout.count(k)));
    followInfected(next);
  }

  /**
   * A lane stops at a rate that is negative or not finite, at a doubtful candidate, and before an
   * event that would come too late.
   */
  private void markStopped(VectorEmitter.Value next, VectorEmitter.Value u) {
    VectorEmitter.Value signs =
        terms.signed().stream()
            .map(rate -> value(rate).reinterpreted())
            .reduce((a, b) -> a.apply("or", b))
            .orElseThrow();
    // With the sign of any negative rate, the sure total lies below every u. An infinite total
    // makes u so too.
    VectorEmitter.Value sure =
        value(terms.sums().get(terms.flows() - 1))
            .reinterpreted()
            .apply("or", signs.apply("and", code.bits(Long.MIN_VALUE)))
            .reinterpreted();
    VectorEmitter.Value regular =
        u.compare("LT", sure)
            .apply("and", u.compare("GE", code.constant(0)))
            .apply("and", next.compare("LE", code.load(FIXED, LaneLayout.UNTIL)));
    code.bits(LaneLayout.STOPPED)
        .reinterpreted()
        .unless(regular, code.load(NEXT_WORDS, LaneLayout.WAIT_BITS).reinterpreted())
        .reinterpreted()
        .store(NEXT_WORDS, LaneLayout.WAIT_BITS);
  }

  private void followInfected(VectorEmitter.Value time) {
    VectorEmitter.Value before = code.load(BEFORE, LaneLayout.INFECTED);
    VectorEmitter.Value after = changed(before, layout.prevalenceChanges());
    VectorEmitter.Value peak = code.load(BEFORE, LaneLayout.PEAK);
    VectorEmitter.Value higher = after.compare("GT", peak);
    after.store(AFTER, LaneLayout.INFECTED);
    peak.unless(higher, after).store(AFTER, LaneLayout.PEAK);
    code.load(BEFORE, LaneLayout.PEAK_TIME).unless(higher, time).store(AFTER, LaneLayout.PEAK_TIME);
    code.load(BEFORE, LaneLayout.LAST_PRESENT)
        .unless(before.compare("GT", code.constant(0)), time)
        .store(AFTER, LaneLayout.LAST_PRESENT);
  }

  /**
   * A count after the event, as the last flow's change plus the differences from each flow to the
   * next.
   */
  private VectorEmitter.Value changed(VectorEmitter.Value count, double[] changes) {
    VectorEmitter.Value sum =
        changes[upTo.size()] == 0 ? count : count.apply("add", code.constant(changes[upTo.size()]));
    for (int flow = 0; flow < upTo.size(); flow++) {
      double difference = changes[flow] - changes[flow + 1];
      for (int step = 0; step < Math.abs(difference); step++) {
        sum = sum.apply(difference > 0 ? "add" : "sub", upTo.get(flow));
      }
    }
    return sum;
  }

  private void compute(Term term) {
    String method = requireNonNull(METHODS.get(term.operator()));
    VectorEmitter.Value first = value(term.arguments().get(0));
    values.put(
        term,
        term.arguments().size() == 1
            ? first.apply(method)
            : first.apply(method, value(term.arguments().get(1))));
  }

  private VectorEmitter.Value value(Term term) {
    return term.isConstant() ? code.constant(term.value()) : requireNonNull(values.get(term));
  }
}
