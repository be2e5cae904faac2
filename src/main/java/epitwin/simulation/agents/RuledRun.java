package epitwin.simulation.agents;

import static java.util.Objects.requireNonNull;

import ec.util.MersenneTwisterFast;
import epitwin.base.errors.ComputationException;
import epitwin.base.text.Greek;
import epitwin.base.text.Words;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.simulation.counts.CountRun;
import epitwin.simulation.run.RunAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sim.engine.Schedule;
import sim.engine.SimState;

/**
 * One run under rules: it stops at each of their steps, and lets them read and change it. A misuse
 * throws {@link ComputationException}.
 */
public final class RuledRun {
  /** An individual for life. Its place may pass to another after its death. */
  public record Member(long id, int place) {}

  private static final int SEED_WORDS = 8;

  private final CountRun counts;
  private final Population population;
  private final Optional<ContactNetwork> network;
  private final CompartmentNames names;
  private final RuleSchedule schedule = new RuleSchedule();
  private @Nullable SimState state;
  private boolean changed;

  /** For a run that has just been started. */
  RuledRun(
      CountRun counts,
      Population population,
      Optional<ContactNetwork> network,
      CompartmentNames names) {
    this.counts = counts;
    this.population = population;
    this.network = network;
    this.names = names;
  }

  void setUp(Rules rules) {
    state = schedule.act(0, () -> rules.setUp(this));
    settle();
  }

  /** Takes the steps up to and at a time, each after the scenario's events of its own time. */
  void stepThrough(double time) {
    while (schedule.nextTime() <= time) {
      counts.advanceTo(schedule.nextTime());
      schedule.stepRules(requireNonNull(state));
      settle();
    }
  }

  /** Steps that only look leave the wait as it was drawn, and so the run as it would have been. */
  private void settle() {
    if (changed) {
      changed = false;
      counts.resume();
    }
  }

  public Schedule schedule() {
    return schedule;
  }

  public long seed() {
    return counts.address().seed();
  }

  /** The run's number from 0, counted through all the starts. */
  public long number() {
    return (long) counts.address().start() * counts.scenario().ensemble().runs()
        + counts.address().run();
  }

  /** MASON's generator, seeded from the whole address. */
  public MersenneTwisterFast newRandom() {
    return new MersenneTwisterFast(
        counts.address().stream(RunAddress.Purpose.RULES).ints(SEED_WORDS).toArray());
  }

  public double time() {
    requireTurn();
    return counts.time();
  }

  public long count(String name) {
    requireTurn();
    return Arrays.stream(names.all(name)).mapToLong(counts::count).sum();
  }

  /** By rising identity. */
  public List<Member> members(String name) {
    requireTurn();
    Rosters rosters = population.rosters();
    List<Member> members = new ArrayList<>();
    for (int compartment : names.all(name)) {
      rosters.of(compartment).slots().forEach(slot -> members.add(memberAt(rosters.place(slot))));
    }
    members.sort(Comparator.comparingLong(Member::id));
    return members;
  }

  public boolean isAlive(Member member) {
    requireTurn();
    return population.holds(member.place(), member.id());
  }

  public boolean isIn(Member member, String name) {
    int[] compartments = names.all(name);
    return isAlive(member)
        && Arrays.binarySearch(compartments, population.compartmentAt(member.place())) >= 0;
  }

  public Person person(Member member) {
    requireAlive(member);
    return population.personAt(member.place()).orElseThrow();
  }

  /** Empty if there was none, or it has died. */
  public Optional<Member> infector(Member member) {
    return person(member).infector().stream()
        .mapToObj(id -> new Member(id, population.placeOf(id)))
        .filter(infector -> infector.place() != Rosters.NO_PLACE)
        .findFirst();
  }

  /** The living who can infect it now, with the weights of their contacts. */
  public Map<Member, Double> neighbours(Member member) {
    requireAlive(member);
    Map<Member, Double> weights = new LinkedHashMap<>();
    network
        .orElseThrow(
            () ->
                new ComputationException(
                    "Nobody has neighbours where everyone mixes. Give the scenario \"contacts\"."))
        .neighbours(member.place(), counts.time())
        .stream()
        .filter(neighbour -> population.compartmentAt(neighbour.node()) != Population.VACANT)
        .forEach(
            neighbour ->
                weights.merge(memberAt(neighbour.node()), neighbour.weight(), Double::sum));
    return weights;
  }

  public void move(Member member, String name) {
    requireAlive(member);
    int from = population.compartmentAt(member.place());
    int to = names.reachedFrom(from, name);
    if (to != from) {
      changed = true;
      counts.moveOne(member.place(), Flow.ofEvent(from, to));
    }
  }

  public double parameter(String name) {
    return counts.parameters().parameter(parameterName(name));
  }

  public void setParameter(String name, double value) {
    String known = parameterName(name);
    if (!Double.isFinite(value)) {
      throw new ComputationException(
          "\"" + name + "\" cannot be " + value + ". A parameter must be finite.");
    }
    if (value != counts.parameters().parameter(known)) {
      changed = true;
      counts.assign(counts.parameters().withParameter(known, value));
    }
  }

  private String parameterName(String name) {
    requireTurn();
    Model model = counts.parameters();
    String known = Greek.among(name, model.parameters().keySet());
    if (!model.parameters().containsKey(known)) {
      throw new ComputationException(
          model.arrays().containsKey(name)
              ? "\""
                  + name
                  + "\" has many entries. Name one, as in "
                  + model.arrays().get(name).entries().get(0)
                  + "."
              : "\""
                  + name
                  + "\" is not a parameter. "
                  + Words.suggestion(name, model.parameters().keySet()));
    }
    return known;
  }

  private Member memberAt(int place) {
    return new Member(population.identityAt(place), place);
  }

  private void requireAlive(Member member) {
    if (!isAlive(member)) {
      throw new ComputationException(
          "Individual " + member.id() + " has died. Ask isAlive or isIn first.");
    }
  }

  private void requireTurn() {
    if (!schedule.isActing()) {
      throw new ComputationException(
          "A simulation and its individuals serve only in the steps of their own run, on its"
              + " thread. Keep none from one run to the next.");
    }
  }
}
