package epitwin.input.networks;

import com.fasterxml.jackson.core.io.NumberInput;
import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The labels, weights and times in a network's file. */
final class Values {

  /** Spreadsheets and data frames write a whole number so too. */
  private static final Pattern DECIMAL =
      Pattern.compile("\\d{1,15}(\\.\\d{1,20}([eE]\\+?\\d\\d?)?|[eE]\\+\\d\\d?)");

  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
  private static final Pattern DICTIONARY_WEIGHT =
      Pattern.compile("[{,]\\s*(['\"])weight\\1:\\s*(?:np\\.\\w+\\()?([^,)}]*)");

  static final String CELL_ERROR = "#(N/A|[A-Z/0]+[!?])";
  private static final Pattern MISSING = Pattern.compile("NA|(?i:nan|n/a|null)|" + CELL_ERROR);

  private Values() {}

  static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  static boolean isNumber(String text) {
    return !Double.isNaN(parsed(text));
  }

  static boolean isMissing(String text) {
    return !isDigits(text) && MISSING.matcher(text).matches();
  }

  /** A whole number in its plain form, so that 2.0 and 2 are one node. */
  static String plain(String label) {
    if (label.isEmpty()
        || label.charAt(0) > '9'
        || isDigits(label)
        || !DECIMAL.matcher(label).matches()) {
      return label;
    }
    BigDecimal number = new BigDecimal(label).stripTrailingZeros();
    return number.scale() <= 0 ? number.toPlainString() : label;
  }

  /** Without the differences that nobody can see. */
  static String normalised(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7F) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).replaceAll("\\p{Cf}", "");
      }
    }
    return text;
  }

  /** A number, or a dictionary of networkx, which means 1 unless it has a weight. */
  static double weight(String text, Location place) {
    if (text.startsWith("{")) {
      Matcher entry = DICTIONARY_WEIGHT.matcher(text);
      return entry.find() ? weight(entry.group(2).replace("'", "").strip(), place) : 1;
    }
    double weight = number(text, place);
    if (!(weight >= 0)) {
      throw new InputException(
          place,
          "The weight \""
              + text
              + "\" is not a number of 0 or more. Correct it, or remove the edge.");
    }
    return weight;
  }

  /** A number, or a date and time as seconds. */
  static double time(String text, Location place) {
    double number = number(text, place);
    if (!Double.isNaN(number)) {
      return number;
    }
    String moment =
        text.replace(' ', 'T') + (text.length() == "2020-03-01".length() ? "T00:00" : "");
    try {
      Instant instant =
          moment.matches(".*T.*[-+Z].*")
              ? OffsetDateTime.parse(moment).toInstant()
              : LocalDateTime.parse(moment).toInstant(ZoneOffset.UTC);
      return instant.getEpochSecond() + instant.getNano() / 1e9;
    } catch (DateTimeException e) {
      throw new InputException(
          place,
          "\"" + text + "\" is not a time. Write a number, or a date as in 2020-03-01 14:30:00.");
    }
  }

  /** NaN for anything but a finite number. */
  private static double number(String text, Location place) {

    if (text.indexOf(',') >= 0 && THOUSANDS.matcher(text).matches()) {
      throw new InputException(
          place,
          "The comma in \""
              + text
              + "\" may mark decimals or thousands. Write the file's numbers with a decimal point"
              + " and no commas.");
    }
    double number = parsed(text);
    return Double.isFinite(number) ? number : Double.NaN;
  }

  private static double parsed(String text) {
    // Java would also read "3d", "0x1p2" and "Infinity".
    for (int i = 0; i < text.length(); i++) {
      if ("0123456789.,eE+-".indexOf(text.charAt(i)) < 0) {
        return Double.NaN;
      }
    }
    try {
      return NumberInput.parseDouble(text.replace(',', '.'), true);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
