package epitwin.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import epitwin.errors.ComputationException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;

/**
 * A folder that changes only when a command has finished. Files are written to a staging folder
 * inside it and renamed into place by {@link #commit}.
 *
 * <p>A hidden ledger says which command wrote each file. A command removes its own stale files,
 * keeps another command's file of the same name under that command's prefix, and touches nothing
 * else. The ledger is also the lock that keeps out a second process.
 */
public final class OutputFolder implements AutoCloseable {
  /** Writes one file's bytes. */
  public interface Content {
    void writeTo(OutputStream stream) throws IOException;
  }

  private static final String LEDGER = ".epitwin";
  private static final String STAGING = ".epitwin-staging";

  private final Path folder;
  private final Path staging;
  private final String command;
  private final Ledger ledger;
  private final boolean created;
  private final SortedSet<String> staged = new ConcurrentSkipListSet<>();

  private OutputFolder(Path folder, String command) throws IOException {
    this.folder = folder;
    this.staging = folder.resolve(STAGING);
    this.command = command;
    created = !Files.isDirectory(folder);
    if (created) {
      Files.createDirectories(folder);
    }
    ledger = Ledger.lock(folder.resolve(LEDGER));
    deleteStaging();
    Files.createDirectory(staging);
  }

  /** Claims the folder for the named command, and creates it if need be. */
  public static OutputFolder open(Path folder, String command) {
    try {
      return new OutputFolder(folder, command);
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  public Path path() {
    return folder;
  }

  /** The names written so far. */
  public List<String> names() {
    return List.copyOf(staged);
  }

  /** Stages a file that the caller writes bit by bit and then closes. */
  OutputStream create(String name) throws IOException {
    staged.add(name);
    return new BufferedOutputStream(Files.newOutputStream(staging.resolve(name)));
  }

  /** Stages a file. Safe to call from several threads. */
  public void write(String name, Content content) {
    try (OutputStream stream = create(name)) {
      content.writeTo(stream);
    } catch (IOException e) {
      throw failure(folder.resolve(name), e);
    }
  }

  public void write(String name, String text) {
    write(name, stream -> stream.write(text.getBytes(UTF_8)));
  }

  /** Puts the staged files in place of the earlier ones. */
  public void commit() {
    try {
      for (String name : staged) {
        if (Files.isDirectory(folder.resolve(name))) {
          throw new IOException("a folder has the name " + name);
        }
        try (FileChannel file = FileChannel.open(staging.resolve(name), StandardOpenOption.WRITE)) {
          file.force(true);
        }
      }
      Map<String, String> owners = ledger.read();
      retireEarlierFiles(owners);
      for (String name : staged) {
        Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        owners.put(name, command);
      }
      ledger.write(owners);
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  private void retireEarlierFiles(Map<String, String> owners) throws IOException {
    for (Map.Entry<String, String> entry : Map.copyOf(owners).entrySet()) {
      String name = entry.getKey();
      Path file = folder.resolve(name);
      boolean own = entry.getValue().equals(command);
      if (own && !staged.contains(name)) {
        Files.deleteIfExists(file);
        owners.remove(name);
      } else if (!own && staged.contains(name) && Files.exists(file)) {
        String kept = entry.getValue() + "-" + name;
        Files.move(file, folder.resolve(kept), StandardCopyOption.ATOMIC_MOVE);
        owners.put(kept, entry.getValue());
      }
    }
  }

  /** Drops whatever was not committed. */
  @Override
  public void close() {
    try (ledger) {
      deleteStaging();
      if (ledger.read().isEmpty()) {
        Files.deleteIfExists(folder.resolve(LEDGER));
        if (created && filesIn(folder).isEmpty()) {
          Files.delete(folder);
        }
      }
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  private void deleteStaging() throws IOException {
    if (Files.isDirectory(staging, LinkOption.NOFOLLOW_LINKS)) {
      for (Path file : filesIn(staging)) {
        Files.delete(file);
      }
    }
    Files.deleteIfExists(staging);
  }

  private static List<Path> filesIn(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }

  static ComputationException failure(Path path, IOException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof AccessDeniedException) {
      reason = "permission is denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      reason = "a file stands where a folder is needed";
    } else if (cause instanceof FileSystemException system) {
      reason = Objects.requireNonNullElse(system.getReason(), "the path cannot be created");
    }
    return new ComputationException(
        "Cannot write "
            + path
            + ": "
            + reason
            + ". Put that right, or choose another folder with --out.",
        cause);
  }
}
