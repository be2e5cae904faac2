package epitwin.present.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import epitwin.Epitwin;
import epitwin.base.text.Numbers;
import epitwin.input.scenario.Overrides;
import epitwin.input.scenario.PaperExamples;
import epitwin.input.scenario.ScenarioReader;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.simulation.agents.Epidemic;
import epitwin.simulation.agents.Person;
import epitwin.study.live.LiveSession;
import epitwin.testing.Scenarios;
import java.awt.Component;
import java.awt.Container;
import java.awt.GraphicsEnvironment;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JSlider;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import sim.display.Console;

/** Drives the real windows. Skipped without a display. */
@Timeout(120)
class ConsoleIT {
  @TempDir private Path folder;

  @BeforeAll
  static void needsADisplay() {
    assumeFalse(GraphicsEnvironment.isHeadless());
  }

  @AfterEach
  void closeWindows() {
    act(() -> find(EpidemicConsole.class).forEach(EpidemicConsole::doClose));
  }

  private static EpidemicConsole open(Scenario scenario) {
    return ask(
        () -> {
          Windows.prepare();
          EpidemicConsole console =
              new EpidemicConsole(new EpidemicView(new LiveSession(scenario)), () -> {});
          console.setPlaySleep(0);
          return console;
        });
  }

  private static Scenario bistable() {
    return PaperExamples.get("seir-treatment-bistable", Overrides.NONE);
  }

