package epitwin.input.yaml;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import epitwin.base.text.Json;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * Lets the free text of a manifest pass through the YAML reader unchanged.
 *
 * <p>A JSON string may hold characters that YAML forbids, such as U+007F, and ones that are tidied
 * out of pasted files, such as a non-breaking space. Both are safe as escapes. Other strings are
 * left alone, since a formula pasted into a JSON scenario still needs tidying.
 */
final class JsonLabels {
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{C}\\p{Z}&&[^ ]]");

  private JsonLabels() {}

  /**
   * The text with the invisible characters of "name", "labels" and "seats" escaped, as far as it is
   * JSON.
   */
  static String escaped(String text) {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    try (JsonParser json = new JsonFactory().createParser(text.toCharArray())) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.VALUE_STRING && isFreeText(json.getParsingContext())) {
          int start = (int) json.currentTokenLocation().getCharOffset();
          json.finishToken();
          int end = (int) json.currentLocation().getCharOffset();
          result
              .append(text, copied, start)
              .append(Json.escape(INVISIBLE, text.substring(start, end)));
          copied = end;
        }
      }
    } catch (IOException notJson) {
      // The rest is YAML, or has a fault that the YAML reader will report with its place.
    }
    return result.append(text, copied, text.length()).toString();
  }

  private static boolean isFreeText(JsonStreamContext place) {
    return place.inArray()
        ? "labels".equals(place.getParent().getCurrentName())
            || (!place.getParent().inRoot()
                && "seats".equals(place.getParent().getParent().getCurrentName()))
        : "name".equals(place.getCurrentName());
  }
}
