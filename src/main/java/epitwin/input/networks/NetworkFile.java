package epitwin.input.networks;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.TextStream;
import epitwin.model.Edges;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A network's file, and what a scenario says about it.
 *
 * @param blame where the scenario names the file
 * @param columns empty if the file must say
 * @param directed empty if the file decides
 * @param timed whether each row is a contact at its time, and does not add to a weight
 */
public record NetworkFile(
    Path path, Location blame, List<Column> columns, Optional<Boolean> directed, boolean timed) {
  private static final int OPENING = 1 << 14;
  private static final Pattern XML = Pattern.compile("\\s*<(\\?xml|!--|!DOCTYPE|graphml)");
  private static final Pattern GML = Pattern.compile("(?m)^[ \\t]*graph\\s*\\[(\\s|$)");

  /** The network, in whichever format its first characters show. */
  public Edges read(Consumer<String> warnings) {
    TextStream text = TextStream.open(path, blame);
    String opening = text.opening(OPENING);
    boolean xml = XML.matcher(opening).lookingAt();
    if (!xml && !GML.matcher(opening).find()) {
      return EdgeList.read(this, text, warnings);
    }
    if (!columns.isEmpty()) {
      throw error(
          "is " + (xml ? "GraphML" : "GML") + ", which has no columns. Remove \"columns\".");
    }
    Edges edges = xml ? GraphMl.read(this, text) : Gml.read(this, text);
    edges.labels().stream()
        .flatMap(
            label -> text.encodingWarning(new Scalar(label, Location.of(text.name()))).stream())
        .findFirst()
        .ifPresent(warnings);
    return edges;
  }

  /** Whether the edges have a direction, given what the file declares. */
  boolean isDirected(Optional<Boolean> declared) {
    if (directed.orElse(false) && !declared.orElse(true)) {
      throw error(
          "says that its edges go both ways, so it lists each in one direction only. Remove"
              + " \"directed\".");
    }
    return directed.or(() -> declared).orElse(false);
  }

  /** A fault of the file as a whole, in a sentence that its name opens. */
  InputException error(String predicate) {
    return new InputException(blame, path + " " + predicate);
  }
}
