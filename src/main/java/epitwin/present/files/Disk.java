package epitwin.present.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** The steps by which an output folder changes. Tests override them to make any one fail. */
class Disk {
  /** One change to a file. */
  interface Step {
    void take() throws IOException;
  }

  /** Every change passes through here. */
  void perform(Step step) throws IOException {
    step.take();
  }

  /** Whether the lock was free. A file system without locks throws. */
  boolean tryLock(FileChannel file) throws IOException {
    return file.tryLock() != null;
  }

  final void createFolder(Path folder) throws IOException {
    perform(() -> Files.createDirectory(folder));
  }

  final void move(Path from, Path to) throws IOException {
    perform(() -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
  }

  final void copy(Path from, Path to) throws IOException {
    perform(() -> Files.copy(from, to));
  }

  final void delete(Path file) throws IOException {
    perform(() -> Files.deleteIfExists(file));
  }

  /** Waits until the file's bytes are on the disk. */
  final void flush(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      perform(() -> channel.force(true));
    }
  }

  final void write(Path file, String text) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      overwrite(channel, text);
    }
  }

  final void overwrite(FileChannel file, String text) throws IOException {
    perform(() -> Channels.newOutputStream(file.position(0)).write(text.getBytes(UTF_8)));
    perform(() -> file.truncate(file.position()).force(true));
  }

  /** Deletes a folder of plain files, if it is there. A link is deleted and not followed. */
  final void deleteFolder(Path folder) throws IOException {
    if (Files.isDirectory(folder) && !Files.isSymbolicLink(folder)) {
      for (Path file : filesIn(folder)) {
        delete(file);
      }
    }
    delete(folder);
  }

  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
