package epitwin.base.errors;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What the user should know about a result, including the side calculations that failed. Such a
 * failure costs only its own part, and never the ensemble or the ODE.
 */
public final class Warnings {
  private final Set<String> sentences = new LinkedHashSet<>();

  private final Consumer<String> listener;

  public Warnings() {
    this(warning -> {});
  }

  /** Also tells {@code listener} of each new warning as it arises. */
  public Warnings(Consumer<String> listener) {
    this.listener = listener;
  }

  public void add(String warning) {
    if (sentences.add(warning)) {
      listener.accept(warning);
    }
  }

  /**
   * The result of a side calculation, or empty after noting why there is none.
   *
   * @param loss a sentence that says what is missing if it fails
   */
  public <T> Optional<T> attempt(String loss, Supplier<T> calculation) {
    try {
      return Optional.of(calculation.get());
    } catch (CancellationException e) {
      throw e;
    } catch (ComputationException e) {
      add(loss + " " + e.getMessage());
    } catch (OutOfMemoryError e) {
      add(loss + " Java's memory ran out. EPITWIN_OPTS=-Xmx16g gives it 16 GB.");
    } catch (RuntimeException | StackOverflowError | LinkageError | InternalError e) {
      // The last two are how Java reports missing fonts and graphics libraries.
      add(loss + " It met an unexpected error, which is worth reporting with your scenario: " + e);
    }
    return Optional.empty();
  }

  /** Each once, in the order in which they arose. */
  public List<String> list() {
    return List.copyOf(sentences);
  }
}
