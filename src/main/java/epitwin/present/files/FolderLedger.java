package epitwin.present.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import epitwin.base.errors.ComputationException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A locked file with a line for each result in a folder: the command, a tab, the file's name. */
final class FolderLedger implements Closeable {
  /** Only plain names count, so no line can point outside the folder. */
  static final String NAME = "\\w[\\w.-]*";

  private static final Pattern LINE = Pattern.compile("(?m)^([a-z]+)\\t(" + NAME + ")$");

  private final FileChannel file;
  private final Disk disk;

  private FolderLedger(FileChannel file, Disk disk) {
    this.file = file;
    this.disk = disk;
  }

  static FolderLedger lock(Path path, Disk disk, Consumer<String> warnings) throws IOException {
    FileChannel file =
        FileChannel.open(
            path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    boolean taken = false;
    try {
      taken = !disk.tryLock(file);
    } catch (OverlappingFileLockException e) {
      taken = true;
    } catch (IOException | UnsupportedOperationException e) {
      warnings.accept(
          "The file system could not lock "
              + path.getParent()
              + ", so Epitwin goes on without a lock. Do not let two commands write to this folder"
              + " at the same time.");
    }
    if (taken) {
      file.close();
      throw new ComputationException(
          "Another Epitwin is writing to "
              + path.getParent()
              + ". Wait for it, or choose another folder with --out.");
    }
    return new FolderLedger(file, disk);
  }

  /** The command that wrote each file. */
  Map<String, String> read() throws IOException {
    Map<String, String> owners = new TreeMap<>();
    LINE.matcher(text()).results().forEach(line -> owners.put(line.group(2), line.group(1)));
    return owners;
  }

  void write(Map<String, String> owners) throws IOException {
    StringBuilder text =
        new StringBuilder("# Epitwin's list of the files that it wrote here, format 1\n");
    owners.forEach((name, command) -> text.append(command).append('\t').append(name).append('\n'));
    overwrite(text.toString());
  }

  String text() throws IOException {
    return new String(Channels.newInputStream(file.position(0)).readAllBytes(), UTF_8);
  }

  /** In place, since a file renamed over this one would not carry its lock. */
  void overwrite(String text) throws IOException {
    disk.overwrite(file, text);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
