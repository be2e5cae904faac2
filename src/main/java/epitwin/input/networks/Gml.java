package epitwin.input.networks;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.input.yaml.TextStream;
import epitwin.model.Edges;
import java.io.IOException;
import java.io.Reader;
import java.io.StreamTokenizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.text.StringEscapeUtils;

/** Reads GML, in which each key is followed by a value or by more keys in square brackets. */
final class Gml {
  private final NetworkFile file;
  private final StreamTokenizer tokens;
  private final DeclaredGraph graph;

  /** The keys whose brackets are open. */
  private final List<String> path = new ArrayList<>();

  private final Map<String, String> attributes = new HashMap<>();
  private Location start;
  private boolean directed;
  private int graphs;

  private Gml(NetworkFile file, Reader text) {
    this.file = file;
    graph = new DeclaredGraph(file);
    start = file.blame();
    tokens = new StreamTokenizer(text);
    tokens.resetSyntax();
    tokens.wordChars('!', 0xFF);
    tokens.whitespaceChars(0, ' ');
    "[]#\"".chars().forEach(tokens::ordinaryChar);
    tokens.commentChar('#');
    tokens.quoteChar('"');
  }

  static Edges read(NetworkFile file, TextStream text) {
    return text.read(characters -> new Gml(file, characters).edges());
  }

  private Edges edges() throws IOException {
    while (tokens.nextToken() != StreamTokenizer.TT_EOF) {
      if (tokens.ttype == ']' && !path.isEmpty()) {
        close();
      } else if (tokens.ttype == StreamTokenizer.TT_WORD) {
        entry(tokens.sval.toLowerCase(Locale.ROOT));
      } else {
        throw error("A key is missing here. Check the brackets and the quotes.");
      }
    }
    if (!path.isEmpty()) {
      throw error("The file ends before its brackets close. Copy it again if it was cut short.");
    }
    return graph.finish(directed);
  }

  private void entry(String key) throws IOException {
    if (tokens.nextToken() == '[') {
      path.add(key);
      if (path.equals(List.of("graph")) && ++graphs > 1) {
        throw error("A second graph starts here. Keep one graph in a file.");
      }
      if (path.size() == 2) {
        attributes.clear();
        start = place();
      }
    } else if (tokens.ttype != StreamTokenizer.TT_WORD && tokens.ttype != '"') {
      throw error(
          "\"" + key + "\" has no value. Give it one, or copy the file again if it was cut short.");
    } else if (path.size() == 2) {
      attributes.put(
          key,
          tokens.sval.indexOf('&') < 0
              ? tokens.sval
              : StringEscapeUtils.unescapeHtml4(tokens.sval));
    } else if (key.equals("directed") && path.size() == 1) {
      directed = tokens.sval.equals("1");
    }
  }

  private void close() {
    if (path.equals(List.of("graph", "node"))) {
      Optional.ofNullable(attributes.get("name"))
          .ifPresent(name -> attributes.putIfAbsent("label", name));
      graph.addNode(attributes, start);
    } else if (path.equals(List.of("graph", "edge"))) {
      // Older files call the weight "value".
      Optional.ofNullable(attributes.get("value"))
          .ifPresent(value -> attributes.putIfAbsent("weight", value));
      graph.addEdge(attributes, start);
    }
    path.remove(path.size() - 1);
  }

  private Location place() {
    return new Location(file.path().toString(), tokens.lineno(), 1, "");
  }

  private InputException error(String message) {
    return new InputException(place(), message);
  }
}
