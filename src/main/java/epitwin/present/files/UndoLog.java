package epitwin.present.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A hidden folder with all it takes to undo a commit: the earlier files, the earlier ledger, and a
 * list of the names that are new.
 *
 * <p>The list is written before any result changes and deleted after the last change, so a commit
 * is unfinished exactly while the list exists. Undoing can itself be interrupted and repeated.
 */
final class UndoLog {
  /** A line that was cut short has no line end, and so names no file. */
  private static final Pattern LISTED = Pattern.compile("(?m)^" + FolderLedger.NAME + "(?=\\n)");

  private final Path results;
  private final Path folder;
  private final Path newNames;
  private final Path earlierLedger;
  private final FolderLedger ledger;
  private final Disk disk;

  UndoLog(Path results, FolderLedger ledger, Disk disk) {
    this.results = results;
    this.folder = results.resolve(".epitwin-earlier");
    this.newNames = folder.resolve(".new-names");
    this.earlierLedger = folder.resolve(".ledger");
    this.ledger = ledger;
    this.disk = disk;
  }

  Path path() {
    return folder;
  }

  boolean isUnfinished() {
    return Files.isDirectory(folder, NOFOLLOW_LINKS) && Files.exists(newNames);
  }

  /** Starts a commit that will put files of these names among the results. */
  void begin(Collection<String> incoming) throws IOException {
    disk.createFolder(folder);
    disk.write(earlierLedger, ledger.text());
    disk.write(
        newNames,
        incoming.stream()
            .filter(name -> !Files.exists(results.resolve(name), NOFOLLOW_LINKS))
            .map(name -> name + "\n")
            .collect(joining()));
  }

  /** Takes a file out of the results, if it is there. A folder is never one of ours. */
  void setAside(String name) throws IOException {
    Path file = results.resolve(name);
    if (Files.exists(file, NOFOLLOW_LINKS) && !Files.isDirectory(file, NOFOLLOW_LINKS)) {
      disk.move(file, folder.resolve(name));
    }
  }

  /** The one step that makes the commit final. */
  void finish() throws IOException {
    disk.delete(newNames);
  }

  /** Puts the results and the ledger back as they were, if a commit is unfinished. */
  void rollBack() throws IOException {
    if (!isUnfinished()) {
      return;
    }
    for (Path file : Disk.filesIn(folder)) {
      if (!file.equals(newNames) && !file.equals(earlierLedger)) {
        disk.move(file, results.resolve(folder.relativize(file)));
      }
    }
    for (MatchResult name : LISTED.matcher(Files.readString(newNames)).results().toList()) {
      disk.delete(results.resolve(name.group()));
    }
    String earlier = Files.readString(earlierLedger);
    if (!earlier.equals(ledger.text())) {
      ledger.overwrite(earlier);
    }
    finish();
  }

  /** Deletes the log, unless it holds the only copy of results that are still to be put back. */
  void discard() throws IOException {
    if (!isUnfinished()) {
      disk.deleteFolder(folder);
    }
  }
}
