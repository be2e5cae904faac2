package epitwin.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/** What the packaged jar holds, and what it says of that. */
class JarContentIT {
  private static final Path JAR = Path.of("target/epitwin.jar");

  private static Set<String> entries(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).collect(Collectors.toCollection(TreeSet::new));
    }
  }

  private static List<String> classes(Path jar) throws IOException {
    return entries(jar).stream()
        .filter(name -> name.endsWith(".class") && !name.matches("META-INF/.*|module-info.*"))
        .toList();
  }

  private static byte[] read(String name) throws IOException {
    try (ZipFile zip = new ZipFile(JAR.toFile())) {
      return zip.getInputStream(zip.getEntry(name)).readAllBytes();
    }
  }

  private static String notices() throws IOException {
    return new String(read("META-INF/THIRD-PARTY.txt"), UTF_8);
  }

  /** The original jar of each library that the notices name, by the library's name. */
  private static Map<String, Path> libraries() throws IOException {
    return Pattern.compile("(?m)\\(([^:\\s]+):([^:\\s]+):(\\S+)\\): \\S+$")
        .matcher(notices())
        .results()
        .collect(
            Collectors.toMap(
                entry -> entry.group(2),
                entry ->
                    Path.of(
                        System.getProperty("localRepository"),
                        entry.group(1).replace('.', '/'),
                        entry.group(2),
                        entry.group(3),
                        entry.group(2) + "-" + entry.group(3) + ".jar")));
  }

  private static boolean isMason(String name) {
    return name.startsWith("sim/") || name.startsWith("ec/");
  }

  @Test
  void theNoticesNameEveryLibraryAndAllButMasonAreWhole() throws IOException {
    Set<String> named = new HashSet<>();
    for (Path library : libraries().values()) {
      named.addAll(classes(library));
    }
    Set<String> bundled = new HashSet<>(classes(JAR));
    assertThat(bundled.stream().filter(name -> !named.contains(name)))
        .allMatch(name -> name.startsWith("epitwin/"));
    assertThat(named.stream().filter(name -> !bundled.contains(name)))
        .as("a library of a new Maven group needs a filter in pom.xml that keeps it whole")
        .allMatch(JarContentIT::isMason);
  }

  @Test
  void theLicencesTextsAndJFreeChartsSourceAreThere() throws IOException {
    assertThat(notices())
        .contains(
            "Academic Free License",
            "Grant of Source Code License",
            "GNU LESSER GENERAL PUBLIC LICENSE",
            "TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION",
            "Redistributions in binary form must reproduce",
            "Permission is hereby granted, free of charge",
            "INRIA, France Telecom",
            "META-INF/NOTICE.txt of commons-math3");
    assertThat(read("META-INF/sources/jfreechart-sources.jar"))
        .isEqualTo(
            Files.readAllBytes(
                Path.of(
                    libraries()
                        .get("jfreechart")
                        .toString()
                        .replaceAll("\\.jar$", "-sources.jar"))));
  }

  @Test
  void masonKeepsWhatIsReachedOrServesRulesAndNothingUnderItsOtherLicences() throws IOException {
    Set<String> reached = new TreeSet<>();
    Remapper collector =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String name) {
            reached.add(name + ".class");
            return name;
          }
        };
    for (String name : classes(JAR)) {
      if (isMason(name) || name.startsWith("epitwin/")) {
        new ClassReader(read(name)).accept(new ClassRemapper(new ClassWriter(0), collector), 0);
      }
    }
    Set<String> bundled = entries(JAR);
    assertThat(reached.stream().filter(name -> isMason(name) && !bundled.contains(name)))
        .allMatch(name -> name.startsWith("sim/util/media/"));
    assertThat(bundled)
        .noneMatch(name -> name.matches("sim/(app|\\w+3d|util/media|util/distribution)/.+"))
        .doesNotContain("sim/portrayal/grid/HexaObjectGridPortrayal2D.class")
        .containsAll(
            classes(libraries().get("mason")).stream()
                .filter(
                    name -> name.matches("(ec/util|sim/engine|sim/util|sim/field(/\\w+)?)/[^/]+"))
                .toList())
        .containsAll(
            entries(libraries().get("mason")).stream()
                .filter(name -> name.matches("sim/(display|portrayal|util/gui)/\\w+\\.png"))
                .toList());
  }
}
