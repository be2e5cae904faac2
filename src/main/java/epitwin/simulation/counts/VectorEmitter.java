package epitwin.simulation.counts;

import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Writes the bytecode of one loop over lanes, in the JDK's Vector API. That module is named only in
 * generated code, so Epitwin builds and runs without it.
 */
final class VectorEmitter {
  static final String PACKAGE = "jdk/incubator/vector/";
  static final Type SPECIES = Type.getObjectType(PACKAGE + "VectorSpecies");
  static final Type DOUBLES = Type.getObjectType(PACKAGE + "DoubleVector");
  static final Type LONGS = Type.getObjectType(PACKAGE + "LongVector");
  private static final Type VECTOR = Type.getObjectType(PACKAGE + "Vector");
  private static final Type MASK = Type.getObjectType(PACKAGE + "VectorMask");
  private static final Type OPERATORS = Type.getObjectType(PACKAGE + "VectorOperators");
  private static final Type BINARY = Type.getObjectType(PACKAGE + "VectorOperators$Binary");
  private static final Type ASSOCIATIVE =
      Type.getObjectType(PACKAGE + "VectorOperators$Associative");
  private static final Type COMPARISON = Type.getObjectType(PACKAGE + "VectorOperators$Comparison");

  /**
   * A vector or a mask in a local variable. Each method writes the code for one operation, and
   * returns its result.
   */
  final class Value {
    private final Type type;
    private final int local;

    /** Takes what is on the stack. */
    private Value(Type type) {
      this.type = type;
      local = code.newLocal(type);
      code.storeLocal(local);
    }

    /** By a method of the Vector API with no argument, such as {@code sqrt}. */
    Value apply(String method) {
      code.loadLocal(local);
      return call(type, method, type);
    }

    /** By one with another vector or mask, such as {@code add}. */
    Value apply(String method, Value other) {
      push(other);
      return call(type, method, type, type.equals(MASK) ? MASK : VECTOR);
    }

    Value xor(Value other) {
      code.loadLocal(local);
      code.getStatic(OPERATORS, "XOR", ASSOCIATIVE);
      code.loadLocal(other.local);
      return call(type, "lanewise", type, BINARY, VECTOR);
    }

    /** By {@code LSHL}, {@code LSHR} or {@code ASHR}. */
    Value shift(String operator, long bits) {
      code.loadLocal(local);
      code.getStatic(OPERATORS, operator, BINARY);
      code.push(bits);
      return call(type, "lanewise", type, BINARY, Type.LONG_TYPE);
    }

    Value rotateLeft(int bits) {
      return shift("LSHL", bits).apply("or", shift("LSHR", Long.SIZE - bits));
    }

    /** By {@code LT}, {@code LE} and so on. */
    Value compare(String operator, Value other) {
      code.loadLocal(local);
      code.getStatic(OPERATORS, operator, COMPARISON);
      code.loadLocal(other.local);
      return call(type, "compare", MASK, COMPARISON, VECTOR);
    }

    /** This, but the other where the mask is set. */
    Value unless(Value mask, Value other) {
      push(other);
      code.loadLocal(mask.local);
      return call(type, "blend", type, VECTOR, MASK);
    }

    /** The same bits as doubles if these are longs, and as longs if they are doubles. */
    Value reinterpreted() {
      code.loadLocal(local);
      return type.equals(LONGS)
          ? call(type, "reinterpretAsDoubles", DOUBLES)
          : call(type, "reinterpretAsLongs", LONGS);
    }

    /** Into a row of the array that is one of the method's arguments. */
    void store(int argument, int row) {
      code.loadLocal(local);
      pushCell(argument, row);
      code.invokeVirtual(
          type, new Method("intoArray", Type.VOID_TYPE, new Type[] {arrayOf(type), Type.INT_TYPE}));
    }

    private void push(Value other) {
      code.loadLocal(local);
      code.loadLocal(other.local);
    }
  }

  private final GeneratorAdapter code;
  private final int width;
  private final int lane;

  /** For vectors of so many doubles. */
  VectorEmitter(GeneratorAdapter code, int width) {
    this.code = code;
    this.width = width;
    lane = code.newLocal(Type.INT_TYPE);
  }

  /** Writes the whole method: a loop up to the lane that its last argument gives. */
  void loop(Runnable body) {
    Label done = code.newLabel();
    code.push(0);
    code.storeLocal(lane);
    Label top = code.mark();
    code.loadLocal(lane);
    code.loadArg(code.getArgumentTypes().length - 1);
    code.ifICmp(GeneratorAdapter.GE, done);
    body.run();
    code.iinc(lane, width);
    code.goTo(top);
    code.mark(done);
    code.returnValue();
    code.endMethod();
  }

  /** A row of the array that is one of the method's arguments. */
  Value load(int argument, int row) {
    Type type = code.getArgumentTypes()[argument].equals(arrayOf(LONGS)) ? LONGS : DOUBLES;
    pushSpecies(type);
    pushCell(argument, row);
    code.invokeStatic(
        type, new Method("fromArray", type, new Type[] {SPECIES, arrayOf(type), Type.INT_TYPE}));
    return new Value(type);
  }

  Value constant(double value) {
    pushSpecies(DOUBLES);
    code.push(value);
    code.invokeStatic(
        DOUBLES, new Method("broadcast", DOUBLES, new Type[] {SPECIES, Type.DOUBLE_TYPE}));
    return new Value(DOUBLES);
  }

  Value bits(long value) {
    pushSpecies(LONGS);
    code.push(value);
    code.invokeStatic(LONGS, new Method("broadcast", LONGS, new Type[] {SPECIES, Type.LONG_TYPE}));
    return new Value(LONGS);
  }

  private Value call(Type owner, String method, Type result, Type... arguments) {
    code.invokeVirtual(owner, new Method(method, result, arguments));
    return new Value(result);
  }

  private void pushSpecies(Type type) {
    code.getStatic(type, "SPECIES_" + width * Long.SIZE, SPECIES);
  }

  private void pushCell(int argument, int row) {
    code.loadArg(argument);
    code.loadLocal(lane);
    code.push(row);
    code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
  }

  private static Type arrayOf(Type vector) {
    return Type.getType(vector.equals(LONGS) ? long[].class : double[].class);
  }
}
