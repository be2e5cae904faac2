package epitwin.base.errors;

/** One fault in the input: where it is, and a message that says what to do about it. */
public record Problem(Location location, String message) {
  private static final int QUOTED_WIDTH = 110;

  @Override
  public String toString() {
    String heading = location + ": " + message;
    String text = location.lineText();
    if (text.isBlank()) {
      return heading;
    }
    int column = Math.max(0, Math.min(location.column() - 1, text.length()));
    int from = text.length() <= QUOTED_WIDTH ? 0 : Math.max(0, column - QUOTED_WIDTH / 2);
    String quoted = text.substring(from, Math.min(text.length(), from + QUOTED_WIDTH));
    String margin = "  " + location.line();
    return String.join(
        "\n",
        heading,
        margin + " | " + quoted.replaceAll("\\p{Cc}", " "),
        " ".repeat(margin.length()) + " | " + " ".repeat(column - from) + "^");
  }
}
