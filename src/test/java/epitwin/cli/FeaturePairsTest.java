package epitwin.cli;

import static epitwin.cli.Feature.COUNTS;
import static epitwin.cli.Feature.DATES;
import static epitwin.cli.Feature.DRAWN_EXITS;
import static epitwin.cli.Feature.EVENTS;
import static epitwin.cli.Feature.GENERATED_NETWORK;
import static epitwin.cli.Feature.NEIGHBOURS;
import static epitwin.cli.Feature.OUTPUTS;
import static epitwin.cli.Feature.OWN_CLOCKS;
import static epitwin.cli.Feature.SCALE;
import static epitwin.cli.Feature.SEASONS;
import static epitwin.cli.Feature.TABLES;
import static epitwin.cli.Feature.TAU_LEAP;
import static epitwin.cli.Feature.TIMED_NETWORK;
import static epitwin.cli.Feature.TRIGGERS;
import static epitwin.cli.Feature.TYPED_EQUATIONS;
import static epitwin.cli.Feature.WEIGHTED_NETWORK;
import static org.assertj.core.api.Assertions.assertThat;

import epitwin.testing.Invocation;
import epitwin.testing.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each pair of features, and each feature in each command, either acts on the results or is refused
 * for a reason that is listed here.
 */
@Tag("slow")
class FeaturePairsTest {
  private enum Command {
    RUN("run", "runs.csv"),
    SWEEP("sweep --vary beta=1.5", "sweep.csv"),
    BIFURCATE("bifurcate --vary beta=1.5:1.6 --runs 2", "hysteresis.csv"),
    CONVERGE("converge --scales 1,2", "convergence.csv"),
    FIT("fit --likelihood --particles 10", "fit.json");

    private final String line;
    private final String evidence;

    Command(String line, String evidence) {
      this.line = line;
      this.evidence = evidence;
    }
  }

  /** Any of the first with any of the second is refused in these words. */
  private record Refusal(Set<Enum<?>> first, Set<Enum<?>> second, String reason) {}

  private static final List<Refusal> REFUSALS =
      List.of(
          new Refusal(
              Set.of(COUNTS, TAU_LEAP),
              Set.of(GENERATED_NETWORK, WEIGHTED_NETWORK, TIMED_NETWORK, NEIGHBOURS),
              "cannot represent contacts"),
          new Refusal(
              Set.of(COUNTS, TAU_LEAP),
              Set.of(OWN_CLOCKS, DRAWN_EXITS),
              "cannot represent own clocks"),
          new Refusal(
              Set.of(GENERATED_NETWORK),
              Set.of(WEIGHTED_NETWORK, TIMED_NETWORK),
              "This network takes no \"edges\""),
          new Refusal(
              Set.of(TYPED_EQUATIONS),
              Set.of(OWN_CLOCKS, DRAWN_EXITS),
              "Keep either \"equations\" or \"flows\""),
          new Refusal(
              Set.of(Command.BIFURCATE),
              Set.of(SEASONS, DATES, TABLES, EVENTS, TRIGGERS),
              "constant rates"));

  /** Leaps give way to exact steps in a small population, so they need this many times more. */
  private static final int CROWD = 1500;

  @TempDir private Path folder;
  private int tries;

  static Stream<Arguments> pairs() {
    return Arrays.stream(Feature.values())
        .flatMap(
            first ->
                Arrays.stream(Feature.values())
                    // A scenario has one engine.
                    .filter(second -> first != COUNTS && first.compareTo(second) < 0)
                    .map(second -> Arguments.of(first, second)));
  }

