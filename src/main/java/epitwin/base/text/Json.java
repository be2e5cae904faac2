package epitwin.base.text;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JSON object with its fields in order. A number that does not exist is null. */
public final class Json {
  /** Half of a surrogate pair has no form in UTF-8, and would be saved as "?". */
  private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /** Adds text, a number, a Boolean, an enum constant, an object, or a list or map of those. */
  public Json with(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  public String text() {
    return text(fields);
  }

  /** Writes the {@link #text} piece by piece, so that it need not fit in memory. */
  public void writeTo(OutputStream stream) throws IOException {
    write(fields, new OutputStreamWriter(stream, StandardCharsets.UTF_8));
  }

  /** A JSON string. */
  public static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  public static String text(Map<String, ?> fields) {
    StringWriter text = new StringWriter();
    try {
      write(fields, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(Map<String, ?> fields, Writer text) throws IOException {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
          .setPrettyPrinter(
              new DefaultPrettyPrinter(separators)
                  .withObjectIndenter(indenter)
                  .withArrayIndenter(indenter));
      write(fields, json);
      json.writeRaw('\n');
    }
  }

  private static boolean hasSurrogate(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** A string with its lone surrogates as escapes. */
  private static final class Escaped extends SerializedString {
    private static final long serialVersionUID = 1;

    Escaped(String text) {
      super(text);
      String quoted = escape(LONE_SURROGATE, quoted(text));
      _quotedChars = quoted.substring(1, quoted.length() - 1).toCharArray();
    }
  }

  /** JSON text with the given characters, which stand only in its strings, as escapes. */
  public static String escape(Pattern characters, String json) {
    return characters
        .matcher(json)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    match
                        .group()
                        .chars()
                        .mapToObj(unit -> String.format(Locale.ROOT, "\\u%04X", unit))
                        .collect(joining())));
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Json object) {
      write(object.fields, json);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(new Escaped(String.valueOf(entry.getKey())));
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof String text && hasSurrogate(text)) {
      json.writeString(new Escaped(text));
    } else if (value instanceof OptionalDouble number) {
      write(number.orElse(Double.NaN), json);
    } else if (value instanceof Double number) {
      json.writeNumber(Double.isFinite(number) ? Numbers.exact(number) : "null");
    } else {
      json.writeObject(value instanceof Enum<?> constant ? Words.label(constant) : value);
    }
  }
}
