package epitwin.simulation.agents;

import static java.util.Objects.requireNonNull;

import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.base.storage.Archive;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.MemberRates;
import epitwin.model.Model;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.StateBounds;
import epitwin.simulation.network.ContactGraph;
import epitwin.simulation.run.RandomStream;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Infection along plain edges, without strata. Nodes with the same numbers of infectious neighbours
 * share their hazards, so an event costs no formula at all unless it is the first to fill a group.
 */
final class GroupHazards implements NetworkHazards {
  private final Model model;
  private final List<Integer> infectious;
  private final @Nullable MemberHazard[] hazards;
  private final @Nullable InfectorAttribution[] transmissions;
  private final boolean linear;
  private ExposureGroups groups;
  private @Nullable Neighbourhoods neighbourhoods;
  private double amountPerNeighbour;

  GroupHazards(CompiledModel compiled, Attributions attributions) {
    Kinetics kinetics = compiled.kinetics();
    model = kinetics.model();
    groups = new ExposureGroups(model.flows().size());
    TermGraph circuit = kinetics.circuit();
    Map<Term, Term> seen = new HashMap<>();
    model
        .infected()
        .forEach(
            i -> seen.put(circuit.input(i), circuit.input(StateBounds.seenInput(kinetics, i))));
    kinetics
        .populationSizes()
        .forEach(total -> seen.put(total, compiled.sums().reduced(List.of(total)).get(0)));
    hazards = new MemberHazard[model.flows().size()];
    transmissions = new InfectorAttribution[hazards.length];
    BitSet read = new BitSet();
    Set<Term> neighbours =
        model.infected().stream()
            .map(i -> circuit.input(StateBounds.seenInput(kinetics, i)))
            .collect(Collectors.toSet());
    boolean allLinear = true;
    for (int j = 0; j < hazards.length; j++) {
      Flow flow = model.flows().get(j);
      if (MemberRates.followsEdges(model, flow)) {
        Term perMember =
            Term.substitute(List.of(kinetics.rates().get(j)), seen)
                .get(0)
                .per(circuit.input(flow.from()));
        allLinear &= Linearity.of(perMember, neighbours) == Linearity.LINEAR;
        Tape hazard = new Tape(List.of(perMember));
        hazard.inputs().forEach(read::set);
        hazards[j] = new MemberHazard(compiled, j, hazard);
        transmissions[j] = attributions.of(j, seen);
      }
    }
    linear = allLinear;
    infectious =
        model.infected().stream()
            .filter(i -> read.get(StateBounds.seenInput(kinetics, i)))
            .toList();
  }

  /**
   * Whether every hazard is a sum of parts, each in proportion to the neighbours in one
   * compartment.
   */
  boolean isLinear() {
    return linear;
  }

  /** The compartments that some hazard reads among the neighbours. */
  List<Integer> infectious() {
    return infectious;
  }

  MemberHazard hazard(int flow) {
    return requireNonNull(hazards[flow]);
  }

  /** Gives up its memory until it is next populated. */
  void release() {
    if (neighbourhoods != null) {
      neighbourhoods = null;
      groups = new ExposureGroups(hazards.length);
    }
  }

  @Override
  public boolean isLocal(int flow) {
    return hazards[flow] != null;
  }

  @Override
  public void populate(ContactGraph graph, Population population, double amountPerNeighbour) {
    this.amountPerNeighbour = amountPerNeighbour;
    if (neighbourhoods == null) {
      neighbourhoods = new Neighbourhoods(model, infectious, graph.graph(), groups);
    }
    neighbourhoods.populate(graph.graph(), population);
  }

  @Override
  public double bound(int flow, StateBounds box, boolean upper) {
    double sum = 0;
    for (int g = 0; g < groups.occupied(); g++) {
      ExposureGroups.Group group = bounded(groups.get(g), flow, box);
      sum += group.size() * (upper ? group.most[flow] : group.least[flow]);
    }
    return sum;
  }

  @Override
  public int accepted(int flow, StateBounds box, double position, RandomStream random) {
    double rest = position;
    for (int g = 0; g < groups.occupied(); g++) {
      ExposureGroups.Group group = bounded(groups.get(g), flow, box);
      rest -= group.size() * group.most[flow];
      if (rest < 0) {
        int node = group.any(random.nextLong());
        see(group, box);
        double u = random.nextDouble() * group.most[flow];
        return u < group.least[flow] || u < requireNonNull(hazards[flow]).at(box)
            ? node
            : Rosters.NO_PLACE;
      }
    }
    return Rosters.NO_PLACE;
  }

  @Override
  public int infector(int node, int flow, StateBounds box, RandomStream random) {
    return requireNonNull(neighbourhoods)
        .neighbourIn(node, requireNonNull(transmissions[flow]).source(box, random), random);
  }

  @Override
  public void move(int node, int to, double time) {
    requireNonNull(neighbourhoods).move(node, to);
  }

  @Override
  public void save(Archive archive) {
    groups.save(archive);
  }

  @Override
  public void restore(Archive archive) {
    groups.restore(archive);
  }

  /** The group, with its bounds for the flow brought up to date. */
  private ExposureGroups.Group bounded(ExposureGroups.Group group, int flow, StateBounds box) {
    if (group.versions[flow] != box.version()) {
      renew(group, flow, box);
    }
    return group;
  }

  private void renew(ExposureGroups.Group group, int flow, StateBounds box) {
    see(group, box);
    if (group.compartment == model.flows().get(flow).from()) {
      MemberHazard hazard = requireNonNull(hazards[flow]);
      hazard.bound(box);
      group.least[flow] = hazard.least();
      group.most[flow] = hazard.most();
    }
    group.versions[flow] = box.version();
  }

  private void see(ExposureGroups.Group group, StateBounds box) {
    for (int k = 0; k < group.seen.length; k++) {
      box.see(infectious.get(k), group.seen[k] * amountPerNeighbour);
    }
  }
}