  static Stream<Arguments> commands() {
    return Arrays.stream(Command.values())
        .flatMap(
            command ->
                Arrays.stream(Feature.values()).map(feature -> Arguments.of(command, feature)));
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void twoFeaturesBothActOrAreRefused(Feature first, Feature second) throws IOException {
    // A likelihood takes both the ODE and the agents through a scenario at the least cost.
    check(
        first == OUTPUTS || second == OUTPUTS ? Command.SWEEP : Command.FIT,
        List.of(first, second));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandHeedsAFeatureOrRefusesIt(Command command, Feature feature) throws IOException {
    check(command, List.of(feature));
  }

  private void check(Command command, List<Feature> features) throws IOException {
    Path file = scenario(features, Set.of());
    Outcome outcome = execute(command, file);
    List<Enum<?>> used = Stream.<Enum<?>>concat(Stream.of(command), features.stream()).toList();
    Optional<Refusal> refusal =
        REFUSALS.stream()
            .filter(each -> !Collections.disjoint(each.first(), used))
            .filter(each -> !Collections.disjoint(each.second(), used))
            .findFirst();
    if (refusal.isPresent()) {
      assertThat(outcome.call().status()).as("The status of %s", used).isEqualTo(2);
      assertThat(outcome.call().err().replaceAll("\\s+", " ")).contains(refusal.get().reason());
      return;
    }
    Map<String, String> files = outcome.files(used);
    for (Feature feature : features) {
      if (feature == OUTPUTS && (command == Command.FIT || command == Command.CONVERGE)) {
        assertThat(outcome.call().err()).contains("leaves out the outputs");
      } else if (feature != OUTPUTS || command != Command.BIFURCATE) {
        // A diagram has its outputs only in the charts, which are not drawn here.
        Outcome other = execute(command, scenario(features, Set.of(feature)));
        other.files(used);
        assertActs(command, feature, outcome, other);
      }
    }
    if (command != Command.BIFURCATE && command != Command.CONVERGE) {
      // A sweep reads manifests, but writes none.
      Outcome writer = command == Command.SWEEP ? execute(Command.FIT, file) : outcome;
      assertThat(execute(command, writer.folder().resolve("manifest.json")).files(used))
          .as("The replay of %s", used)
          .isEqualTo(files);
    }
  }

  private static void assertActs(Command command, Feature feature, Outcome one, Outcome other)
      throws IOException {
    // The engine counts repeats the agents' runs, and converge has its own scales.
    boolean same = feature == COUNTS || (feature == SCALE && command == Command.CONVERGE);
    assertThat(result(command, feature, one, true).equals(result(command, feature, other, true)))
        .as("In %s, the agents' results are the same at both strengths of %s", command, feature)
        .isEqualTo(same);
    if (feature.changesEquations()) {
      assertThat(result(command, feature, one, false))
          .as("In %s, the equations' results at two strengths of %s", command, feature)
          .isNotEqualTo(result(command, feature, other, false));
    }
  }

  /** Computed numbers alone, since an echo of the scenario would prove nothing. */
  private static List<String> result(
      Command command, Feature feature, Outcome outcome, boolean ofAgents) throws IOException {
    Path file = outcome.folder().resolve(command.evidence);
    return switch (command) {
      case FIT ->
          List.of(Results.json(file).findValuesAsText("log_likelihood").get(ofAgents ? 1 : 0));
      case SWEEP ->
          Results.csv(file).get(0).entrySet().stream()
              .filter(cell -> cell.getKey().endsWith(ofAgents ? "_mean" : "_ode"))
              .map(Map.Entry::getValue)
              .toList();
      case RUN ->
          Files.readAllLines(
              feature == OUTPUTS
                  ? file.resolveSibling("outputs.csv")
                  : ofAgents ? file : file.resolveSibling("ode.csv"));
      case BIFURCATE, CONVERGE -> Files.readAllLines(file);
    };
  }

  private Path scenario(List<Feature> features, Set<Feature> stronger) throws IOException {
    ScenarioDraft draft = new ScenarioDraft();
    boolean fromFile = features.contains(WEIGHTED_NETWORK) || features.contains(TIMED_NETWORK);
    draft.crowd = features.contains(TAU_LEAP) && !fromFile ? CROWD : 1;
    features.forEach(feature -> feature.addTo(draft, stronger.contains(feature) ? 2 : 1));
    return draft.writeTo(folder.resolve("scenario" + tries));
  }

  private record Outcome(Invocation call, Path folder) {
    Map<String, String> files(List<Enum<?>> used) throws IOException {
      assertThat(call.status()).as("%s: %s", used, call.err()).isZero();
      return Results.contents(folder);
    }
  }

  private Outcome execute(Command command, Path file) throws IOException {
    Path out = Files.createDirectory(folder.resolve("out" + tries++));
    return new Outcome(
        Invocation.of(
            Stream.concat(
                    Stream.of(command.line.split(" ")),
                    Stream.of(file, "--no-plots", "--quiet", "--threads", 1, "--out", out))
                .toArray()),
        out);
  }
}
