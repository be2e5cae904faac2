package epitwin.console;

import epitwin.agents.Epidemic;
import epitwin.counts.CompiledModel;
import epitwin.ensemble.NodeCapacity;
import epitwin.errors.Location;
import epitwin.meanfield.VectorField;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.model.TimeGrid;
import epitwin.scenario.Overrides;
import epitwin.scenario.RateCheck;
import epitwin.scenario.Scenario;
import epitwin.scenario.ScenarioData;
import epitwin.scenario.ScenarioReader;
import epitwin.storage.Archive;
import epitwin.storage.ArchiveFile;
import epitwin.text.Numbers;
import epitwin.yaml.Scalar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a console shows, without its windows: one epidemic and its course so far. Whoever reads or
 * changes a session while it plays holds {@link #lock}.
 */
public final class Session {
  static final String EXTENSION = "checkpoint";

  private static final ArchiveFile CHECKPOINT = new ArchiveFile("checkpoint", 1);
  private static final int FEWEST_FRAMES = 600;

  /** A step cannot be stopped halfway, so no edit may make it endless. */
  private static final double MOST_BIRTHS_IN_A_FRAME = 1e6;

  private final Epidemic epidemic;
  private final Course course = new Course();
  private final TimeGrid frames;
  private final boolean resumed;

  /** A session that will play the scenario's first run. */
  public Session(Scenario scenario) {
    this(scenario, frames(scenario.time().end()), false);
  }

  private Session(Scenario scenario, TimeGrid frames, boolean resumed) {
    this.resumed = resumed;
    this.frames = frames;
    epidemic =
        new Epidemic(
            NodeCapacity.provide(scenario), new CompiledModel(scenario.model()), frames::time);
    epidemic.addObserver((observed, tick) -> course.add(observed.now(), observed.state()));
    epidemic.start();
    beginCourse();
  }

  /** Round steps, so many that the scenario lasts about half a minute. */
  private static TimeGrid frames(double end) {
    return new TimeGrid(end, Numbers.roundUp(end / FEWEST_FRAMES / 2));
  }

  public static boolean isCheckpoint(Path file) {
    return file.toString().endsWith("." + EXTENSION) || CHECKPOINT.recognises(file);
  }

  /**
   * The session that {@link #save} wrote.
   *
   * @throws InputException if the file is no whole checkpoint
   */
  public static Session open(Path file) {
    Archive archive = CHECKPOINT.read(file);
    try {
      Scenario scenario = ScenarioReader.parse(archive.text("scenario", ""), file, Overrides.NONE);
      Session session =
          new Session(
              scenario, new TimeGrid(scenario.time().end(), archive.value("frame", 0.0)), true);
      session.exchange(archive);
      return session;
    } catch (Archive.MismatchException e) {
      throw CHECKPOINT.damaged(file);
    }
  }

  void save(Path file) throws IOException {
    Archive archive = Archive.empty();
    synchronized (lock()) {
      archive.text("scenario", ScenarioData.text(scenario()));
      archive.value("frame", frames.step());
      exchange(archive);
    }
    CHECKPOINT.write(archive, file);
  }

  void exchange(Archive archive) {
    epidemic.exchange(archive.part("epidemic"));
    course.exchange(archive.part("course"), scenario().model().size());
  }

  Object lock() {
    return epidemic.schedule;
  }

  Epidemic epidemic() {
    return epidemic;
  }

  Scenario scenario() {
    return epidemic.scenario();
  }

  Course course() {
    return course;
  }

  /** Whether it came from a checkpoint, and so is in mid-run. */
  boolean isResumed() {
    return resumed;
  }

  void beginCourse() {
    course.clear();
    course.add(0, epidemic.state());
  }

  /**
   * Gives a parameter the value that the user typed.
   *
   * @throws InputException if that is no number, or would make a rate negative, infinite or too
   *     high to show
   */
  void edit(String name, String text) {
    Scalar typed = new Scalar(text.strip(), Location.of(name));
    double value = typed.number();
    synchronized (lock()) {
      Model model = epidemic.model();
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
          RateCheck.faults(model, epidemic.now(), states).stream()
              .map(RateCheck.Fault::flow)
              .toList();
      for (RateCheck.Fault fault :
          RateCheck.faults(model.withParameter(name, value), epidemic.now(), states)) {
        if (!faultyAlready.contains(fault.flow())) {
          throw typed.error(
              typed.text()
                  + " would make the rate of \""
                  + fault.flow().name()
                  + "\" negative or undefined.");
        }
      }
      VectorField field = VectorField.of(scenario().withModel(model));
      double births = birthsInAFrame(field.withParameter(name, value));
      if (births > Math.max(MOST_BIRTHS_IN_A_FRAME, birthsInAFrame(field))) {
        throw typed.error(
            typed.text()
                + " would bring "
                + Numbers.rounded(births, 2)
                + " births a step, more than the console can show.");
      }
      epidemic.setParameter(name, value);
    }
  }

  private double birthsInAFrame(VectorField field) {
    double[] rates = field.rates(epidemic.now(), epidemic.state().toArray());
    return scenario().scale()
        * frames.step()
        * IntStream.range(0, rates.length)
            .filter(j -> field.model().flows().get(j).isBirth())
            .mapToDouble(j -> rates[j])
            .sum();
  }
}
