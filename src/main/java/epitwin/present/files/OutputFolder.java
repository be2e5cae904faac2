package epitwin.present.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import epitwin.base.errors.ComputationException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A folder that changes only when a command has finished. Files are written to a staging folder
 * inside it and renamed into place by {@link #commit}, all together or not at all.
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
  private final FolderLedger ledger;
  private final UndoLog undo;
  private final Disk disk;
  private final Consumer<String> warnings;
  private final boolean created;
  private final SortedSet<String> staged = new ConcurrentSkipListSet<>();

  private OutputFolder(Path folder, String command, Consumer<String> warnings, Disk disk)
      throws IOException {
    this.folder = folder;
    this.staging = folder.resolve(STAGING);
    this.command = command;
    this.warnings = warnings;
    this.disk = disk;
    created = !Files.isDirectory(folder);
    if (created) {
      Files.createDirectories(folder);
    }
    ledger = FolderLedger.lock(folder.resolve(LEDGER), disk, warnings);
    undo = new UndoLog(folder, ledger, disk);
  }

  /** For callers that have nowhere to show a warning. */
  public static OutputFolder open(Path folder, String command) {
    return open(folder, command, warning -> {});
  }

  /**
   * Claims the folder for the named command, and creates it if need be. If a process died in
   * mid-commit, the results from before that commit are put back.
   */
  public static OutputFolder open(Path folder, String command, Consumer<String> warnings) {
    return open(folder, command, warnings, new Disk());
  }

  static OutputFolder open(Path folder, String command, Consumer<String> warnings, Disk disk) {
    OutputFolder opened;
    try {
      opened = new OutputFolder(folder, command, warnings, disk);
    } catch (IOException e) {
      throw failure(folder, e);
    }
    try {
      opened.prepare();
      return opened;
    } catch (ComputationException e) {
      opened.close();
      throw e;
    }
  }

  private void prepare() {
    if (undo.isUnfinished()) {
      try {
        undo.rollBack();
      } catch (IOException e) {
        throw new ComputationException(
            "An earlier command stopped while it was replacing the results in "
                + folder
                + ". "
                + notRestored(e),
            e);
      }
      warnings.accept(
          "An earlier command stopped while it was replacing the results in "
              + folder
              + ". The results from before that command have been put back.");
    }
    attempt(undo.path(), undo::discard);
    attempt(staging, () -> disk.deleteFolder(staging));
    attempt(staging, () -> disk.createFolder(staging));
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

  /** Puts the staged files in place of the earlier ones. If any step fails, nothing changes. */
  public void commit() {
    try {
      replaceResults();
    } catch (IOException e) {
      throw rolledBack(failure(folder.resolve(LEDGER), e));
    } catch (ComputationException e) {
      throw rolledBack(e);
    }
  }

  private void replaceResults() throws IOException {
    Map<String, String> owners = ledger.read();
    SortedSet<String> stale = new TreeSet<>(owners.keySet());
    stale.removeIf(name -> staged.contains(name) || !command.equals(owners.get(name)));
    owners.keySet().removeAll(stale);
    SortedSet<String> incoming = new TreeSet<>(staged);
    for (String name : staged) {
      String owner = owners.put(name, command);
      Path file = folder.resolve(name);
      if (owner != null && !owner.equals(command) && Files.isRegularFile(file)) {
        // A copy arrives like any new file, so undoing it needs no case of its own.
        String kept = owner + "-" + name;
        attempt(folder.resolve(kept), () -> disk.copy(file, staging.resolve(kept)));
        incoming.add(kept);
        owners.put(kept, owner);
      }
    }
    for (String name : incoming) {
      if (Files.isDirectory(folder.resolve(name))) {
        throw failure(folder.resolve(name), new IOException("a folder has that name"));
      }
      attempt(folder.resolve(name), () -> disk.flush(staging.resolve(name)));
    }
    attempt(undo.path(), () -> undo.begin(incoming));
    // Every old file leaves before a new one comes, so even a killed process leaves no mixture.
    for (String name : Stream.concat(stale.stream(), incoming.stream()).toList()) {
      attempt(folder.resolve(name), () -> undo.setAside(name));
    }
    for (String name : incoming) {
      attempt(folder.resolve(name), () -> disk.move(staging.resolve(name), folder.resolve(name)));
    }
    ledger.write(owners);
    attempt(undo.path(), undo::finish);
  }

  private ComputationException rolledBack(ComputationException failure) {
    String outcome = "The results in the folder are as they were before this command.";
    try {
      undo.rollBack();
    } catch (IOException e) {
      outcome = notRestored(e);
    }
    return new ComputationException(failure.getMessage() + " " + outcome, failure);
  }

  private String notRestored(IOException cause) {
    return "The earlier results could not all be put back ("
        + fileAndReason(cause)
        + "). Those that are missing are safe in "
        + undo.path()
        + ", and the next command that writes to this folder will try again.";
  }

  /** Drops whatever was not committed. The results are settled by now, so a failure only warns. */
  @Override
  public void close() {
    try (ledger) {
      disk.deleteFolder(staging);
      undo.discard();
      if (ledger.read().isEmpty()) {
        disk.delete(folder.resolve(LEDGER));
        if (created && Disk.filesIn(folder).isEmpty()) {
          disk.delete(folder);
        }
      }
    } catch (IOException e) {
      warnings.accept(
          "Epitwin could not remove its temporary files from "
              + folder
              + " ("
              + fileAndReason(e)
              + "). The next command that writes there will try again.");
    }
  }

  private static void attempt(Path subject, Disk.Step step) {
    try {
      step.take();
    } catch (IOException e) {
      throw failure(subject, e);
    }
  }

  static ComputationException failure(Path path, IOException cause) {
    return new ComputationException(
        "Cannot write "
            + path
            + ": "
            + reason(cause)
            + ". Put that right, or choose another folder with --out.",
        cause);
  }

  private static String fileAndReason(IOException cause) {
    return cause instanceof FileSystemException system && system.getFile() != null
        ? system.getFile() + ": " + reason(cause)
        : reason(cause);
  }

  /** Only what the system reported, such as Windows' word that another process has the file. */
  private static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    if (cause instanceof NoSuchFileException missing) {
      return missing.getFile() + " was not found";
    }
    String reported =
        cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
    return Objects.requireNonNullElse(reported, "the system gave no reason")
        .replaceFirst("[.\\s]+$", "");
  }
}
