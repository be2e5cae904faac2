package epitwin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import epitwin.base.errors.ComputationException;
import epitwin.base.errors.InputException;
import epitwin.base.text.Numbers;
import epitwin.base.text.Resources;
import epitwin.base.text.Words;
import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command {@code epitwin}. */
@Command(
    name = "epitwin",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    usageHelpWidth = 100,
    sortOptions = false,
    synopsisSubcommandLabel = "COMMAND",
    description = "Runs an epidemic model as agents and as equations, and compares the two.",
    subcommands = {
      RunCommand.class,
      AnalyzeCommand.class,
      BifurcateCommand.class,
      ConvergeCommand.class,
      SweepCommand.class,
      FitCommand.class,
      ConsoleCommand.class,
      ReproduceCommand.class,
      ModelsCommand.class,
      InitCommand.class,
      CheckCommand.class,
      AutoComplete.GenerateCompletion.class
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:done", "1:failed while computing or writing", "2:bad input"})
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(
        execute(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            arguments));
  }

  /** Carries out a command line, and returns the exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commandLine =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((e, unused) -> usageError(e, err))
            .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err));
    try {
      return commandLine.execute(arguments);
    } catch (OutOfMemoryError | StackOverflowError | LinkageError | InternalError e) {
      return failure(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int usageError(CommandLine.ParameterException e, PrintWriter err) {
    CommandLine command = e.getCommandLine();
    if (command.getParent() == null && !(e instanceof CommandLine.UnmatchedArgumentException)) {
      command.usage(err);
    } else if (command.getParent() == null
        && e instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.isUnknownOption()) {
      String typed = unmatched.getUnmatched().get(0);
      err.println(
          "\""
              + typed
              + "\" is not a command. "
              + Words.suggestion(typed, command.getSubcommands().keySet()));
    } else {
      err.println(e.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See \"" + command.getCommandSpec().qualifiedName() + " --help\".");
    }
    return BAD_INPUT;
  }

  private static int failure(Throwable failure, PrintWriter err) {
    if (failure instanceof InputException || failure instanceof ComputationException) {
      err.println(failure.getMessage());
    } else if (failure instanceof OutOfMemoryError) {
      err.println(
          "Java's "
              + Numbers.grouped(Runtime.getRuntime().maxMemory() >> 20)
              + " MB of heap ran out. Use a smaller scale, fewer output rows or fewer"
              + " --threads, or give it more, as in EPITWIN_OPTS=-Xmx16g.");
    } else if (System.getenv("EPITWIN_DEBUG") != null) {
      failure.printStackTrace(err);
    } else {
      err.println(
          "Epitwin met a fault of its own: "
              + failure
              + ". Please report it with your scenario; EPITWIN_DEBUG=1 shows where it arose.");
    }
    return failure instanceof InputException ? BAD_INPUT : FAILED;
  }

  /** The answer to {@code --version}. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Epitwin " + Resources.version()};
    }
  }
}
