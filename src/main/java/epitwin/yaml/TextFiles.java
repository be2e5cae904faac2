package epitwin.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import epitwin.errors.InputException;
import epitwin.errors.Location;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads users' text files. */
public final class TextFiles {
  private static final int LARGEST_BYTES = 64 << 20;

  private TextFiles() {}

  /**
   * The file's text, without a byte-order mark and with plain line ends.
   *
   * @param blame the place to report if the file cannot be opened
   */
  public static String read(Path file, Location blame) {
    byte[] bytes;
    try (InputStream stream = Files.newInputStream(file)) {
      bytes = stream.readNBytes(LARGEST_BYTES + 1);
    } catch (NoSuchFileException e) {
      throw new InputException(blame, "There is no file " + file + ". Check the path.");
    } catch (IOException e) {
      throw new InputException(
          blame,
          Files.isDirectory(file)
              ? file + " is a folder. Name a file in it."
              : file + " cannot be read. Check its permissions.");
    }
    if (bytes.length > LARGEST_BYTES) {
      throw new InputException(
          blame,
          file
              + " is larger than "
              + (LARGEST_BYTES >> 20)
              + " MB. Check that it is the right file.");
    }
    return decode(bytes, file.toString()).replaceFirst("^\uFEFF", "").replaceAll("\r\n?", "\n");
  }

  /** UTF-16 shows by its mark, or by the zero byte in a first letter. */
  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    return (bytes[0] & bytes[1] & 0xFE) == 0xFE || bytes[0] == 0
        ? StandardCharsets.UTF_16
        : bytes[1] == 0 ? StandardCharsets.UTF_16LE : UTF_8;
  }

  private static String decode(byte[] bytes, String name) {
    CharsetDecoder decoder = charset(bytes).newDecoder();
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean broken = decoder.decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (broken || decoded.indexOf(0) >= 0) {
      String before = broken ? decoded : decoded.substring(0, decoded.indexOf(0));
      int line = 1 + (int) before.chars().filter(character -> character == '\n').count();
      throw new InputException(
          new Location(name, line, before.length() - before.lastIndexOf('\n'), ""),
          "The text here is not UTF-8; it may be in a Windows code page. Save the file with the"
              + " UTF-8 encoding.");
    }
    return decoded;
  }
}
