package epitwin.base.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.model.StateFunction;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formula language and its derivatives. */
class FormulaTest {
  private static final Location HERE = new Location("f.yaml", 3, 10, "");

  private static Term term(String text) {
    TermGraph circuit = new TermGraph();
    return circuit.add(Formula.parse(text, HERE).tree(), name -> circuit.input(0));
  }

  private static double at(Term term, double x) {
    return new Tape(List.of(term)).evaluate(new double[] {x})[0];
  }

  private static Term slope(Term term) {
    return Derivatives.of(List.of(term), term.circuit().input(0)).get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -x^2; -9
          2^x^2; 512
          2**-1*x; 1.5
          12/x/2; 2
          10 - x - 2; 5
          1e-3*β + 1E2; 100.003
          E*e*gamma*lambda; 81
          min(x, 5, 2) + max(x, 4); 6
          sqrt(abs(-x*x)) + log(exp(x)); 6
          sin(x)^2 + cos(x)^2; 1
          if(x > 3 or x <= 3 and x == 3, 1, 2); 1
          if((x >= 3 or x < 0) and x < 3, 1, 2); 2
          if(x > 0, 1, log(-x)); 1
          """)
  void evaluatesAtThree(String text, double expected) {
    assertThat(at(term(text), 3)).isCloseTo(expected, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2x; 11; operator is missing
          0,5; 11; decimal comma
          (x + 1; 10; never closed
          x + 1); 15; never opened
          x +; 13; ends too early
          S(t); 10; leave out the (t)
          min(1,000, x); 15; between thousands
          sqr(x); 10; Did you mean "sqrt"
          exp(x, 2); 10; Give it 1
          x > 1; 10; not a number
          if(x, 1, 2); 10; needs a condition
          if(0 < x < 1, 1, 2); 19; not a number
          5%; 11; 0.05
          1e999; 10; too large
          """)
  void locatesFaults(String text, int column, String message) {
    assertThatThrownBy(() -> term(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("f.yaml:3:" + column + ":")
        .hasMessageContaining(message);
  }

  @Property(seed = "1", tries = 300)
  void derivativesMatchDifferenceQuotients(
      @ForAll("smooth") String text, @ForAll @DoubleRange(min = 0.5, max = 2) double x) {
    Term f = term(text);
    double h = 1e-5;
    double quotient = (at(f, x + h) - at(f, x - h)) / (2 * h);
    assertThat(at(slope(f), x)).isCloseTo(quotient, within(1e-6 * (1 + Math.abs(quotient))));
  }

  /** Thinning is exact only if no rate ever leaves its bounds. */
  @Property(seed = "1", tries = 2000)
  void boundsHoldEveryValueInTheirRange(
      @ForAll("rough") String text,
      @ForAll @DoubleRange(min = -4, max = 4) double from,
      @ForAll @DoubleRange(max = 4) double width) {
    Tape tape = new Tape(List.of(term(text)));
    Intervals bounds = tape.newIntervals();
    tape.bound(new double[] {from}, new double[] {from + width}, bounds);
    Assume.that(Double.isFinite(bounds.low() + bounds.high()));
    for (int k = 0; k <= 16; k++) {
      assertThat(tape.evaluate(new double[] {from + width * k / 16})[0])
          .isBetween(bounds.low(), bounds.high());
    }
  }

  @Provide
  Arbitrary<String> rough() {
    return nested(
        "(%s - %s)",
        "(%s * -%s)",
        "(%s / %s)",
        "(%s^4 + exp(%s))",
        "(abs(%s)^%s)",
        "(sin(%s) + cos(%s))",
        "min(%s, 2*%s)",
        "max(%s, -%s)",
        "if(%s > 1 or x == 0, 3, %s)",
        "if(%s == 1 and x <= 2, %s, -1)");
  }

  @Provide
  Arbitrary<String> smooth() {
    return nested(
        "(%s + %s)",
        "(%s - %s)",
        "(%s * %s)",
        "(%s / (2 + sin(%s)))",
        "((2 + cos(%s))^sin(%s))",
        "sqrt(1 + %s^2 + exp(sin(%s)))",
        "log(3 + sin(%s) + cos(-%s))");
  }

  private static Arbitrary<String> nested(String... forms) {
    Arbitrary<String> shapes = Arbitraries.of(forms);
    return Arbitraries.recursive(
        () -> Arbitraries.of("x", "0.7"),
        inner ->
            Combinators.combine(shapes, inner, inner).as((shape, a, b) -> shape.formatted(a, b)),
        2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "min(x^2, 4); 2; 0",
        "max(x^2, 4); 0; 6",
        "abs(x - 2); -1; 1",
        "if(x < 2, 5*x, x^3); 5; 27"
      })
  void derivativesFollowTheBranchInForce(String text, double atOne, double atThree) {
    assertThat(List.of(at(slope(term(text)), 1), at(slope(term(text)), 3)))
        .containsExactly(atOne, atThree);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0.4*x/(1 + sqrt(x)); 0.4",
        "sqrt(x)*sqrt(x); 1",
        "max(0, 2*x - x^2); 2",
        "x^1.5; 0",
        "x/sqrt(x); Infinity"
      })
  void slopesAtZeroAreLimitsFromInside(String text, double expected) {
    assertThat(new StateFunction(List.of(slope(term(text))), 1).limits(new double[] {0})[0])
        .isCloseTo(expected, within(1e-15));
  }
}
