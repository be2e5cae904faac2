package epitwin.study.live;

import epitwin.base.errors.Location;
import epitwin.base.storage.Archive;
import epitwin.base.storage.ArchiveFile;
import epitwin.base.text.Numbers;
import epitwin.equations.solvers.VectorField;
import epitwin.input.checks.RateCheck;
import epitwin.input.checks.SettingsCheck;
import epitwin.input.scenario.Dates;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ScenarioReader;
import epitwin.input.scenario.ScenarioWriter;
import epitwin.input.yaml.Scalar;
import epitwin.model.Draws;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.ParameterArray;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.simulation.agents.Epidemic;
import epitwin.simulation.agents.Rules;
import epitwin.simulation.ensemble.OutputRecorder;
import epitwin.simulation.ensemble.Simulator;
import epitwin.study.setup.PreparedScenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a console shows, without its windows: one epidemic and its course so far. Whoever reads or
 * changes a session while it plays holds {@link #lock}.
 */
public final class LiveSession {
  public static final String EXTENSION = "checkpoint";

  private static final ArchiveFile CHECKPOINT = new ArchiveFile("checkpoint", 1);
  private static final int FEWEST_FRAMES = 600;

  /** A step cannot be stopped halfway, so no edit may make it endless. */
  private static final double MOST_BIRTHS_IN_A_FRAME = 1e6;

  private final Epidemic epidemic;
  private final StateSeries course = new StateSeries();
  private final TimeGrid frames;
  private final StateSeries outputCourse = new StateSeries();
  private final OutputRecorder outputs;
  private final double[] outputTimes;
  private final boolean resumed;
  private long draws = Draws.VERSION;
  private final Map<String, String> largestEntries = new HashMap<>();

  /** A session that will play the scenario's first run. */
  public LiveSession(Scenario scenario) {
    this(scenario, Optional.empty());
  }

  public LiveSession(Scenario scenario, Optional<Rules> rules) {
    this(scenario, rules, frames(scenario), false);
  }

  private LiveSession(Scenario scenario, Optional<Rules> rules, TimeGrid frames, boolean resumed) {
    this.resumed = resumed;
    this.frames = frames;
    Simulator simulator = PreparedScenario.of(scenario, rules).simulator();
    outputs = new OutputRecorder(simulator);
    outputTimes = scenario.outputs().isEmpty() ? new double[0] : scenario.time().times();
    epidemic = simulator.newAgents();
    // Outputs count between output times, so those are ticks too.
    double[] ticks = TimeGrid.merged(Arrays.stream(frames.times()), Arrays.stream(outputTimes));
    epidemic.watch(
        tick ->
            tick < ticks.length ? ticks[tick] : frames.time(frames.size() + tick - ticks.length),
        (observed, tick) -> record());
    epidemic.start();
    beginCourse();
  }

  /** Round steps, so many that the scenario lasts about half a minute. */
  private static TimeGrid frames(Scenario scenario) {
    double end = scenario.time().end();
    return new TimeGrid(end, Numbers.roundUp(end / FEWEST_FRAMES / 2));
  }

  private void record() {
    course.add(epidemic.time(), epidemic.state());
    if (epidemic.time() > 0) {
      recordOutputs();
    }
  }

  private void recordOutputs() {
    if (Arrays.binarySearch(outputTimes, epidemic.time()) >= 0) {
      outputCourse.add(epidemic.time(), new State(outputs.record(epidemic)));
    }
  }

  public static boolean isCheckpoint(Path file) {
    return file.toString().endsWith("." + EXTENSION) || CHECKPOINT.recognises(file);
  }

  /**
   * The session that {@link #save} wrote.
   *
   * @throws InputException if the file is no whole checkpoint
   */
  public static LiveSession open(Path file) {
    Archive archive = CHECKPOINT.read(file);
    try {
      Scenario scenario = ScenarioReader.parse(archive.text("scenario"), file, Overrides.NONE);
      LiveSession session =
          new LiveSession(
              scenario,
              Optional.empty(),
              new TimeGrid(scenario.time().end(), archive.number("frame")),
              true);
      session.restore(archive);
      session.draws = archive.has("draws") ? archive.whole("draws") : Draws.FIRST;
      return session;
    } catch (Archive.MismatchException e) {
      throw CHECKPOINT.damaged(file);
    }
  }

  public void save(Path file) throws IOException {
    Archive archive = Archive.empty();
    synchronized (lock()) {
      archive.put("scenario", ScenarioWriter.text(scenario()));
      archive.putDoubles("frame", frames.step());
      archive.put("draws", Draws.VERSION);
      save(archive);
    }
    CHECKPOINT.write(archive, file);
  }

  public void save(Archive archive) {
    epidemic.save(archive.part("epidemic"));
    course.save(archive.part("course"));
    if (outputTimes.length > 0) {
      outputs.save(archive.part("outputs"));
      outputCourse.save(archive.part("outputs"));
    }
  }

  public void restore(Archive archive) {
    epidemic.restore(archive.part("epidemic"));
    course.restore(archive.part("course"), scenario().model().size());
    if (outputTimes.length > 0) {
      outputs.restore(archive.part("outputs"));
      outputCourse.restore(archive.part("outputs"), scenario().outputs().size());
    }
  }

  public Object lock() {
    return epidemic.schedule;
  }

  public Epidemic epidemic() {
    return epidemic;
  }

  public Scenario scenario() {
    return epidemic.scenario();
  }

  public StateSeries course() {
    return course;
  }

  /** The outputs at the output times so far. */
  public StateSeries outputCourse() {
    return outputCourse;
  }

  /** Whether it came from a checkpoint, and so is in mid-run. */
  public boolean isResumed() {
    return resumed;
  }

  /** A warning if it came from a checkpoint whose version would have gone on otherwise. */
  public Optional<String> notice() {
    return Draws.notice(
        draws,
        scenario(),
        "This checkpoint was saved",
        "The run goes on from its state by the same law, but differs from that version's.");
  }

  public void beginCourse() {
    course.clear();
    course.add(0, epidemic.state());
    outputs.restart();
    outputCourse.clear();
    recordOutputs();
  }

  /** What can be edited: each parameter that is one number, and then each array as a whole. */
  public List<String> editable() {
    Model model = scenario().model();
    return Stream.concat(model.scalarParameters().stream(), model.arrays().keySet().stream())
        .toList();
  }

  /**
   * A parameter's value now. That of an array is the factor on the scenario's, as its largest entry
   * has it.
   */
  public double value(String name) {
    Model given = scenario().model();
    ParameterArray array = given.arrays().get(name);
    synchronized (lock()) {
      if (array == null) {
        return epidemic.parameters().parameter(name);
      }
      String largest =
          largestEntries.computeIfAbsent(
              name,
              unused ->
                  Collections.max(
                      array.entries(),
                      Comparator.comparingDouble(entry -> Math.abs(given.parameter(entry)))));
      return given.parameter(largest) == 0
          ? 1
          : epidemic.parameters().parameter(largest) / given.parameter(largest);
    }
  }

  /**
   * Gives a parameter the value that the user typed, or an array that factor on the scenario's.
   *
   * @throws InputException if that is no number, or would make a rate negative, infinite or too
   *     high to show
   */
  public void edit(String name, String text) {
    Scalar typed = new Scalar(text.strip(), Location.of(name));
    double value = new Dates(scenario().calendar()).resolve(typed).number();
    Map<String, Double> values =
        scenario().model().arrays().containsKey(name)
            ? scenario().model().scaled(name, value)
            : Map.of(name, value);
    if (!Collections.disjoint(
            values.keySet(),
            scenario()
                .contacts()
                .map(contacts -> contacts.shape().parameters(scenario().model()))
                .orElse(Set.of()))
        && value != value(name)) {
      throw typed.error(
          "It shapes the network, which is drawn before the run. Open the console with --set "
              + name
              + "="
              + typed.text()
              + ".");
    }
    synchronized (lock()) {
      Scenario edited = epidemic.editedScenario();
      SettingsCheck.faults(edited.withModel(edited.model().withParameters(values))).stream()
          .findFirst()
          .ifPresent(
              fault -> {
                throw typed.error(fault.message());
              });
      Model model = epidemic.parameters();
      State now = epidemic.state();
      List<State> states =
          List.of(
              now,
              scenario().starts().get(0),
              new State(
                  Arrays.stream(now.toArray())
                      .map(amount -> Math.max(amount, 1 / scenario().scale()))
                      .toArray()));
      List<Flow> faultyAlready =
          RateCheck.faults(model, epidemic.time(), states).stream()
              .map(RateCheck.Fault::flow)
              .toList();
      for (RateCheck.Fault fault :
          RateCheck.faults(model.withParameters(values), epidemic.time(), states)) {
        if (!faultyAlready.contains(fault.flow())) {
          throw typed.error(
              typed.text()
                  + " would make the rate of \""
                  + fault.flow().name()
                  + "\" negative or undefined.");
        }
      }
      VectorField field = VectorField.of(scenario()).withModel(model);
      double births = birthsInAFrame(field.withModel(model.withParameters(values)));
      if (births > Math.max(MOST_BIRTHS_IN_A_FRAME, birthsInAFrame(field))) {
        throw typed.error(
            typed.text()
                + " would bring "
                + Numbers.rounded(births, 2)
                + " births a step, more than the console can show.");
      }
      epidemic.editParameters(values);
    }
  }

  private double birthsInAFrame(VectorField field) {
    double[] rates = field.rates(epidemic.time(), epidemic.state().toArray());
    return scenario().scale()
        * frames.step()
        * IntStream.range(0, rates.length)
            .filter(j -> field.model().flows().get(j).isBirth())
            .mapToDouble(j -> rates[j])
            .sum();
  }
}
