package epitwin.base.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import epitwin.base.errors.ComputationException;
import epitwin.base.errors.InputException;
import epitwin.base.storage.Archive;
import epitwin.base.storage.ArchiveFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finished work on disk: a series of numbered records, and a state that says how many of them
 * count. Each file is replaced whole and the state comes last, so a stop at any moment leaves the
 * previous save intact. The folder is named by a hash of the task and of {@link #RESULTS_VERSION},
 * so progress from any other is never seen.
 */
public final class ProgressJournal {
  /** Keeps nothing. */
  public static final ProgressJournal NONE = new ProgressJournal(null, Long.MAX_VALUE, 1);

  private static final ArchiveFile FILE = new ArchiveFile("progress", 1);

  /**
   * Rises with any release that corrects a saved result. Releases that share it finish one
   * another's work, even if they draw other random numbers.
   */
  private static final int RESULTS_VERSION = 1;

  /** Saving may take at most about this share of the time. */
  private static final int PATIENCE = 10;

  private final @Nullable Path folder;
  private final long interval;
  private final long draws;
  private final List<Archive> unsaved = new ArrayList<>();
  private Optional<Archive> earlier;
  private long saves;
  private long done;

  /** Read by a shutdown hook too. */
  private volatile long saved;

  private long lastSave = System.nanoTime();
  private long lastDuration;

  private ProgressJournal(@Nullable Path folder, long interval, long currentDraws) {
    this.folder = folder;
    this.interval = interval;
    earlier = folder == null ? Optional.empty() : wholeState(folder);
    saves = earlier.map(state -> state.whole("saves")).orElse(0L);
    done = earlier.map(state -> state.whole("done")).orElse(0L);
    saved = done;
    // The first release did not say.
    draws =
        earlier.map(state -> state.has("draws") ? state.whole("draws") : 1).orElse(currentDraws);
  }

  /** The journal of one task inside a locked output folder, saved about once an interval. */
  public static ProgressJournal in(Path parent, String task, Duration interval, long draws) {
    return new ProgressJournal(
        parent.resolve(
            ".epitwin-progress-"
                + UUID.nameUUIDFromBytes((RESULTS_VERSION + "\n" + task).getBytes(UTF_8))),
        interval.toNanos(),
        draws);
  }

  /** The version of the draws with which the task was begun. */
  public long draws() {
    return draws;
  }

  /** How much of the task is saved, in the measure given to {@link #add}. */
  public long saved() {
    return saved;
  }

  /** A damaged journal counts as empty. */
  private static Optional<Archive> wholeState(Path folder) {
    try {
      Archive state = FILE.read(folder.resolve("state"));
      LongStream.range(0, state.whole("saves"))
          .forEach(save -> FILE.read(folder.resolve("records-" + save)));
      return Optional.of(state);
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** Hands on every record that an earlier process saved, and returns its state. For use once. */
  public Optional<Archive> replay(Consumer<Archive> records) {
    for (long save = 0; folder != null && save < saves; save++) {
      Archive batch = FILE.read(folder.resolve("records-" + save));
      LongStream.range(0, batch.whole("count"))
          .forEach(k -> records.accept(batch.part(String.valueOf(k))));
    }
    Optional<Archive> state = earlier;
    earlier = Optional.empty();
    return state;
  }

  /**
   * Adds the record of so many runs. If a save is due, {@code state} fills in whatever else it
   * should hold.
   */
  public void add(Archive record, long runs, Consumer<Archive> state) {
    if (folder == null) {
      return;
    }
    done += runs;
    unsaved.add(record.copy());
    long begun = System.nanoTime();
    if (begun - lastSave >= interval
        && (interval == 0 || begun - lastSave >= PATIENCE * lastDuration)) {
      save(folder, state);
      lastSave = System.nanoTime();
      lastDuration = lastSave - begun;
    }
  }

  private void save(Path into, Consumer<Archive> state) {
    Archive records = Archive.empty();
    records.put("count", unsaved.size());
    for (int k = 0; k < unsaved.size(); k++) {
      unsaved.get(k).copyTo(records.part(String.valueOf(k)));
    }
    Archive latest = Archive.empty();
    latest.put("saves", saves + 1);
    latest.put("done", done);
    latest.put("draws", draws);
    state.accept(latest);
    try {
      Files.createDirectories(into);
      FILE.write(records, into.resolve("records-" + saves));
      FILE.write(latest, into.resolve("state"));
    } catch (IOException e) {
      throw new ComputationException(
          "Cannot save progress in "
              + into
              + ": "
              + e.getMessage()
              + ". Put that right, and give the same command again; it keeps what was saved.",
          e);
    }
    saves++;
    saved = done;
    unsaved.clear();
  }

  /** Removes the journal, once the results are in place. */
  public void discard() {
    if (folder != null && Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
        Files.delete(folder);
      } catch (IOException e) {
        throw new ComputationException(
            "The results are complete, but " + folder + " cannot be removed. Remove it yourself.",
            e);
      }
    }
  }
}
