package epitwin.study.run;

import static java.util.Objects.requireNonNull;

import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Scenario;
import epitwin.model.State;
import epitwin.model.Strata;
import epitwin.simulation.ensemble.Moments;
import epitwin.simulation.ensemble.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * New cases by the end, over the starting population, by stratum. It follows the runs one by one,
 * because the spread of a sum of flows or strata cannot be had from the spreads of its terms.
 */
public final class AttackRates implements Consumer<Outcome> {
  /**
   * One group's rates, which are NaN where nobody starts in it or the runs are too few, and {@code
   * refined} without refined equations.
   */
  public record Rate(
      StrataGroup group, double population, double ode, double refined, double mean, double sd) {}

  private final Scenario scenario;
  private final Model model;
  private final int[] caseFlows;
  private final List<StrataGroup> groups;

  /** For each start, each group's new cases in the runs. */
  private final List<List<Moments>> runs;

  public AttackRates(Scenario scenario) {
    this.scenario = scenario;
    model = scenario.model();
    Strata strata = model.strata();
    caseFlows =
        IntStream.range(0, strata.count() > 1 ? model.countedFlows() : 0)
            .filter(j -> model.countsAsCase(model.flows().get(j)))
            .toArray();
    groups =
        caseFlows.length == 0
            ? List.of()
            : Stream.of(
                    Stream.of(StrataGroup.all(strata)),
                    StrataGroup.each(strata).stream(),
                    IntStream.range(0, strata.dimensions().size())
                        .boxed()
                        .flatMap(d -> StrataGroup.along(strata, d).stream()))
                .flatMap(some -> some)
                .distinct()
                .toList();
    runs =
        scenario.starts().stream()
            .map(start -> Stream.generate(Moments::new).limit(groups.size()).toList())
            .toList();
  }

  /** Whether the model has several strata, and flows that count as cases. */
  public boolean exist() {
    return !groups.isEmpty();
  }

  @Override
  public void accept(Outcome run) {
    if (exist()) {
      double[] cases = cases(run.variables().toArray());
      List<Moments> ofStart = runs.get(run.address().start());
      for (int g = 0; g < groups.size(); g++) {
        ofStart.get(g).add(Math.round(groups.get(g).sum(cases) * scenario.scale()));
      }
    }
  }

  /** The rates of some of the groups that {@link StrataGroup} makes, if they {@link #exist}. */
  public List<Rate> of(Study study, int start, List<StrataGroup> wanted) {
    State first = scenario.starts().get(start);
    double[] people = StrataGroup.totals(model, first.toArray(), i -> true);
    // The agents' rates are of the whole individuals that they start with.
    double[] agents =
        scenario.ensemble().runs() == 0
            ? people
            : StrataGroup.totals(model, first.rounded(scenario.scale()).toArray(), i -> true);
    double[] ode = cases(study.starts().get(start).ode().last());
    Optional<double[]> refined =
        study.starts().get(start).refined().map(solution -> cases(solution.path().last()));
    Map<StrataGroup, Moments> byGroup = new HashMap<>();
    IntStream.range(0, groups.size())
        .forEach(g -> byGroup.put(groups.get(g), runs.get(start).get(g)));
    return wanted.stream()
        .map(
            group -> {
              Moments cases = requireNonNull(byGroup.get(group));
              return new Rate(
                  group,
                  group.sum(people),
                  share(group.sum(ode), group.sum(people)),
                  share(refined.map(group::sum).orElse(Double.NaN), group.sum(people)),
                  share(cases.mean(scenario.scale()), group.sum(agents)),
                  share(cases.sd(scenario.scale()), group.sum(agents)));
            })
        .toList();
  }

  private static double share(double cases, double people) {
    return people > 0 ? cases / people : Double.NaN;
  }

  /** A case belongs to the stratum in which it was infected. */
  private double[] cases(double[] variables) {
    double[] cases = new double[model.strata().count()];
    for (int j : caseFlows) {
      Flow flow = model.flows().get(j);
      cases[model.stratumOf(flow.isBirth() ? flow.to() : flow.from())] +=
          variables[model.size() + j];
    }
    return cases;
  }
}
