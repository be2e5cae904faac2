package epitwin.simulation.agents;

import epitwin.base.numerics.Branchless;
import epitwin.base.storage.Archive;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.EventBatch;
import epitwin.simulation.counts.FollowedCounts;
import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the infectors for a batch of events when everyone mixes. The infections are sifted out
 * first, without a branch, so that other events cost next to nothing.
 */
final class InfectorSampler {
  private final Rosters rosters;
  private final FollowedCounts followed;
  private final boolean anyVaries;

  /** By flow: the compartment of its infectors, or {@link Flow#OUTSIDE} if it has none. */
  private final int[] sources;

  /** By flow: how to find that compartment, where it varies. */
  private final @Nullable InfectorAttribution[] varying;

  // For each infection noted: its event, and its infectors' compartment and number at that moment.
  private final int[] events = new int[EventBatch.CAPACITY];
  private final int[] compartments = new int[EventBatch.CAPACITY];
  private final int[] counts = new int[EventBatch.CAPACITY];
  private int noted;

  // Two streams, so that where the batches end changes neither choice.
  private final RandomStream ofCompartments =
      new RandomStream(RunAddress.Purpose.INFECTIOUS_COMPARTMENTS);
  private final RandomStream ofMembers = new RandomStream(RunAddress.Purpose.INFECTORS);

  InfectorSampler(Rosters rosters, CompiledModel compiled, double scale) {
    this.rosters = rosters;
    followed = new FollowedCounts(compiled, scale);
    Model model = compiled.kinetics().model();
    Attributions attributions = new Attributions(compiled);
    sources = new int[model.flows().size()];
    varying = new InfectorAttribution[sources.length];
    Arrays.fill(sources, Flow.OUTSIDE);
    for (int flow = 0; flow < sources.length; flow++) {
      if (model.isInfection(model.flows().get(flow))) {
        InfectorAttribution transmission = attributions.of(flow, Map.of());
        if (transmission.dependsOnState()) {
          varying[flow] = transmission;
        } else {
          sources[flow] = transmission.source(followed.at(0), ofCompartments);
        }
      }
    }
    anyVaries = Arrays.stream(varying).anyMatch(Objects::nonNull);
  }

  /** Comes after the rosters have changed in any other way than by a batch. */
  void recount() {
    followed.reset(compartment -> rosters.of(compartment).size());
  }

  void reseed(RunAddress streams) {
    ofCompartments.reseed(streams);
    ofMembers.reseed(streams);
    noted = 0;
  }

  void setParameters(Model model) {
    followed.setParameters(model);
  }

  void save(Archive archive) {
    archive.put("compartments", ofCompartments);
    archive.put("members", ofMembers);
  }

  void restore(Archive archive) {
    archive.fill("compartments", ofCompartments);
    archive.fill("members", ofMembers);
  }

  /** Sees an event while the rosters have the sizes that it meets. */
  void note(EventBatch batch, int event) {
    InfectorAttribution transmission = varying[batch.flow(event)];
    int source =
        transmission == null
            ? sources[batch.flow(event)]
            : transmission.source(followed.at(batch.time(event)), ofCompartments);
    if (anyVaries) {
      followed.fire(batch.flow(event));
    }
    events[noted] = event;
    compartments[noted] = source;
    counts[noted] = rosters.of(source).size();
    noted += Branchless.oneUnlessNegative(source);
  }

  /** Puts the slot of each noted infection's infector under its event. */
  void draw(int[] slots) {
    for (int k = 0; k < noted; k++) {
      slots[events[k]] = rosters.of(compartments[k]).anySlot(ofMembers.nextLong(), counts[k]);
    }
    noted = 0;
  }
}
