package epitwin.input.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Reads users' text files. */
public final class TextFiles {
  private static final int LARGEST_BYTES = 64 << 20;
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int PRIVATE_USE = 0xE000;

  /** Any bytes can be read in a code page, so only control codes give a binary file away. */
  private static final Pattern CONTROL_CODE =
      Pattern.compile("[\\x00-\\x08\\x0E-\\x19\\x1C-\\x1F]");

  private TextFiles() {}

  /**
   * The file's text, without a byte-order mark and with plain line ends.
   *
   * @param blame the place to report if the file cannot be opened
   */
  public static TextFile read(Path file, Location blame) {
    return decode(bytes(file, blame), file.toString());
  }

  /** The same, in an encoding that the user names. A byte-order mark overrules it. */
  public static TextFile read(Path file, Location blame, Scalar encoding) {
    Charset charset = named(encoding);
    byte[] bytes = bytes(file, blame);
    String start = new String(bytes, 0, Math.min(3, bytes.length), StandardCharsets.ISO_8859_1);
    boolean marked =
        Stream.of("\u00EF\u00BB\u00BF", "\u00FF\u00FE", "\u00FE\u00FF").anyMatch(start::startsWith);
    // The name UTF-16 leaves the order of the bytes open.
    if (charset.equals(StandardCharsets.UTF_16) ? !charset(bytes).equals(UTF_8) : marked) {
      return decode(bytes, file.toString());
    }
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer buffer = CharBuffer.allocate((int) (bytes.length * decoder.maxCharsPerByte()));
    boolean broken = decoder.decode(ByteBuffer.wrap(bytes), buffer, true).isError();
    String text = plain(buffer.flip().toString());
    int zero = text.indexOf(0);
    if (broken || zero >= 0) {
      throw new InputException(
          endOf(file.toString(), zero >= 0 ? text.substring(0, zero) : text),
          "The bytes here are not text in the encoding "
              + encoding.text()
              + ". Correct \"encoding\", or leave it out.");
    }
    return new TextFile(text, false);
  }

  private static Charset named(Scalar encoding) {
    try {
      return Charset.forName(encoding.text().strip().replaceFirst("(?i)^latin-", "latin"));
    } catch (IllegalArgumentException e) {
      throw encoding.error(
          "\""
              + encoding.text()
              + "\" is not a known encoding. Use a name such as utf-8, utf-16, windows-1252,"
              + " windows-1250 or shift_jis.");
    }
  }

  /** Gzip shows by its first two bytes, whatever the file is called. */
  static InputStream unpacked(InputStream saved) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(saved, 2);
    byte[] start = stream.readNBytes(2);
    stream.unread(start);
    boolean packed = start.length == 2 && start[0] == 0x1F && start[1] == (byte) 0x8B;
    return packed ? new GZIPInputStream(stream, 1 << 16) : stream;
  }

  private static byte[] bytes(Path file, Location blame) {
    byte[] bytes;
    try (InputStream saved = Files.newInputStream(file);
        InputStream stream = unpacked(saved)) {
      bytes = stream.readNBytes(LARGEST_BYTES + 1);
    } catch (ZipException | EOFException e) {
      throw new InputException(
          blame, file + " is a gzip file that is damaged or cut short. Copy or download it again.");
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
              + " MB of text, the most that Epitwin reads. Check that it is the right file, and"
              + " keep only the part that you need.");
    }
    return bytes;
  }

  /** UTF-16 shows by its mark, or by the zero byte in a first letter. */
  static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    return (bytes[0] & bytes[1] & 0xFE) == 0xFE || bytes[0] == 0
        ? StandardCharsets.UTF_16
        : bytes[1] == 0 ? StandardCharsets.UTF_16LE : UTF_8;
  }

  private static TextFile decode(byte[] bytes, String name) {
    Charset charset = charset(bytes);
    CharBuffer buffer = CharBuffer.allocate(bytes.length);
    boolean broken = charset.newDecoder().decode(ByteBuffer.wrap(bytes), buffer, true).isError();
    String decoded = buffer.flip().toString();
    if (decoded.indexOf(0) >= 0) {
      throw notText(name, decoded.substring(0, decoded.indexOf(0)));
    }
    if (!broken) {
      return new TextFile(plain(decoded), false);
    }
    // A file that declares itself Unicode is damaged, and not in a code page.
    if (!charset.equals(UTF_8) || decoded.startsWith("\uFEFF")) {
      throw notText(name, decoded);
    }
    String western = western(bytes);
    Matcher control = CONTROL_CODE.matcher(western);
    if (control.find()) {
      throw notText(name, western.substring(0, control.start()));
    }
    return new TextFile(plain(mostlyUtf8(bytes, western).orElse(western)), true);
  }

  /** UTF-8 with a few bytes pasted in from a code page, if most of what is not ASCII is UTF-8. */
  private static Optional<String> mostlyUtf8(byte[] bytes, String western) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer input = ByteBuffer.wrap(bytes);
    CharBuffer output = CharBuffer.allocate(bytes.length);
    int strays = 0;
    while (decoder.decode(input, output, true).isError()) {
      output.put(western.charAt(input.position()));
      input.get();
      strays++;
    }
    String text = output.flip().toString();
    long beyondAscii = text.codePoints().filter(character -> character > 0x7F).count();
    return beyondAscii >= 2L * strays ? Optional.of(text) : Optional.empty();
  }

  /** Other code pages use the five bytes that this one lacks, and labels must stay distinct. */
  private static String western(byte[] bytes) {
    char[] characters = new String(bytes, WESTERN).toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (characters[i] == '\uFFFD') {
        characters[i] = (char) (PRIVATE_USE + Byte.toUnsignedInt(bytes[i]));
      }
    }
    return new String(characters);
  }

  private static String plain(String text) {
    return text.replaceFirst("^\uFEFF", "").replaceAll("\r\n?", "\n");
  }

  private static Location endOf(String name, String readSoFar) {
    String before = plain(readSoFar);
    int line = 1 + (int) before.chars().filter(character -> character == '\n').count();
    return new Location(name, line, before.length() - before.lastIndexOf('\n'), "");
  }

  private static InputException notText(String name, String readSoFar) {
    return new InputException(
        endOf(name, readSoFar),
        "The bytes here are not text, so this is a binary file, such as a workbook, or a damaged"
            + " one. Check that it is the right file, and save it as plain text or CSV in the UTF-8"
            + " encoding.");
  }
}
