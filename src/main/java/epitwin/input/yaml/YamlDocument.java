package epitwin.input.yaml;

import static java.util.stream.Collectors.joining;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Parses YAML into nodes. No scalar is ever converted, so {@code no} and {@code 010} stay text. */
public final class YamlDocument {
  private static final int DEEPEST_NESTING = 30;

  /** From this length on, a network in a manifest goes around the YAML reader. */
  private static final int LONG_TEXT = 1 << 16;

  private final String name;
  private final String text;
  private final List<String> lines;

  private final Map<String, List<String>> lifted;

  private YamlDocument(String name, String text, Map<String, List<String>> lifted) {
    this.lifted = lifted;
    this.name = name;
    this.text = tidied(JsonLabels.escaped(text));
    this.lines = this.text.lines().toList();
  }

  /** The top value of {@code text}, which messages call {@code name}. */
  public static YamlValue parse(String name, String text) {
    try {
      return (text.length() < LONG_TEXT
              ? Optional.<NetworkTexts>empty()
              : NetworkTexts.of(new StringReader(text)))
          .map(texts -> new YamlDocument(name, texts.rest(), texts.lifted()))
          .orElseGet(() -> new YamlDocument(name, text, Map.of()))
          .compose();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The texts for which a value stands in, if it does. */
  Optional<List<String>> lifted(String value) {
    return Optional.ofNullable(lifted.get(value));
  }

  /**
   * The top value of a file.
   *
   * @param blame the place to report if the file cannot be opened
   * @param warnings told if a key or a value depends on a guess at the encoding
   */
  public static YamlValue read(Path file, Location blame, Consumer<String> warnings) {
    TextStream stream = TextStream.open(file, blame);
    Optional<NetworkTexts> texts =
        stream.encodingAssumed() || stream.opening(LONG_TEXT).length() < LONG_TEXT
            ? Optional.empty()
            : stream.read(NetworkTexts::of);
    if (texts.isPresent()) {
      return new YamlDocument(file.toString(), texts.get().rest(), texts.get().lifted()).compose();
    }
    TextFile content = stream.whole();
    YamlDocument document = new YamlDocument(file.toString(), content.text(), Map.of());
    YamlValue top = document.compose();
    content.encodingWarning(document::scalars).ifPresent(warnings);
    return top;
  }

  /** Every key and value as the file spells it, and so nothing of the comments. */
  private Stream<Scalar> scalars() {
    int[] characters = text.codePoints().toArray();
    return StreamSupport.stream(new Parse(settings()).parseString(text).spliterator(), false)
        .filter(ScalarEvent.class::isInstance)
        .map(
            event -> {
              int start = event.getStartMark().orElseThrow().getIndex();
              int end = event.getEndMark().orElseThrow().getIndex();
              return new Scalar(
                  new String(characters, start, end - start), locate(event.getStartMark()));
            });
  }

  /** Undoes what editors and pasting do, and leaves every line where it is. */
  private static String tidied(String text) {
    String plain =
        text.replaceAll("[\\u00A0\\u2009\\u202F]", " ")
            .replaceAll("[\\u200B\\u2060\\uFEFF\\u00AD]", "")
            .replaceAll("(?m)^```\\w* *$", "");
    // Where both indent, only the user knows how wide a tab is.
    boolean mixed = Pattern.compile("(?m)^ +[^\\s#]").matcher(plain).find();
    return plain
        .lines()
        .map(line -> mixed && line.matches(" *\t.*") ? line : line.replace("\t", "  "))
        .collect(joining("\n", "", "\n"));
  }

  private LoadSettings settings() {
    return LoadSettings.builder()
        .setCodePointLimit(Integer.MAX_VALUE)
        .setBufferSize(text.length() + 2)
        .build();
  }

  private YamlValue compose() {
    LoadSettings settings = settings();
    try {
      checkNesting(settings);
      return new YamlValue(
          this,
          new Compose(settings)
              .composeString(text)
              .orElseThrow(
                  () ->
                      new InputException(
                          locate(0, 0),
                          "The file is empty. \"epitwin init sir\" prints a scenario to start"
                              + " from.")));
    } catch (MarkedYamlEngineException e) {
      throw syntaxError(e);
    } catch (ReaderException e) {
      int line =
          (int)
              text.codePoints()
                  .limit(e.getPosition())
                  .filter(character -> character == '\n')
                  .count();
      throw new InputException(
          locate(line, 0),
          String.format(
              Locale.ROOT,
              "This line has the control character U+%04X. Remove it.",
              e.getCodePoint()));
    } catch (YamlEngineException e) {
      throw new InputException(
          locate(0, 0),
          "This is not YAML that Epitwin can read: " + e.getMessage() + ". Simplify the file.");
    }
  }

  /** The composer recurses, so depth is checked on the flat stream of events first. */
  private void checkNesting(LoadSettings settings) {
    int depth = 0;
    for (Event event : new Parse(settings).parseString(text)) {
      if (event instanceof CollectionEndEvent) {
        depth--;
      } else if (event instanceof CollectionStartEvent && ++depth > DEEPEST_NESTING) {
        throw new InputException(
            locate(event.getStartMark()),
            "Lists and mappings are nested more than "
                + DEEPEST_NESTING
                + " deep. Remove the extra brackets.");
      }
    }
  }

  private InputException syntaxError(MarkedYamlEngineException e) {
    Location place = locate(e.getProblemMark());
    String remedy =
        "Check the indentation, close every bracket and quote, and put a space after each colon.";
    if (place.lineText().startsWith("---")) {
      return new InputException(
          place,
          "A second document starts here. Keep one scenario in a file, and remove this line.");
    }
    if (place.lineText().matches(".*\\{.*\\w\\[.*")) {
      remedy =
          "Inside { }, put a name or a formula that has square brackets in quotes, as in"
              + " {\"I[adult]\": 10}.";
    } else if (place.lineText().contains("\t")) {
      remedy = "Use spaces instead of tabs.";
    } else if (e.getContextMark().isPresent()
        && locate(e.getContextMark()).line() != place.line()) {
      remedy +=
          " The part that it belongs to starts on line " + locate(e.getContextMark()).line() + ".";
    }
    return new InputException(place, "This is not valid YAML: " + e.getProblem() + ". " + remedy);
  }

  Location locate(Optional<Mark> mark) {
    return mark.map(at -> locate(at.getLine(), at.getColumn())).orElse(Location.of(name));
  }

  private Location locate(int line, int column) {
    return new Location(name, line + 1, column + 1, line < lines.size() ? lines.get(line) : "");
  }
}
