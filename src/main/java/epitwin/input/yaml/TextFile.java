package epitwin.input.yaml;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A user's file as text.
 *
 * @param encodingAssumed whether it was not Unicode, and so was read as Windows-1252
 */
public record TextFile(String text, boolean encodingAssumed) {
  private static final int LONGEST_QUOTE = 60;

  /**
   * A warning at the first part that another code page would spell otherwise.
   *
   * @param meaningful the parts of the text that are not comments
   */
  public Optional<String> encodingWarning(Supplier<Stream<Scalar>> meaningful) {
    if (!encodingAssumed) {
      return Optional.empty();
    }
    return meaningful
        .get()
        .filter(part -> part.text().chars().anyMatch(character -> character > 0x7F))
        .findFirst()
        .map(
            part ->
                part.location()
                    + ": this file is not valid UTF-8, so Epitwin assumed the encoding Windows-1252"
                    + " (Western European) and reads \""
                    + brief(part.text())
                    + "\" here. If that is not what you wrote, save the file with the UTF-8"
                    + " encoding.");
  }

  private static String brief(String part) {
    String line = part.strip().replaceAll("\\s+", " ");
    return line.length() <= LONGEST_QUOTE ? line : line.substring(0, LONGEST_QUOTE) + "...";
  }
}
