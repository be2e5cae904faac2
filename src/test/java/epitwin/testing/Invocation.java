package epitwin.testing;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a command line printed and returned. */
public record Invocation(int status, String out, String err) {
  /** Runs the command in this JVM. */
  public static Invocation of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Invocation(status, out.toString(), err.toString());
  }

  /** Runs a process to its end. */
  public static Invocation of(ProcessBuilder process) throws IOException, InterruptedException {
    Path out = Files.createTempFile("epitwin", ".out");
    Path err = Files.createTempFile("epitwin", ".err");
    try {
      int status =
          process.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
      return new Invocation(status, Files.readString(out), Files.readString(err));
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** The packaged jar in a JVM of its own, with no display. */
  public static ProcessBuilder jar(String jvmOption, Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                jvmOption,
                "-jar",
                Path.of("target", "epitwin.jar").toAbsolutePath().toString()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder process = new ProcessBuilder(command);
    process.environment().remove("DISPLAY");
    return process;
  }

  public Invocation succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** The standard output with its wrapped lines joined. */
  public String prose() {
    return out.replaceAll("\\s+", " ");
  }
}
