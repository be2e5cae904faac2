package epitwin.base.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Text that ships inside the jar. */
public final class Resources {
  private Resources() {}

  /** The resource at {@code path} under the folder {@code epitwin}. */
  public static String read(String path) {
    try (InputStream stream = Resources.class.getResourceAsStream("/epitwin/" + path)) {
      return new String(requireNonNull(stream, path).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** This release of Epitwin. */
  public static String version() {
    return read("version.txt").strip();
  }
}
