package epitwin;

import epitwin.simulation.agents.RuledRun;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One individual of a {@link Simulation}. It may be kept from step to step, or be a key, and always
 * answers for the present. Once it has died, all but {@link #id}, {@link #isAlive} and {@link
 * #isIn} throw {@link EpitwinException}.
 */
public final class Individual {
  private final RuledRun run;
  private final RuledRun.Member member;

  Individual(RuledRun run, RuledRun.Member member) {
    this.run = run;
    this.member = member;
  }

  /** Above 0, and never given to another in this run. The console shows the same number. */
  public long id() {
    return member.id();
  }

  /** False once it has left the population. */
  public boolean isAlive() {
    return Epitwin.guarded(() -> run.isAlive(member));
  }

  /** Whether it is alive and among {@link Simulation#individuals} of that name. */
  public boolean isIn(String compartment) {
    return Epitwin.guarded(() -> run.isIn(member, compartment));
  }

  /** Its compartment, with the labels of its stratum: "I" or "I[child]". */
  public String state() {
    return Epitwin.guarded(() -> run.person(member).compartment());
  }

  /** The time since it entered its compartment, or since 0. A change of stratum does not count. */
  public double timeInState() {
    return Epitwin.guarded(() -> run.time() - run.person(member).since());
  }

  /** Who caused its latest infection; empty if nobody did, or that one has died. */
  public Optional<Individual> infector() {
    return Epitwin.guarded(() -> run.infector(member)).map(other -> new Individual(run, other));
  }

  /**
   * Those who could infect it now, each with the weight of the contact, in an order that every
   * repeat of the run shares. The scenario must have contacts.
   */
  public Map<Individual, Double> neighbours() {
    Map<Individual, Double> weights = new LinkedHashMap<>();
    Epitwin.guarded(() -> run.neighbours(member))
        .forEach((other, weight) -> weights.put(new Individual(run, other), weight));
    return Collections.unmodifiableMap(weights);
  }

  /**
   * Moves it as an event would. It keeps the labels that the name does not give, and a move to
   * where it is does nothing.
   */
  public void moveTo(String compartment) {
    Epitwin.guardedAction(() -> run.move(member, compartment));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Individual that && run.equals(that.run) && member.equals(that.member);
  }

  /** By the id alone, so that a hash table has the same order whenever the run is repeated. */
  @Override
  public int hashCode() {
    return Long.hashCode(id());
  }

  @Override
  public String toString() {
    return "Individual " + id();
  }
}
