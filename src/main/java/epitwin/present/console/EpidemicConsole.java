package epitwin.present.console;

import epitwin.base.errors.ComputationException;
import epitwin.base.errors.InputException;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.ReadingLog;
import epitwin.input.scenario.ScenarioReader;
import epitwin.study.live.LiveSession;
import java.awt.Component;
import java.awt.Container;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import org.jspecify.annotations.Nullable;
import sim.display.Console;

/** MASON's Console, with Epitwin's checkpoints in place of Java serialization. */
final class EpidemicConsole extends Console {
  private static final int FRAME_MILLISECONDS = 30;
  private static final int LARGE_POPULATION = 50_000;

  private final transient EpidemicView view;
  private final transient Runnable whenClosed;
  private transient @Nullable Path checkpoint;

  /** Opens the windows; on the Swing thread. */
  EpidemicConsole(EpidemicView view, Runnable whenClosed) {
    super(view);
    this.view = view;
    this.whenClosed = whenClosed;
    LiveSession session = view.session();
    setTitle("Epitwin: " + session.scenario().name());
    // The first menu item lists MASON's demos, and the first tab describes one.
    getJMenuBar().getMenu(0).remove(0);
    getTabPane().remove(0);
    quitByClosing(getJMenuBar().getMenu(0));
    correctSpelling(getTabPane());
    getTabPane().setSelectedIndex(getTabPane().indexOfTab("Model"));
    if (getPlaySleep() == 0) {
      setPlaySleep(
          session.epidemic().population().places() < LARGE_POPULATION
              ? FRAME_MILLISECONDS
              : FRAME_MILLISECONDS / 3);
    }
    setVisible(true);
    if (session.isResumed()) {
      pressPause();
    }
  }

  /** MASON's Quit ends the JVM, which may belong to a program that has more to do. */
  private void quitByClosing(JMenu menu) {
    for (Component part : menu.getMenuComponents()) {
      if (part instanceof JMenuItem item && "Quit".equals(item.getText())) {
        Arrays.stream(item.getActionListeners()).forEach(item::removeActionListener);
        item.addActionListener(event -> doClose());
      }
    }
  }

  private static void correctSpelling(Container container) {
    for (Component part : container.getComponents()) {
      if (part instanceof JButton button && "Detatch".equals(button.getText())) {
        button.setText("Detach");
      } else if (part instanceof Container inner) {
        correctSpelling(inner);
      }
    }
  }

  EpidemicView view() {
    return view;
  }

  @Override
  public void doSave() {
    if (checkpoint == null) {
      doSaveAs();
    } else {
      save(checkpoint);
    }
  }

  @Override
  public void doSaveAs() {
    try {
      view.session().epidemic().requireStorable();
      Dialogs.fileToSave(this, nearbyFile()).ifPresent(this::save);
    } catch (ComputationException e) {
      Dialogs.error(this, "Not saved", String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void doOpen() {
    if (view.session().epidemic().hasRules()) {
      Dialogs.error(
          this,
          "Not opened",
          "The rules belong to this scenario, and a file would play without them. Open it with"
              + " \"epitwin console\", or load it in your program.");
    } else {
      Dialogs.fileToOpen(this, nearbyFile()).ifPresent(this::open);
    }
  }

  /** Unlike MASON's, this leaves it to the command to end the JVM. */
  @Override
  public void doClose() {
    closeWindows();
    whenClosed.run();
  }

  private Path nearbyFile() {
    return Objects.requireNonNullElse(checkpoint, Path.of("epidemic." + LiveSession.EXTENSION));
  }

  private void save(Path file) {
    try {
      view.session().save(file);
      checkpoint = file;
    } catch (IOException e) {
      Dialogs.error(
          this,
          "Not saved",
          file
              + " cannot be written. Check the folder's permissions and free space, or save"
              + " elsewhere.");
    }
  }

  /** The file may hold another model, so it gets new windows in place of these. */
  private void open(Path file) {
    try {
      boolean saved = LiveSession.isCheckpoint(file);
      Consumer<String> warn = warning -> Dialogs.warning(this, warning);
      LiveSession session =
          saved
              ? LiveSession.open(file)
              : new LiveSession(
                  ScenarioReader.read(file, Overrides.NONE, ReadingLog.warningsTo(warn))
                      .withAgents());
      session.notice().ifPresent(warn);
      EpidemicView opened = new EpidemicView(session);
      closeWindows();
      new EpidemicConsole(opened, whenClosed).checkpoint = saved ? file : null;
    } catch (InputException | ComputationException e) {
      Dialogs.error(this, "Not opened", String.valueOf(e.getMessage()));
    }
  }

  private void closeWindows() {
    setShouldRepeat(false);
    pressStop();
    view.quit();
    dispose();
    allControllers.remove(this);
  }
}
