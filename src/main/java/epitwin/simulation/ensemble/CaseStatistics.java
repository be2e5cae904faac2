package epitwin.simulation.ensemble;

import epitwin.base.storage.Archive;
import epitwin.model.Contacts;
import epitwin.model.Scenario;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What the individuals of one start's runs tell about transmission. All is kept in whole numbers,
 * so parts merge exactly.
 *
 * <p>Leaving out the cases that the end cuts off would favour the short ones. So cases are grouped
 * by when they were infected, and the late cohorts are left out whole.
 */
public final class CaseStatistics {
  /** The cases whose secondary cases are reported together. */
  public enum Group {
    /** Those who are infected at the start. */
    FIRST,
    /** Those whom the first infect. */
    SECOND,
    /** The first, and all who are infected before {@link CaseStatistics#countedUntil}. */
    ALL
  }

  /** The scenario's time is cut into so many cohorts, numbered from 1. */
  public static final int COHORTS = 50;

  /** The cohort of the start's cases. */
  static final int INITIAL = 0;

  /** Up to this size, following the cases of a network from a file costs next to nothing. */
  private static final int MOST_NODES_UNASKED = 1000;

  private final double end;
  private final Offspring[] offspring = new Offspring[COHORTS + 1];
  private final Offspring second = new Offspring();

  /** By the infector's cohort. */
  private final GenerationIntervals[] intervals = new GenerationIntervals[COHORTS + 1];

  private final NodeRisks nodes = new NodeRisks();
  private long runs;

  CaseStatistics(Scenario scenario) {
    end = scenario.time().end();
    Arrays.setAll(offspring, cohort -> new Offspring());
    Arrays.setAll(intervals, cohort -> new GenerationIntervals(end));
  }

  /** Whether they are worth gathering even if nobody asks. */
  public static boolean areCheap(Scenario scenario) {
    return !scenario.model().infected().isEmpty()
        && scenario
            .contacts()
            .filter(
                contacts ->
                    contacts.network() == Contacts.Network.FILE
                        && contacts.mostPlaces() <= MOST_NODES_UNASKED)
            .isPresent();
  }

  /** The cohort of one who is infected after the start. */
  int cohortAt(double time) {
    return Math.min(COHORTS, 1 + (int) (time / end * COHORTS));
  }

  void addCase(int cohort, boolean ofSecondGeneration, int secondaryCases, boolean finished) {
    offspring[cohort].add(secondaryCases, finished);
    if (ofSecondGeneration) {
      second.add(secondaryCases, finished);
    }
  }

  void addInterval(int infectorsCohort, double interval) {
    intervals[infectorsCohort].add(interval);
  }

  void addRun() {
    runs++;
  }

  long runs() {
    return runs;
  }

  void save(Archive archive) {
    LongStream.Builder words = LongStream.builder().add(runs);
    second.save(words);
    Arrays.stream(offspring).forEach(cohort -> cohort.save(words));
    Arrays.stream(intervals).forEach(cohort -> cohort.save(words));
    archive.put("cases", words.build().toArray());
    nodes.save(archive.part("nodes"));
  }

  /** Adds those in an archive, if it has any. */
  void merge(Archive archive) {
    if (archive.has("cases")) {
      LongBuffer words = LongBuffer.wrap(archive.longs("cases"));
      runs += words.get();
      second.merge(words);
      Arrays.stream(offspring).forEach(cohort -> cohort.merge(words));
      Arrays.stream(intervals).forEach(cohort -> cohort.merge(words));
      nodes.merge(archive.part("nodes"));
    }
  }

  /** Without nodes unless there is a network that is the same in every run. */
  public NodeRisks nodes() {
    return nodes;
  }

  /** The figures hold only if it {@link Offspring#isComplete}. */
  public Offspring offspring(Group group) {
    return switch (group) {
      case FIRST -> offspring[INITIAL];
      case SECOND -> second;
      case ALL -> upTo(lastCounted().orElse(COHORTS));
    };
  }

  /** Those infected in a cohort's span of time. */
  public Offspring ofCohort(int cohort) {
    return offspring[cohort];
  }

  /** The time up to which cases can be counted, since nearly all are over by the end. */
  public OptionalDouble countedUntil() {
    OptionalInt last = lastCounted();
    return last.isPresent()
        ? OptionalDouble.of(last.getAsInt() == COHORTS ? end : end * last.getAsInt() / COHORTS)
        : OptionalDouble.empty();
  }

  /**
   * Those whose infector is counted, apart from the first cases, whose own infection nobody saw.
   */
  public GenerationIntervals intervals() {
    GenerationIntervals sum = new GenerationIntervals(end);
    IntStream.rangeClosed(1, lastCounted().orElse(INITIAL))
        .forEach(cohort -> sum.add(intervals[cohort]));
    return sum;
  }

  private OptionalInt lastCounted() {
    Offspring sum = new Offspring();
    OptionalInt last = OptionalInt.empty();
    for (int cohort = INITIAL; cohort <= COHORTS; cohort++) {
      sum.add(offspring[cohort]);
      last = sum.isComplete() ? OptionalInt.of(cohort) : last;
    }
    return last;
  }

  private Offspring upTo(int last) {
    Offspring sum = new Offspring();
    IntStream.rangeClosed(INITIAL, last).forEach(cohort -> sum.add(offspring[cohort]));
    return sum;
  }
}
