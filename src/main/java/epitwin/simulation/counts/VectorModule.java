package epitwin.simulation.counts;

import java.util.OptionalInt;

/**
 * Brings in the JDK's Vector API. Naming that module on the command line would slow every start and
 * print a warning, so it is loaded only when a long job wants it, in the way that the JDK loads its
 * own optional modules. The jar's manifest gives access to that way.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";
  private static final String LOADER_PACKAGE = "jdk.internal.module";

  private VectorModule() {}

  /** Whether loading it is worth a try. */
  static boolean isWithinReach() {
    return !"off".equals(System.getProperty("epitwin.lanes"))
        && (isLoaded()
            || Object.class.getModule().isExported(LOADER_PACKAGE, VectorModule.class.getModule()));
  }

  private static boolean isLoaded() {
    return ModuleLayer.boot().findModule(NAME).isPresent();
  }

  /**
   * The number of doubles in this processor's vectors, or nothing if this Java has no such module.
   */
  static synchronized OptionalInt load() {
    try {
      if (!isLoaded()) {
        Class.forName(LOADER_PACKAGE + ".Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, NAME);
      }
      Object species =
          Class.forName(NAME + ".DoubleVector").getField("SPECIES_PREFERRED").get(null);
      return OptionalInt.of(
          (Integer) Class.forName(NAME + ".VectorSpecies").getMethod("length").invoke(species));
    } catch (ReflectiveOperationException | LinkageError e) {
      return OptionalInt.empty();
    }
  }
}
