package epitwin.input.yaml;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A text file that may be too large to hold, and can be read from its start many times. */
public final class TextStream {
  private static final long MOST_CHARACTERS = 4L << 30;
  private static final int LONGEST_LINE = 64 << 20;
  private static final int BUFFER = 1 << 16;

  /** Work on a file's characters. */
  public interface Reading<T> {
    T from(BufferedReader text) throws IOException;
  }

  private record Unicode(Charset charset, long longestLine) {}

  private final Path file;
  private final Location blame;
  private final @Nullable Unicode streamed;
  private final TextFile held;

  private TextStream(Path file, Location blame, @Nullable Unicode streamed, TextFile held) {
    this.file = file;
    this.blame = blame;
    this.streamed = streamed;
    this.held = held;
  }

  /**
   * Sound Unicode stays on disk. Anything else, such as a code page or a pipe, is held in memory or
   * refused, as {@link TextFiles#read} decides.
   *
   * @param blame the place to report if the file cannot be opened
   */
  public static TextStream open(Path file, Location blame) {
    Unicode unicode = Files.isRegularFile(file) ? survey(file, blame) : null;
    return new TextStream(
        file,
        blame,
        unicode,
        unicode == null ? TextFiles.read(file, blame) : new TextFile("", false));
  }

  private static @Nullable Unicode survey(Path file, Location blame) {
    try (InputStream saved = Files.newInputStream(file);
        BufferedInputStream bytes = new BufferedInputStream(TextFiles.unpacked(saved), BUFFER)) {
      bytes.mark(2);
      Charset charset = TextFiles.charset(bytes.readNBytes(2));
      bytes.reset();
      Reader text = new InputStreamReader(bytes, charset.newDecoder());
      char[] buffer = new char[BUFFER];
      long read = 0;
      long lineStart = 0;
      long longest = 0;
      for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
        for (int i = 0; i < count; i++) {
          if (buffer[i] == 0) {
            return null;
          } else if (buffer[i] == '\n' || buffer[i] == '\r') {
            longest = Math.max(longest, read + i - lineStart);
            lineStart = read + i;
          }
        }
        read += count;
        if (read > MOST_CHARACTERS) {
          throw new InputException(
              blame,
              file
                  + " is larger than "
                  + (MOST_CHARACTERS >> 30)
                  + " GB of text, the most that Epitwin reads. Check that it is the right file.");
        }
      }
      return new Unicode(charset, Math.max(longest, read - lineStart));
    } catch (IOException e) {
      return null;
    }
  }

  /** The file, as messages name it. */
  public String name() {
    return file.toString();
  }

  /** Whether the file was not Unicode, and so is read as Windows-1252. */
  public boolean encodingAssumed() {
    return held.encodingAssumed();
  }

  /** A warning if another code page would spell this part otherwise. */
  public Optional<String> encodingWarning(Scalar part) {
    return held.encodingWarning(() -> Stream.of(part));
  }

  /** The text as one string, within the limit of {@link TextFiles#read}. */
  TextFile whole() {
    return streamed == null ? held : TextFiles.read(file, blame);
  }

  /** The first characters, or all if there are fewer. */
  public String opening(int length) {
    return read(
        text -> {
          CharBuffer buffer = CharBuffer.allocate(length);
          int count = 0;
          while (count >= 0 && buffer.hasRemaining()) {
            count = text.read(buffer);
          }
          return buffer.flip().toString();
        });
  }

  /** Reads from the start, past any byte-order mark. */
  public <T> T read(Reading<T> reading) {
    try {
      if (streamed == null) {
        return reading.from(new BufferedReader(new StringReader(held.text())));
      }
      try (InputStream saved = Files.newInputStream(file);
          BufferedReader text =
              new BufferedReader(
                  new InputStreamReader(TextFiles.unpacked(saved), streamed.charset()), BUFFER)) {
        text.mark(1);
        if (text.read() != '\uFEFF') {
          text.reset();
        }
        return reading.from(text);
      }
    } catch (IOException e) {
      throw new InputException(
          blame, file + " could not be read to its end. Check that nothing else is changing it.");
    }
  }

  /** Whether any line passes a test. No line after that one is read. */
  public boolean anyLine(Predicate<Location> test) {
    if (streamed != null && streamed.longestLine() > LONGEST_LINE) {
      throw new InputException(
          blame,
          file
              + " has a line of over "
              + (LONGEST_LINE >> 20)
              + " MB. Check that it is the right file.");
    }
    String name = name();
    return read(
        text -> {
          int number = 0;
          for (String line = text.readLine(); line != null; line = text.readLine()) {
            if (test.test(new Location(name, ++number, 1, line))) {
              return true;
            }
          }
          return false;
        });
  }
}
