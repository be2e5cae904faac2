package epitwin.present.console;

import epitwin.base.work.OrderedPool;
import epitwin.equations.solvers.OutputSeries;
import epitwin.model.Model;
import epitwin.model.Moment;
import epitwin.model.State;
import epitwin.simulation.agents.Epidemic;
import epitwin.study.compare.RefinedSolution;
import epitwin.study.live.LiveForecast;
import epitwin.study.live.LiveSession;
import epitwin.study.live.RefinedForecast;
import epitwin.study.live.StateSeries;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private final ExecutorService refiner = Executors.newSingleThreadExecutor(OrderedPool::daemon);
  private final AtomicLong latestRefinement = new AtomicLong();
  private RefinedForecast refinedForecast;
  private Optional<RefinedSolution> refined = Optional.empty();
  private double requestedSegments;
  private LiveForecast.Origin origin;
  private LiveForecast outlook;
  private double requestedHorizon;
  private Map<String, Double> requestedParameters = Map.of();

  /** Calls {@code listener} whenever a new outlook has arrived. */
  Forecaster(LiveSession session, Runnable listener) {
    this.session = session;
    this.listener = listener;
    origin = now();
    refinedForecast = RefinedForecast.from(origin);
    outlook = work().get();
    draw(outlook);
    refine();
  }

  /** The refined equations' path, once it has arrived and if there is one. */
  Optional<RefinedSolution> refined() {
    return refined;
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
    origin = now();
    refinedForecast = refinedForecast.next(origin, requestedParameters);
    request(work());
    refine();
  }

  /**
   * Follows the agents past the forecast's end, and past an event or a table that changes R0. The
   * ODE stays on its own path, on which its own triggers fire.
   */
  void keepUp(double now, Model model) {
    boolean pastTheEnd = now > requestedHorizon;
    if (pastTheEnd
        || model.tables().now() != requestedSegments
        || !model.parameters().equals(requestedParameters)) {
      request(work());
    }
    if (pastTheEnd) {
      refine();
    }
  }

  void close() {
    worker.shutdownNow();
    refiner.shutdownNow();
  }

  /** The refined equations take longer than the ODE, so they do not hold it up. */
  private void refine() {
    RefinedForecast forecast = refinedForecast;
    double horizon = requestedHorizon;
    long request = latestRefinement.incrementAndGet();
    refiner.execute(
        () -> {
          if (request == latestRefinement.get()) {
            Optional<RefinedSolution> fresh = forecast.solve(horizon);
            SwingUtilities.invokeLater(
                () -> {
                  if (!fresh.equals(refined)) {
                    refined = fresh;
                    listener.run();
                  }
                });
          }
        });
  }

  private LiveForecast.Origin now() {
    synchronized (session.lock()) {
      return new LiveForecast.Origin(
          session.epidemic().editedScenario(), session.epidemic().moment());
    }
  }

  private Supplier<LiveForecast> work() {
    synchronized (session.lock()) {
      Epidemic epidemic = session.epidemic();
      LiveForecast.Origin from = origin;
      double now = epidemic.time();
      Moment moment = epidemic.moment();
      double half = from.scenario().time().end() / 2;
      double horizon = half * Math.max(2, Math.ceil(now / half + 0.5));
      requestedHorizon = horizon;
      requestedParameters = moment.parameters().parameters();
      requestedSegments = moment.parameters().tables().now();
      return () -> LiveForecast.of(from, moment, horizon);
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
    double first = fresh.forecast().map(path -> path.time(0)).orElse(fresh.from());
    prediction.removeFrom(first);
    // A later forecast's first row counts only a part of its interval, so the earlier one stands
    // there.
    List<OutputSeries.Row> rows = fresh.outputs().rows().stream().skip(first == 0 ? 0 : 1).toList();
    rows.stream().findFirst().ifPresent(row -> predictedOutputs.removeFrom(row.time()));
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
