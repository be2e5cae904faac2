package epitwin.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import epitwin.errors.ComputationException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A locked file with a line for each result in a folder: the command, a tab, the file's name. */
final class Ledger implements Closeable {
  /** Only plain names count, so no line can point outside the folder. */
  private static final Pattern LINE = Pattern.compile("(?m)^([a-z]+)\\t(\\w[\\w.-]*)$");

  private final FileChannel file;

  private Ledger(FileChannel file) {
    this.file = file;
  }

  static Ledger lock(Path path) throws IOException {
    FileChannel file =
        FileChannel.open(
            path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    boolean locked;
    try {
      locked = file.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      locked = false;
    }
    if (!locked) {
      file.close();
      throw new ComputationException(
          "Another Epitwin is writing to "
              + path.getParent()
              + ". Wait for it, or choose another folder with --out.");
    }
    return new Ledger(file);
  }

  /** The command that wrote each file. */
  Map<String, String> read() throws IOException {
    Map<String, String> owners = new TreeMap<>();
    String text = new String(Channels.newInputStream(file.position(0)).readAllBytes(), UTF_8);
    LINE.matcher(text).results().forEach(line -> owners.put(line.group(2), line.group(1)));
    return owners;
  }

  void write(Map<String, String> owners) throws IOException {
    StringBuilder text =
        new StringBuilder("# Epitwin's list of the files that it wrote here, format 1\n");
    owners.forEach((name, command) -> text.append(command).append('\t').append(name).append('\n'));
    Channels.newOutputStream(file.position(0)).write(text.toString().getBytes(UTF_8));
    file.truncate(file.position());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
