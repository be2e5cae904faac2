package epitwin.input.yaml;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import epitwin.base.text.Json;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Takes a network's long texts out of a manifest before the YAML reader sees it, which needs many
 * times their size in memory. A key stands in for each, and every other value keeps its line.
 */
final class NetworkTexts {
  private static final Set<String> KEYS =
      Set.of("pairs", "weights", "times", "labels", "node-strata");
  private static final String STAND_IN = "network text ";
  private static final int LARGEST_REST = 64 << 20;

  private final StringBuilder rest = new StringBuilder();
  private final Map<String, List<String>> lifted = new HashMap<>();
  private int line = 1;
  private int lineStart;

  private NetworkTexts() {}

  /** Empty unless the text is JSON that holds a network. */
  static Optional<NetworkTexts> of(Reader text) throws IOException {
    NetworkTexts texts = new NetworkTexts();
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(
                StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
            .build();
    try (JsonParser json = factory.createParser(text)) {
      return texts.copy(json) && !texts.lifted.isEmpty() ? Optional.of(texts) : Optional.empty();
    } catch (JsonProcessingException notJson) {
      // It is YAML, or has a fault that the YAML reader will report with its place.
      return Optional.empty();
    }
  }

  String rest() {
    return rest.toString();
  }

  /** The texts, by the value that stands in for them. */
  Map<String, List<String>> lifted() {
    return lifted;
  }

  private boolean copy(JsonParser json) throws IOException {
    boolean afterValue = false;
    for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
      if (afterValue && !token.isStructEnd()) {
        rest.append(',');
      }
      moveTo(json.currentTokenLocation());
      afterValue = token.isScalarValue() || token.isStructEnd();
      if (token == JsonToken.FIELD_NAME) {
        rest.append(Json.quoted(json.getText())).append(": ");
        afterValue = isLong(json.getParsingContext());
        if (afterValue && !lift(json)) {
          return false;
        }
      } else {
        rest.append(token == JsonToken.VALUE_STRING ? Json.quoted(json.getText()) : json.getText());
      }
      if (rest.length() > LARGEST_REST) {
        return false;
      }
    }
    return true;
  }

  private static boolean isLong(JsonStreamContext place) {
    return KEYS.contains(place.getCurrentName())
        && "contacts".equals(place.getParent().getCurrentName());
  }

  private boolean lift(JsonParser json) throws IOException {
    List<String> texts = new ArrayList<>();
    if (json.nextToken() == JsonToken.START_ARRAY) {
      while (json.nextToken().isScalarValue()) {
        texts.add(json.getText());
      }
    } else {
      texts.add(json.getText());
    }
    String key = STAND_IN + lifted.size();
    lifted.put(key, texts);
    rest.append(Json.quoted(key));
    return json.currentToken() == JsonToken.END_ARRAY || json.currentToken().isScalarValue();
  }

  private void moveTo(JsonLocation place) {
    for (; line < place.getLineNr(); line++) {
      lineStart = rest.append('\n').length();
    }
    // Only indentation is kept, since on one long line the columns count the lifted texts too.
    if (rest.length() == lineStart) {
      rest.append(" ".repeat(Math.max(0, Math.min(80, place.getColumnNr() - 1))));
    }
  }
}
