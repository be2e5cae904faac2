package epitwin.console;

import epitwin.agents.Epidemic;
import epitwin.model.Model;
import epitwin.model.State;
import epitwin.scenario.Scenario;
import epitwin.work.OrderedPool;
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
  private final Session session;
  private final Runnable listener;
  private final Course prediction = new Course();
  private final ExecutorService worker = Executors.newSingleThreadExecutor(OrderedPool::daemon);
  private final AtomicLong latestRequest = new AtomicLong();
  private Outlook outlook;
  private double requestedHorizon;
  private Map<String, Double> requestedParameters = Map.of();

  /** Calls {@code listener} whenever a new outlook has arrived. */
  Forecaster(Session session, Runnable listener) {
    this.session = session;
    this.listener = listener;
    outlook = fromNow().get();
    draw(outlook);
  }

  Outlook outlook() {
    return outlook;
  }

  /** The ODE's path: each forecast up to the moment when the next replaced it. */
  Course prediction() {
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

  private Supplier<Outlook> fromNow() {
    synchronized (session.lock()) {
      Epidemic epidemic = session.epidemic();
      Scenario scenario = session.scenario().withModel(epidemic.model());
      double now = epidemic.now();
      State state = now == 0 ? scenario.starts().get(0) : epidemic.state();
      double half = scenario.time().end() / 2;
      double horizon = half * Math.max(2, Math.ceil(now / half + 0.5));
      requestedHorizon = horizon;
      requestedParameters = scenario.model().parameters();
      return () -> Outlook.of(scenario, state, now, horizon);
    }
  }

  private void request(Supplier<Outlook> work) {
    long request = latestRequest.incrementAndGet();
    worker.execute(
        () -> {
          if (request == latestRequest.get()) {
            Outlook fresh = work.get();
            SwingUtilities.invokeLater(
                () -> {
                  outlook = fresh;
                  draw(fresh);
                  listener.run();
                });
          }
        });
  }

  private void draw(Outlook fresh) {
    prediction.removeFrom(fresh.from());
    fresh
        .forecast()
        .ifPresent(
            path ->
                IntStream.range(0, path.size())
                    .forEach(row -> prediction.add(path.time(row), new State(path.row(row)))));
  }
}
