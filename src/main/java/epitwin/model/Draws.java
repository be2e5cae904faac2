package epitwin.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The version of the way in which runs use their random numbers. A faster exact method gives other
 * runs of the same process, so stored files say which version made them, and their readers say when
 * it matters.
 */
public final class Draws {
  /** That of a file which does not say. */
  public static final int FIRST = 1;

  /** That of this release. */
  public static final int VERSION = 2;

  /** A kind of scenario whose runs a version changed. */
  private record Change(int version, Predicate<Scenario> affects) {}

  private static final List<Change> CHANGES =
      List.of(
          new Change(2, Scenario::needsIndividuals),
          new Change(2, Draws::variesInTime),
          new Change(2, Draws::drawsInfectorsAmongStrata));

  private Draws() {}

  /**
   * Whether a scenario's runs differ from those of a version. Of a later one nothing is known, so
   * they may.
   */
  public static boolean differ(long version, Scenario scenario) {
    return version > VERSION
        || CHANGES.stream()
            .anyMatch(change -> change.version() > version && change.affects().test(scenario));
  }

  /**
   * A warning if they {@link #differ}, which opens with who stored what, and ends with what follows
   * from it.
   */
  public static Optional<String> notice(
      long version, Scenario scenario, String stored, String consequence) {
    return differ(version, scenario)
        ? Optional.of(
            stored
                + (version > VERSION
                    ? " by a later version of Epitwin, which may draw"
                    : " by an earlier version of Epitwin, which drew")
                + " other random numbers for this scenario. "
                + consequence)
        : Optional.empty();
  }

  private static boolean variesInTime(Scenario scenario) {
    return !scenario.needsIndividuals()
        && scenario.model().strata().count() == 1
        && new Kinetics(scenario.model()).dependsOnTime();
  }

  /** Only the infectors differ, and not the counts. */
  private static boolean drawsInfectorsAmongStrata(Scenario scenario) {
    return scenario.ensemble().engine() == EnsembleSettings.Engine.AGENTS
        && scenario.model().strata().count() > 1;
  }
}
