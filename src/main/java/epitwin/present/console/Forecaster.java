package epitwin.present.console;

import epitwin.base.work.OrderedPool;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.simulation.agents.Epidemic;
import epitwin.study.live.LiveForecast;
import epitwin.study.live.LiveSession;
import epitwin.study.live.StateSeries;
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

  /** Forecasts afresh from the agents' present state. */
  void renew() {
    request(fromNow());
  }

  /** Renews the forecast once the agents reach its end, or an event has changed a parameter. */
  void keepUp(double now, Model model) {
    if (now > requestedHorizon || !model.parameters().equals(requestedParameters)) {
      renew();
    }
  }

  void close() {
    worker.shutdownNow();
  }

  private Supplier<LiveForecast> fromNow() {
    synchronized (session.lock()) {
      Epidemic epidemic = session.epidemic();
      Scenario scenario = session.scenario().withModel(epidemic.parameters());
      double now = epidemic.time();
      State state = now == 0 ? scenario.starts().get(0) : epidemic.state();
      double half = scenario.time().end() / 2;
      double horizon = half * Math.max(2, Math.ceil(now / half + 0.5));
      requestedHorizon = horizon;
      requestedParameters = scenario.model().parameters();
      return () -> LiveForecast.of(scenario, state, now, horizon);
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
    fresh
        .forecast()
        .ifPresent(
            path ->
                IntStream.range(0, path.size())
                    .forEach(row -> prediction.add(path.time(row), new State(path.row(row)))));
  }
}
