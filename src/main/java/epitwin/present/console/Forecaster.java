package epitwin.present.console;

import epitwin.base.work.OrderedPool;
import epitwin.equations.solvers.OutputSeries;
import epitwin.model.Model;
import epitwin.model.Moment;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.simulation.agents.Epidemic;
import epitwin.study.live.LiveForecast;
import epitwin.study.live.LiveSession;
import epitwin.study.live.StateSeries;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.SwingUtilities;

/**
 * Keeps the outlook up to date on a thread of its own, so that dragging a slider never holds up the
 * windows. Its methods are for the Swing thread.
 */
final class Forecaster {
  private final LiveSession session;
  private final Runnable listener;
  private final StateSeries prediction = new StateSeries();
  private final ExecutorService worker = Executors.newSingleThreadExecutor(OrderedPool::daemon);
  private final AtomicLong latestRequest = new AtomicLong();
  private final StateSeries predictedOutputs = new StateSeries();
  private double requestedSegments;
  private LiveForecast outlook;
  private double requestedHorizon;
  private Map<String, Double> requestedParameters = Map.of();

  /** Calls {@code listener} whenever a new outlook has arrived. */
  Forecaster(LiveSession session, Runnable listener) {
    this.session = session;
    this.listener = listener;
    outlook = fromNow().get();
    draw(outlook);
  }

  LiveForecast outlook() {
    return outlook;
  }

  /** The ODE's path: each forecast up to the moment when the next replaced it. */
  StateSeries prediction() {
    return prediction;
  }

  StateSeries predictedOutputs() {
    return predictedOutputs;
  }

  /** Forecasts afresh from the agents' present state. */
  void renew() {
    request(fromNow());
  }

  /**
   * Renews the forecast once the agents reach its end, or an event or a table has changed a value.
   */
  void keepUp(double now, Model model) {
    if (now > requestedHorizon
        || model.tables().now() != requestedSegments
        || !model.parameters().equals(requestedParameters)) {
      renew();
    }
  }

  void close() {
    worker.shutdownNow();
  }

  private Supplier<LiveForecast> fromNow() {
    synchronized (session.lock()) {
      Epidemic epidemic = session.epidemic();
      Scenario scenario = epidemic.editedScenario();
      double now = epidemic.time();
      Moment moment = epidemic.moment();
      double half = scenario.time().end() / 2;
      double horizon = half * Math.max(2, Math.ceil(now / half + 0.5));
      requestedHorizon = horizon;
      requestedParameters = moment.parameters().parameters();
      requestedSegments = moment.parameters().tables().now();
      return () -> LiveForecast.of(scenario, moment, horizon);
    }
  }

  private void request(Supplier<LiveForecast> work) {
    long request = latestRequest.incrementAndGet();
    worker.execute(
        () -> {
          if (request == latestRequest.get()) {
            LiveForecast fresh = work.get();
            SwingUtilities.invokeLater(
                () -> {
                  outlook = fresh;
                  draw(fresh);
                  listener.run();
                });
          }
        });
  }

  private void draw(LiveForecast fresh) {
    prediction.removeFrom(fresh.from());
    // A later forecast's first row counts only a part of its interval, so the earlier one stands
    // there.
    List<OutputSeries.Row> rows =
        fresh.outputs().rows().stream().skip(fresh.from() == 0 ? 0 : 1).toList();
    rows.stream().findFirst().ifPresent(first -> predictedOutputs.removeFrom(first.time()));
    rows.forEach(row -> predictedOutputs.add(row.time(), row.values()));
    fresh
        .forecast()
        .ifPresent(
            path ->
                IntStream.range(0, path.size())
                    .forEach(
                        row ->
                            prediction.add(
                                path.time(row),
                                new State(Arrays.copyOf(path.row(row), fresh.model().size())))));
  }
}
