package epitwin.simulation.agents;

import epitwin.base.numerics.Branchless;
import epitwin.base.storage.Archive;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.simulation.agents.Rosters.Roster;
import epitwin.simulation.counts.CompiledModel;
import epitwin.simulation.counts.EventBatch;
import epitwin.simulation.counts.FollowedCounts;
import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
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

  // For each infection noted: its event and, if any vary, its infectors' compartment and number.
  private final int[] events = new int[EventBatch.CAPACITY];
  private final int[] compartments = new int[EventBatch.CAPACITY];
  private final int[] counts = new int[EventBatch.CAPACITY];
  private final long[] bits = new long[EventBatch.CAPACITY];

  /** By flow: the roster of its {@link #sources}. */
  private final Roster[] blamed;

  /** By flow: 1 if its events may have an infector, and otherwise 0. */
  private final int[] infects;

  // Two streams, so that where the batches end changes neither choice.
  private final RandomStream ofCompartments =
      new RandomStream(RunAddress.Purpose.INFECTIOUS_COMPARTMENTS);
  private final RandomStream ofMembers = new RandomStream(RunAddress.Purpose.INFECTORS);

  InfectorSampler(Rosters rosters, CompiledModel compiled, double scale) {
    this.rosters = rosters;
    Model model = compiled.kinetics().model();
    Attributions attributions = new Attributions(compiled);
    followed = new FollowedCounts(compiled, scale);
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
    if (attributions.anyHasChoice()
        || Arrays.stream(varying).anyMatch(each -> each != null && each.hasChoice())) {
      followed.keepPoint();
    }
    blamed = Arrays.stream(sources).mapToObj(rosters::of).toArray(Roster[]::new);
    infects =
        IntStream.range(0, sources.length)
            .map(flow -> varying[flow] != null || sources[flow] != Flow.OUTSIDE ? 1 : 0)
            .toArray();
  }

  /** Comes after the rosters have changed in any other way than by a batch. */
  void recount() {
    if (anyVaries) {
      followed.reset(compartment -> rosters.of(compartment).size());
    }
  }

  void reseed(RunAddress streams) {
    ofCompartments.reseed(streams);
    ofMembers.reseed(streams);
  }

  void setParameters(Model model) {
    if (anyVaries) {
      followed.setParameters(model);
    }
  }

  void save(Archive archive) {
    archive.put("compartments", ofCompartments);
    archive.put("members", ofMembers);
    followed.operands().save(archive);
  }

  void restore(Archive archive) {
    archive.fill("compartments", ofCompartments);
    archive.fill("members", ofMembers);
    followed.operands().restore(archive);
  }

  /** By flow: the roster whose size {@link #draw} needs to know; not to be changed. */
  Roster[] rostersByFlow() {
    return blamed;
  }

  /** Finds the causes for a range of a batch. */
  void draw(EventBatch batch, int from, int to, Moves moves) {
    int[] causes = moves.causes;
    Arrays.fill(causes, from, to, Rosters.NO_SLOT);
    int noted = anyVaries ? attribute(batch, from, to) : listInfections(batch, from, to);
    ofMembers.fill(bits, noted);
    if (anyVaries) {
      for (int k = 0; k < noted; k++) {
        causes[events[k]] = rosters.of(compartments[k]).anySlot(bits[k], counts[k]);
      }
    } else {
      for (int k = 0; k < noted; k++) {
        int event = events[k];
        causes[event] = blamed[batch.flow(event)].anySlot(bits[k], moves.suspects[event]);
      }
    }
  }

  /** Notes the infections where each flow has one source, and returns their number. */
  private int listInfections(EventBatch batch, int from, int to) {
    int listed = 0;
    for (int event = from; event < to; event++) {
      events[listed] = event;
      listed += infects[batch.flow(event)];
    }
    return listed;
  }

  /** Notes the infections that turn out to have an infector, and returns their number. */
  private int attribute(EventBatch batch, int from, int to) {
    followed.operands().catchUp();
    int noted = 0;
    for (int event = from; event < to; event++) {
      int flow = batch.flow(event);
      if (infects[flow] != 0) {
        InfectorAttribution transmission = varying[flow];
        int source =
            transmission == null
                ? sources[flow]
                : transmission.source(
                    followed.at(batch.time(event)), followed.operands(), ofCompartments);
        events[noted] = event;
        compartments[noted] = source;
        counts[noted] = source == Flow.OUTSIDE ? 0 : followed.count(source);
        noted += Branchless.oneUnlessNegative(source);
      }
      followed.fire(flow);
    }
    return noted;
  }
}
