package epitwin.base.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import epitwin.base.errors.Location;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A date is never arithmetic, and arithmetic is not taken for a date. */
class DateLiteralsTest {
  private static final Location HERE = new Location("s.yaml", 3, 1, "");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd",
        "yyyy-M-d",
        "yyyy/M/d",
        "yyyy.MM.dd",
        "d/M/yyyy",
        "M/d/yyyy",
        "dd/MM/yyyy",
        "d-M-yyyy",
        "d.M.yyyy",
        "d.M.yy",
        "dd/MM/yy",
        "MM/dd/yy",
        "dd-MM-yy",
        "yy-MM-dd",
        "d-MMM-yy",
        "d MMMM yyyy",
        "MMM d, yyyy",
        "YYYY-'W'ww"
      })
  void everyDayOfAYearIsRefusedWhole(String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    for (LocalDate day : LocalDate.of(2020, 1, 1).datesUntil(LocalDate.of(2021, 1, 1)).toList()) {
      String date = format.format(day);
      assertThatThrownBy(() -> Formula.parse("if(t > " + date + ", 1, 0)", HERE), date)
          .hasMessageStartingWith("s.yaml:3:8: \"" + date + "\" looks like a date");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2020-03-23T10:00:00Z",
        "2020-03-23 10:00",
        "20200323T1000",
        "2020W131",
        "2020-W13-1",
        "2020-083",
        "2020-03",
        "03/2020",
        "23/3/20",
        "3/23/20",
        "24/12/99",
        "1666-06-18",
        "1665-12-24",
        "2021-02-30",
        "2020–12–24",
        "t-2020-12-24",
        "(2020-12-24)"
      })
  void otherFormsAreRefused(String text) {
    assertThatThrownBy(() -> Formula.parse(text, HERE)).hasMessageContaining("looks like a date");
  }

  @ParameterizedTest
  @CsvSource({
    "1/70, 0.0142857",
    "365/7, 52.142857",
    "1/7/365, 0.000391389",
    "1/50/365, 0.0000547945",
    "1000-10-5, 985",
    "1000-10-10, 980",
    "1 - 1/17 - 1e-4, 0.941076",
    "1/12/70, 0.00119048",
    "1/24/30, 0.00138889",
    "100-10-20, 70",
    "1/2000, 0.0005",
    "2000-10, 1990",
    "1e-05/10, 0.000001",
    "1.05-1, 0.05",
    "2020-12-2.5, 2005.5",
    "2020 - 12 - 24, 1984",
    "(23/3)/2020, 0.00379538"
  })
  void arithmeticStaysArithmetic(String text, double value) {
    assertThat(Formula.parse(text, HERE).constantValue()).isCloseTo(value, within(1e-5 * value));
  }
}