  private static <T> T ask(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, SwingUtilities::invokeLater).join();
  }

  private static void act(Runnable action) {
    CompletableFuture.runAsync(action, SwingUtilities::invokeLater).join();
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    while (!ask(condition::getAsBoolean)) {
      Thread.sleep(20);
    }
  }

  private static Stream<Component> inside(Component component) {
    Component[] children =
        component instanceof JMenu menu
            ? menu.getMenuComponents()
            : component instanceof Container container
                ? container.getComponents()
                : new Component[0];
    return Stream.concat(Stream.of(component), Arrays.stream(children).flatMap(ConsoleIT::inside));
  }

  private static <C> List<C> find(Class<C> type) {
    return Arrays.stream(Window.getWindows())
        .filter(Window::isShowing)
        .flatMap(ConsoleIT::inside)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  private static <C extends Component> C named(Class<C> type, String name) {
    return find(type).stream()
        .filter(each -> name.equals(each.getName()))
        .findFirst()
        .orElseThrow();
  }

  private static void type(JTextField field, String text) {
    field.setText(text);
    field.postActionEvent();
  }

  private static void playUntil(EpidemicConsole console, double time) throws InterruptedException {
    act(
        () -> {
          boolean stopped = console.getPlayState() == Console.PS_STOPPED;
          console.pressPause();
          console.setWhenShouldPauseTime(time);
          if (stopped) {
            console.pressPause();
          }
        });
    await(() -> console.getPlayState() == Console.PS_PAUSED);
  }

  @Test
  void aProgramsRulesPlayRefuseToBeSavedAndOutliveQuit() throws InterruptedException {
    CompletableFuture<Void> program =
        CompletableFuture.runAsync(
            Epitwin.builtIn("sir")
                    .withRule(
                        sim ->
                            sim.schedule.scheduleOnce(
                                0.5, state -> sim.individuals("S").forEach(one -> one.moveTo("R"))))
                ::openConsole);
    await(() -> !find(EpidemicConsole.class).isEmpty());
    EpidemicConsole console = ask(() -> find(EpidemicConsole.class).get(0));
    playUntil(console, 1);
    assertThat(console.view().session().epidemic().count(0)).isZero();

    SwingUtilities.invokeLater(console::doSave);
    await(
        () ->
            find(JTextArea.class).stream()
                .anyMatch(text -> text.getText().contains("no checkpoints")));
    act(() -> find(JDialog.class).forEach(JDialog::dispose));
    act(
        () ->
            find(JMenuItem.class).stream()
                .filter(item -> "Quit".equals(item.getText()))
                .forEach(JMenuItem::doClick));
    program.join();
    assertThat(
            ask(
                () ->
                    Arrays.stream(Window.getWindows())
                        .filter(JFrame.class::isInstance)
                        .filter(Window::isDisplayable)
                        .toList()))
        .isEmpty();
  }

  private static void useMenu(String item, Path file) throws InterruptedException {
    SwingUtilities.invokeLater(
        () ->
            find(JMenuItem.class).stream()
                .filter(each -> each.getText().equals(item))
                .findFirst()
                .orElseThrow()
                .doClick());
    await(() -> !find(JFileChooser.class).isEmpty());
    act(
        () -> {
          JFileChooser chooser = find(JFileChooser.class).get(0);
          chooser.setSelectedFile(file.toFile());
          chooser.approveSelection();
        });
  }

  @Test
  void playsRunOneOfTheBatchForTheSeedInItsField() throws InterruptedException {
    String text =
        Scenarios.text("model: seir-treatment", "initial: {S: 150, I: 20}", "time: {end: 6}");
    EpidemicConsole console = open(Scenarios.of(text, "ensemble: {seed: 424242}"));
    act(
        () -> {
          JTextField seed =
              find(JTextField.class).stream()
                  .filter(field -> field.getText().equals("424242"))
                  .findFirst()
                  .orElseThrow();
          seed.setText("7");
          for (int key : List.of(KeyEvent.VK_7, KeyEvent.VK_ENTER)) {
            Arrays.stream(seed.getKeyListeners())
                .forEach(
                    listener ->
                        listener.keyPressed(
                            new KeyEvent(seed, KeyEvent.KEY_PRESSED, 0, 0, key, (char) key)));
          }
          console.pressPlay();
        });
    await(() -> console.getPlayState() == Console.PS_PAUSED);
    Epidemic epidemic = console.view().session().epidemic();
    assertThat(
            Scenarios.outcomes(Scenarios.of(text, "ensemble: {runs: 1, seed: 7}"))
                .get(0)
                .variables()
                .toArray())
        .startsWith(epidemic.state().toArray());
    act(console::pressPlay);
    assertThat(epidemic.time()).as("one step past the end").isEqualTo(6.005);
    act(console::pressStop);
    act(console::pressPause);
    assertThat(epidemic.state()).isEqualTo(new State(150, 0, 20, 0));
  }

  @Test
  void editsMoveTheOutlookAndBadOnesAreRefused() throws InterruptedException {
    EpidemicConsole console = open(bistable());
    playUntil(console, 2);
    assertThat(ask(() -> named(JLabel.class, "regime").getHeight())).isPositive();
    assertThat(ask(() -> named(JLabel.class, "regime").getText()))
        .isEqualTo("R0 = 0.93168, bistable");
    act(() -> named(JSlider.class, "r slider").setValue(300));
    await(() -> named(JLabel.class, "regime").getText().equals("R0 = 0.56391, dies out"));
    assertThat(console.view().outlook().from()).isEqualTo(2);
    for (String bad : List.of("-1", "1,5", "abc")) {
      act(() -> type(named(JTextField.class, "r"), bad));
      assertThat(ask(() -> named(JTextArea.class, "refusal").getText())).startsWith("Refused r");
      assertThat(ask(() -> named(JTextField.class, "r").getText())).isEqualTo("3");
    }
    playUntil(console, 3);
    assertThat(console.view().session().epidemic().parameters().parameter("r")).isEqualTo(3);
  }

  @Test
  void aClickInspectsAnIndividual() throws InterruptedException {
    EpidemicConsole console = open(ScenarioReader.builtIn("sir", Overrides.NONE));
    playUntil(console, 20);
    Person person =
        LiveSessionTest.people(console.view().session()).stream()
            .flatMap(Optional::stream)
            .filter(each -> each.infector().isPresent())
            .findFirst()
            .orElseThrow();
    act(
        () -> {
          CrowdDisplay display = console.view().display();
          Point at = display.centreOf((int) person.id() - 1);
          display.insideDisplay.dispatchEvent(
              new MouseEvent(
                  display.insideDisplay,
                  MouseEvent.MOUSE_CLICKED,
                  0,
                  0,
                  at.x,
                  at.y,
                  1,
                  false,
                  MouseEvent.BUTTON1));
        });
    assertThat(
            ask(
                () ->
                    Stream.of("Identity", "State", "Time in state", "Infector")
                        .map(name -> named(JLabel.class, name).getText())
                        .toList()))
        .containsExactly(
            String.valueOf(person.id()),
            person.compartment(),
            Numbers.rounded(20 - person.since(), 4),
            "Individual " + person.infector().getAsLong());
  }

  @Test
  void savesAndOpensThroughTheMenu() throws InterruptedException, IOException {
    EpidemicConsole first = open(bistable());
    playUntil(first, 2);
    Path file = folder.resolve("a.checkpoint");
    useMenu("Save As...", file);
    await(() -> Files.exists(file));
    playUntil(first, 4);
    useMenu(
        "Open...",
        Files.write(
            folder.resolve("cut.checkpoint"), Arrays.copyOf(Files.readAllBytes(file), 500)));
    await(
        () ->
            find(JTextArea.class).stream().anyMatch(area -> area.getText().contains("cut short")));
    act(() -> find(JDialog.class).forEach(JDialog::dispose));
    useMenu("Open...", file);
    await(() -> !first.isShowing() && !find(EpidemicConsole.class).isEmpty());
    EpidemicConsole second = ask(() -> find(EpidemicConsole.class).get(0));
    playUntil(second, 4);
    assertThat(LiveSessionTest.people(second.view().session()))
        .isEqualTo(LiveSessionTest.people(first.view().session()));
  }

  @Test
  void noWindowCoversAnother() {
    open(bistable());
    List<Rectangle> bounds = ask(() -> find(JFrame.class).stream().map(JFrame::getBounds).toList());
    assertThat(bounds)
        .hasSize(4)
        .allMatch(one -> bounds.stream().filter(one::intersects).count() == 1);
  }
}
