package epitwin.present.console;

import epitwin.base.errors.ComputationException;
import epitwin.base.storage.Archive;
import epitwin.present.chart.Figure;
import epitwin.present.report.PhasePlane;
import epitwin.study.live.LiveForecast;
import epitwin.study.live.LiveSession;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sim.display.Controller;
import sim.display.GUIState;
import sim.engine.Schedule;
import sim.portrayal.Inspector;

/** MASON's GUIState around a session: the display, the charts and the Model tab. */
public final class EpidemicView extends GUIState {
  private static final int CHART_MILLISECONDS = 120;

  private final LiveSession session;
  private final Forecaster forecaster;
  private final ModelPanel modelPanel;
  private final CrowdDisplay display;
  private final List<JFrame> frames = new ArrayList<>();
  private final List<FigureView> charts = new ArrayList<>();
  private final javax.swing.Timer timer =
      new javax.swing.Timer(CHART_MILLISECONDS, event -> follow());
  private boolean resuming;
  private @Nullable ComputationException failedStart;
  private double shownTime = Double.NaN;

  EpidemicView(LiveSession session) {
    super(session.epidemic());
    this.session = session;
    resuming = session.isResumed();
    forecaster = new Forecaster(session, () -> shownTime = Double.NaN);
    modelPanel = new ModelPanel(session, forecaster);
    display = new CrowdDisplay(this, session, forecaster.outlook());
  }

  /** MASON finds this by reflection, and files its preferences under the class. */
  public static String getName() {
    return "Epitwin";
  }

  LiveSession session() {
    return session;
  }

  CrowdDisplay display() {
    return display;
  }

  LiveForecast outlook() {
    return forecaster.outlook();
  }

  @Override
  public Inspector getInspector() {
    return modelPanel;
  }

  @Override
  public void init(Controller console) {
    super.init(console);
    LiveFigures figures = new LiveFigures(session, forecaster);
    addFrame(display.createFrame(), "Individuals");
    addChart(figures::curves, "Agents and the ODE");
    PhasePlane.of(session.scenario().model())
        .ifPresent(plane -> addChart(() -> figures.phase(plane), "Phase plane"));
    WindowLayout.arrange((JFrame) console, frames);
    frames.forEach(frame -> frame.setVisible(true));
    follow();
    timer.start();
  }

  @Override
  public void start() {
    Archive saved = Archive.empty();
    // MASON's start also resets the simulation, so a resumed one is put back afterwards.
    if (resuming) {
      session.save(saved);
    }
    failedStart = null;
    try {
      super.start();
    } catch (ComputationException e) {
      // MASON's console cannot take a failure here, so the first step reports it.
      failedStart = e;
    }
    if (resuming) {
      session.restore(saved);
    } else {
      session.beginCourse();
    }
    resuming = false;
    double end = session.scenario().time().end();
    sim.display.Console console = (sim.display.Console) controller;
    if (session.epidemic().time() < end
        && console.getWhenShouldPauseTime() == Schedule.AFTER_SIMULATION) {
      console.setWhenShouldPauseTime(end);
    }
    display.reset();
    display.repaint();
    forecaster.renew();
  }

  @Override
  public boolean step() {
    try {
      if (failedStart != null) {
        throw failedStart;
      }
      return super.step();
    } catch (ComputationException | OutOfMemoryError e) {
      String reason =
          e instanceof ComputationException
              ? e.getMessage()
              : "The population has outgrown Java's memory.";
      SwingUtilities.invokeLater(
          () -> Dialogs.error((JFrame) controller, "The run has stopped", String.valueOf(reason)));
      return false;
    }
  }

  @Override
  public void quit() {
    super.quit();
    timer.stop();
    forecaster.close();
    frames.forEach(JFrame::dispose);
  }

  private void follow() {
    synchronized (session.lock()) {
      double now = session.epidemic().time();
      if (now != shownTime) {
        shownTime = now;
        forecaster.keepUp(now, session.epidemic().parameters());
        modelPanel.updateInspector();
        display.updateLegend();
        charts.forEach(FigureView::repaint);
      }
    }
  }

  private void addChart(Supplier<Figure> figure, String title) {
    FigureView chart = new FigureView(session, figure);
    charts.add(chart);
    JFrame frame = new JFrame();
    frame.add(chart);
    addFrame(frame, title);
  }

  private void addFrame(JFrame frame, String title) {
    frame.setTitle(title);
    frames.add(frame);
    controller.registerFrame(frame);
  }
}
