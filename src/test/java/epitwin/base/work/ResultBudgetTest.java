package epitwin.base.work;

import static epitwin.base.work.ResultBudget.TASK_OVERHEAD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import epitwin.base.errors.ComputationException;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class ResultBudgetTest {
  private static final int MIB = 1 << 20;
  private static final long GIB = 1L << 30;

  @Test
  void largeResultsDoNotShrinkAWaveButWaitOnTheExecutors() {
    ResultBudget defaults = new ResultBudget(GIB, GIB);
    assertThat(defaults.wave(500)).isEqualTo(4000);
    assertThat(defaults.allowance(defaults.wave(30))).isBetween(500_000L, 4_500_000L - 1);
    assertThat(defaults.batch(Collections.nCopies(240, 4_500_000))).isEqualTo(29);
  }

  @Property
  void aWaveOfResultsAtTheirAllowanceFitsTheLimit(
      @ForAll @IntRange(min = 1, max = 100_000) int cores,
      @ForAll @IntRange(min = 16 << 10) int limit) {
    ResultBudget budget = new ResultBudget(limit, 64 * GIB);
    int tasks = budget.wave(cores);
    assertThat(tasks * (budget.allowance(tasks) + TASK_OVERHEAD)).isBetween(1L, (long) limit);
  }

  @Property
  void aBatchIsTheLongestThatFits(
      @ForAll @Size(min = 1) List<@IntRange(max = 9 * MIB) Integer> sizes) {
    int count = new ResultBudget(10 * MIB, GIB).batch(sizes);
    assertThat(cost(sizes.subList(0, count))).isBetween(1L, 10L * MIB);
    if (count < sizes.size()) {
      assertThat(cost(sizes.subList(0, count + 1))).isGreaterThan(10 * MIB);
    }
  }

  private static long cost(List<Integer> sizes) {
    return sizes.stream().mapToLong(size -> size + TASK_OVERHEAD).sum();
  }

  @Test
  void withoutALimitTheHeapBoundsABatch() {
    ResultBudget budget = new ResultBudget(0, 80 * MIB);
    assertThat(budget.batch(Collections.nCopies(50, 3 * MIB))).isEqualTo(3);
    assertThat(budget.batch(List.of(20 * MIB, 1))).isEqualTo(1);
  }

  @Test
  void aResultAboveTheLimitIsRefusedInItsTurnWithALimitThatTakesIt() {
    ResultBudget budget = new ResultBudget(MIB, GIB);
    assertThat(budget.batch(List.of(10, 10, 5 * MIB))).isEqualTo(2);
    String message =
        catchThrowableOfType(ComputationException.class, () -> budget.batch(List.of(5 * MIB)))
            .getMessage();
    assertThat(message).contains("needs 5128 KiB", "allows 1024 KiB");
    long advised = Long.parseLong(message.replaceAll(".*maxResultSize=(\\d+)m.*", "$1"));
    assertThat(new ResultBudget(advised * MIB, GIB).batch(List.of(5 * MIB))).isEqualTo(1);
  }
}
