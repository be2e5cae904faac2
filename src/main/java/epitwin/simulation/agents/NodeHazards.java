package epitwin.simulation.agents;

import static java.util.Objects.requireNonNull;

import epitwin.base.expression.Term;
import epitwin.base.storage.Archive;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.MemberRates;
import epitwin.model.Model;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.StateBounds;
import epitwin.simulation.network.ContactGraph;
import epitwin.simulation.run.RandomStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A hazard for each node by itself, as weights, direction, times, strata and {@code neighbours}
 * need.
 */
final class NodeHazards implements NetworkHazards {
  private final @Nullable LocalFlow[] flows;
  private final @Nullable InfectorAttribution[] transmissions;

  /** By compartment plus 1: the local flows that leave it. */
  private final LocalFlow[][] exits;

  private final int[] locals;
  private final Exposures exposures;

  NodeHazards(CompiledModel compiled, Attributions attributions) {
    Kinetics kinetics = compiled.kinetics();
    Model model = kinetics.model();
    MemberRates rates = new MemberRates(kinetics, compartment -> seen(compartment, kinetics));
    Map<Integer, Term> hazards = new TreeMap<>();
    transmissions = new InfectorAttribution[model.flows().size()];
    for (int j = 0; j < transmissions.length; j++) {
      Flow flow = model.flows().get(j);
      if (MemberRates.isLocal(model, flow)) {
        Term rate = compiled.sums().reduced(List.of(rates.of(flow))).get(0);
        hazards.put(j, rate.per(kinetics.circuit().input(flow.from())));
        transmissions[j] =
            model.isInfection(flow) ? attribution(rate, kinetics, attributions) : null;
      }
    }
    exposures =
        new Exposures(
            model.size(),
            hazards.values().stream()
                .flatMapToInt(hazard -> LocalFlow.seenBy(hazard, kinetics))
                .distinct()
                .sorted()
                .boxed()
                .toList(),
            this::note);
    flows = new LocalFlow[transmissions.length];
    locals = hazards.keySet().stream().mapToInt(Integer::intValue).toArray();
    hazards.forEach(
        (flow, hazard) -> flows[flow] = new LocalFlow(compiled, flow, hazard, exposures));
    exits =
        IntStream.range(Population.VACANT, model.size())
            .mapToObj(
                compartment ->
                    hazards.keySet().stream()
                        .map(this::local)
                        .filter(flow -> flow.source() == compartment)
                        .toArray(LocalFlow[]::new))
            .toArray(LocalFlow[][]::new);
  }

  private static Term seen(int compartment, Kinetics kinetics) {
    return kinetics.circuit().input(StateBounds.seenInput(kinetics, compartment));
  }

  /**
   * Attribution knows an infected compartment by its own input, and not by the one for what is seen
   * of it.
   */
  private static InfectorAttribution attribution(
      Term rate, Kinetics kinetics, Attributions attributions) {
    Map<Term, Term> asOwn = new HashMap<>();
    Map<Term, Term> asSeen = new HashMap<>();
    for (int i : kinetics.model().infected()) {
      asOwn.put(seen(i, kinetics), kinetics.circuit().input(i));
      asSeen.put(kinetics.circuit().input(i), seen(i, kinetics));
    }
    return new InfectorAttribution(
        attributions, Term.substitute(List.of(rate), asOwn).get(0), asSeen);
  }

  @Override
  public boolean isLocal(int flow) {
    return flows[flow] != null;
  }

  @Override
  public void populate(ContactGraph graph, Population population, double amountPerNeighbour) {
    Arrays.stream(exits)
        .flatMap(Arrays::stream)
        .forEach(flow -> flow.restart(graph.nodes(), amountPerNeighbour));
    exposures.populate(graph, population);
  }

  @Override
  public double bound(int flow, StateBounds box, boolean upper) {
    return local(flow).bound(box, upper);
  }

  @Override
  public int accepted(int flow, StateBounds box, double position, RandomStream random) {
    return local(flow).accepted(box, position, random);
  }

  @Override
  public int infector(int node, int flow, StateBounds box, RandomStream random) {
    InfectorAttribution transmission = transmissions[flow];
    return transmission == null
        ? Rosters.NO_PLACE
        : exposures.neighbourIn(node, transmission.source(box, random), box.time(), random);
  }

  @Override
  public void move(int node, int to, double time) {
    note(node);
    exposures.move(node, to, time);
    note(node);
  }

  @Override
  public double nextChange() {
    return exposures.nextChange();
  }

  @Override
  public void changeContacts(double now, IntConsumer outdated) {
    exposures.changeContacts(now);
    for (int flow : locals) {
      if (local(flow).hasPending()) {
        outdated.accept(flow);
      }
    }
  }

  @Override
  public void save(Archive archive) {
    archive.putDoubles("time", exposures.time());
  }

  @Override
  public void restore(Archive archive) {
    exposures.recount(archive.number("time"));
  }

  private void note(int node) {
    for (LocalFlow flow : exits[exposures.compartment(node) + 1]) {
      flow.note(node);
    }
  }

  private LocalFlow local(int flow) {
    return requireNonNull(flows[flow]);
  }
}
