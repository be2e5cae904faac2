package epitwin.input.scenario;

import java.util.function.Consumer;

/**
 * What a reader has to tell the user beside the faults.
 *
 * @param warnings a guess that it had to make, such as of an encoding
 * @param notes what it understood, such as the rows of a table, which {@code check} prints
 */
public record ReadingLog(Consumer<String> warnings, Consumer<String> notes) {
  public static final ReadingLog SILENT = warningsTo(warning -> {});

  public static ReadingLog warningsTo(Consumer<String> warnings) {
    return new ReadingLog(warnings, note -> {});
  }
}
