package epitwin.input.tables;

import java.util.regex.Pattern;

/** The two ways to write a number. Each may use the other's mark between thousands. */
enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final String GAPS = " '\u2019\u00A0\u2009\u202F";

  private final char mark;
  private final char thousands;
  private final Pattern number;

  DecimalMark(char mark, char thousands) {
    this.mark = mark;
    this.thousands = thousands;
    String grouped = "[1-9]\\d{0,2}([" + thousands + GAPS + "])\\d{3}(?:\\1\\d{3}){0,9}";
    this.number =
        Pattern.compile(
            "[-+\u2212]?(?:(?:\\d++|G)(?:[M]\\d*+)?|[M]\\d++)(?:[eE][-+\u2212]?\\d++)?"
                .replace("G", grouped)
                .replace('M', mark));
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }

  boolean reads(String text) {
    return isDigits(text) || number.matcher(text).matches();
  }

  /** Whether the text holds this mark, in whichever role. */
  boolean standsIn(String text) {
    return text.indexOf(mark) >= 0;
  }

  /** The value of a text that this mark {@link #reads}. */
  double value(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character != thousands && GAPS.indexOf(character) < 0) {
        plain.append(character == mark ? '.' : character == '\u2212' ? '-' : character);
      }
    }
    return Double.parseDouble(plain.toString());
  }

  static boolean isNumber(String text) {
    return POINT.reads(text) || COMMA.reads(text);
  }

  static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }
}
