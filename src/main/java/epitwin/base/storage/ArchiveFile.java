package epitwin.base.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * One kind of file that holds an {@link Archive}: a line of text with the kind and the format's
 * version, then gzip data with a checksum. The data is a count of arrays and, for each, its name,
 * its length and its numbers, as {@link DataOutputStream} writes them.
 *
 * @param kind a word, such as "checkpoint"
 * @param format the version that this release writes, and the newest it reads
 */
public record ArchiveFile(String kind, int format) {
  private static final int LONGEST_HEADER = 64;

  /** Whether the file begins as one of this kind. */
  public boolean recognises(Path file) {
    try (InputStream stream = Files.newInputStream(file)) {
      return Arrays.equals(stream.readNBytes(opening().length()), opening().getBytes(UTF_8));
    } catch (IOException e) {
      return false;
    }
  }

  /** Replaces the file whole, or leaves it as it was. */
  public void write(Archive archive, Path file) throws IOException {
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    try {
      try (FileChannel channel =
          FileChannel.open(
              partial,
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              StandardOpenOption.TRUNCATE_EXISTING)) {
        write(archive, Channels.newOutputStream(channel));
        channel.force(true);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Writes to a stream, and leaves it open. */
  public void write(Archive archive, OutputStream stream) throws IOException {
    stream.write((opening() + format + "\n").getBytes(UTF_8));
    GZIPOutputStream packed = new QuickGzip(stream);
    DataOutputStream data = new DataOutputStream(new BufferedOutputStream(packed));
    data.writeInt(archive.arrays().size());
    for (Map.Entry<String, long[]> array : archive.arrays().entrySet()) {
      data.writeUTF(array.getKey());
      data.writeInt(array.getValue().length);
      for (long value : array.getValue()) {
        data.writeLong(value);
      }
    }
    data.flush();
    packed.finish();
  }

  /**
   * The archive in a file.
   *
   * @throws InputException if the file is of another kind, too new, cut short or damaged
   */
  public Archive read(Path file) {
    try (InputStream stream = new BufferedInputStream(Files.newInputStream(file))) {
      return read(stream, Location.of(file.toString()));
    } catch (NoSuchFileException e) {
      throw new InputException(
          Location.of(file.toString()), "There is no such file. Check the path.");
    } catch (IOException e) {
      throw damaged(file);
    }
  }

  /** The archive in a stream, which messages call {@code place}. */
  public Archive read(InputStream stream, Location place) throws IOException {
    checkHeader(stream, place);
    try (DataInputStream data =
        new DataInputStream(new BufferedInputStream(new GZIPInputStream(stream)))) {
      Map<String, long[]> arrays = new TreeMap<>();
      for (int left = data.readInt(); left > 0; left--) {
        String name = data.readUTF();
        // The length is not trusted with an allocation before the data has borne it out.
        LongStream.Builder values = LongStream.builder();
        for (int length = data.readInt(); length > 0; length--) {
          values.add(data.readLong());
        }
        arrays.put(name, values.build().toArray());
      }
      // Reading to the end verifies the checksum.
      if (data.read() >= 0) {
        throw new IOException("Data follows the last array");
      }
      return Archive.of(arrays);
    }
  }

  public InputException damaged(Path file) {
    return new InputException(
        Location.of(file.toString()),
        "This " + kind + " is cut short or damaged. Use another copy of it.");
  }

  private void checkHeader(InputStream stream, Location place) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = stream.read();
        next != '\n' && line.length() < LONGEST_HEADER;
        next = stream.read()) {
      if (next < 0
          && (opening().startsWith(line.toString()) || line.toString().startsWith(opening()))) {
        throw new EOFException();
      }
      line.append((char) next);
    }
    if (!line.toString().matches(opening() + "\\d{1,9}")) {
      throw new InputException(
          place, "This is not an Epitwin " + kind + ". Choose a file that Epitwin saved.");
    }
    int found = Integer.parseInt(line.substring(opening().length()));
    if (found > format) {
      throw new InputException(
          place,
          "This "
              + kind
              + " has format "
              + found
              + ", and this Epitwin reads up to "
              + format
              + ". Upgrade Epitwin.");
    }
  }

  private String opening() {
    return "Epitwin " + kind + ", format ";
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream stream) throws IOException {
      super(stream, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
