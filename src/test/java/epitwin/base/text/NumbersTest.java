package epitwin.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers as text. */
class NumbersTest {
  @Property(seed = "1", tries = 2000)
  void exactTextReadsBack(
      @ForAll long bits, @ForAll @IntRange(min = -1000, max = 900) int exponent) {
    double value = Math.scalb((double) bits, exponent);
    assertThat(Double.parseDouble(Numbers.exact(value))).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({
    "0.002, 0.002, 0.002",
    "2e23, 2e23, 2e23",
    "1234567.8, 1234567.8, 1234568",
    "-0.0, 0, 0",
    "1.234567e-9, 1.234567e-9, 1.2346e-9"
  })
  void writesAsPeopleDo(double value, String exact, String brief) {
    assertThat(List.of(Numbers.exact(value), Numbers.brief(value))).containsExactly(exact, brief);
  }

  @Test
  void aShareShortOfAllIsNotAHundredPercent() {
    assertThat(Numbers.percent(0.9991)).isEqualTo("99.9%");
  }
}
