package epitwin.input.strata;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.model.Dimension;
import epitwin.model.ParameterArray;
import java.util.List;
import org.junit.jupiter.api.Test;

class ContactMatricesTest {
  private static final Dimension AGE = new Dimension("age", List.of("0-4", "5-9"), false);
  private static final ParameterArray MATRIX = new ParameterArray("C", List.of(AGE, AGE));
  private static final double[] PEOPLE = {100, 300};

  @Test
  void explainsAnEntryOffTheDiagonalThatIsNotZero() {
    assertThat(ContactMatrices.meaning(MATRIX, new double[] {4, 0.4577, 0.5, 9}))
        .isEqualTo("In C, each person in 0-4 meets 0.46 in 5-9 per unit of time.");
    assertThat(ContactMatrices.meaningAsMoves(MATRIX, new double[] {4, 0, 0.5, 9}))
        .isEqualTo("In C, each person in 5-9 moves to 0-4 at a rate of 0.5 per unit of time.");
  }

  @Test
  void warnsOfATurnedMatrixWithBothMisfits() {
    assertThat(
            ContactMatrices.transposeWarning(MATRIX, new double[] {5, 1, 3, 5}, PEOPLE)
                .orElseThrow())
        .contains("by 80.0%", "only 0.0%", "transpose: true");
  }

  @Test
  void warnsWhereThePopulationFitsOnlyRoughly() {
    // The misfits are 50% and 29%.
    assertThat(
            ContactMatrices.transposeWarning(
                MATRIX, new double[] {5, 1, 1.29, 5}, new double[] {100, 233}))
        .isPresent();
  }

  @Test
  void isSilentWhereTurningDoesNotHelp() {
    assertThat(ContactMatrices.transposeWarning(MATRIX, new double[] {5, 3, 1, 5}, PEOPLE))
        .isEmpty();
    assertThat(ContactMatrices.transposeWarning(MATRIX, new double[] {5, 2, 2, 5}, PEOPLE))
        .isEmpty();
    assertThat(
            ContactMatrices.transposeWarning(
                MATRIX, new double[] {5, 1, 3, 5}, new double[] {7, 7}))
        .isEmpty();
  }
}
