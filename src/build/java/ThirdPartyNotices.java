import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Writes THIRD-PARTY.txt during the build. The class path holds the bundled libraries, whose own
 * notices it copies, and SPDX's jar, which has the standard text of each licence.
 */
final class ThirdPartyNotices {
  private static final Pattern LEGAL_FILE =
      Pattern.compile("(?i)(?!.*\\.class$)(.*/)?[^/]*(licen[cs]e|notice|copying)[^/]*");

  /** The first line of some standard texts, which each library's own copyright line replaces. */
  private static final Pattern BLANK_COPYRIGHT = Pattern.compile("(?m)^Copyright \\(c\\) <year>.*");

  private static final String INTRODUCTION =
      """
      Third-party libraries in Epitwin

      This jar bundles the libraries below, each under its own licence. After the list come the
      texts of those licences, and then the notices that the libraries' own jars carry.
      Nothing here is a licence for Epitwin's own code.
      """;

  private ThirdPartyNotices() {}

  /** Takes the licence plugin's list, the file of credits, and the folder to write into. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[2]);
    Properties credits = new Properties();
    try (Reader reader = Files.newBufferedReader(Path.of(arguments[1]))) {
      credits.load(reader);
    }
    List<String> allowed = Files.readAllLines(Path.of(arguments[1]).resolveSibling("allowed.txt"));
    StringBuilder page = new StringBuilder(INTRODUCTION);
    Set<String> licences = new TreeSet<>();
    Map<String, List<String>> originsOfText = new LinkedHashMap<>();
    for (String line : Files.readAllLines(Path.of(arguments[0]))) {
      Library library = Library.parse(line, allowed);
      String credit = credits.getProperty(library.group(), "");
      Map<String, String> files = legalFiles(onClassPath(library.stem() + ".jar"));
      if (credit.isEmpty() && files.isEmpty() && !library.licence().equals("Apache-2.0")) {
        fail(library.stem() + " needs its copyright notice in " + arguments[1] + ".");
      }
      if (library.licence().startsWith("LGPL")) {
        copySource(library, folder);
      }
      page.append('\n').append(library.entry(credit));
      licences.add(library.licence());
      // A credit names the licence of any part that differs from the whole.
      allowed.stream().filter(credit::contains).forEach(licences::add);
      files.forEach(
          (name, text) ->
              originsOfText
                  .computeIfAbsent(text, key -> new ArrayList<>())
                  .add(name + " of " + library.stem()));
    }
    for (String licence : licences) {
      page.append(section("The licence " + licence, standardText(licence)));
    }
    originsOfText.forEach(
        (text, origins) -> page.append(section(String.join("\n", origins), text)));
    Files.writeString(folder.resolve("THIRD-PARTY.txt"), page);
  }

  private static String section(String heading, String text) {
    String rule = "=".repeat(100);
    return String.join("\n", "", rule, heading, rule, "", text.stripTrailing(), "");
  }

  private static Map<String, String> legalFiles(Path jar) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (LEGAL_FILE.matcher(entry.getName()).matches()) {
          String text = new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
          files.put(entry.getName(), text.replace("\r\n", "\n"));
        }
      }
    }
    return files;
  }

  private static String standardText(String licence) throws IOException {
    InputStream json =
        ClassLoader.getSystemResourceAsStream("resources/stdlicenses/" + licence + ".json");
    if (json != null) {
      try (JsonParser parser = new JsonFactory().createParser(json)) {
        while (parser.nextToken() != null) {
          if ("licenseText".equals(parser.currentName())) {
            return BLANK_COPYRIGHT
                .matcher(parser.nextTextValue())
                .replaceFirst("The copyright notices stand with each library in the list above.");
          }
        }
      }
    }
    return fail("SPDX has no text for the licence " + licence + ". Use its SPDX identifier.");
  }

  /** The LGPL asks whoever passes a library on to pass on its source too. */
  private static void copySource(Library library, Path folder) throws IOException {
    Files.copy(
        onClassPath(library.stem() + "-sources.jar"),
        folder.resolve(library.artifact() + "-sources.jar"),
        StandardCopyOption.REPLACE_EXISTING);
  }

  private static Path onClassPath(String name) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(jar -> jar.endsWith(name))
        .findFirst()
        .orElseGet(() -> fail("The notices need " + name + ". Add it to pom.xml."));
  }

  private static <T> T fail(String message) {
    throw new IllegalStateException(message + " See docs/licences.md.");
  }

  private record Library(
      String group, String artifact, String version, String name, String url, String licence) {

    /** A POM with several licences offers a choice, and the first allowed one is taken. */
    static Library parse(String line, List<String> allowed) {
      String[] fields = line.split("\t", -1);
      String licence =
          Arrays.stream(fields[5].split("\\|"))
              .filter(allowed::contains)
              .findFirst()
              .orElseGet(() -> fail(fields[1] + " has no allowed licence."));
      return new Library(fields[0], fields[1], fields[2], fields[3], fields[4], licence);
    }

    String stem() {
      return artifact + "-" + version;
    }

    String entry(String credit) {
      String heading = name + " (" + String.join(":", group, artifact, version) + "): " + licence;
      return heading + "\n" + (url + "\n" + credit).strip().indent(4);
    }
  }
}
