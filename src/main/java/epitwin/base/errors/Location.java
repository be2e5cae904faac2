package epitwin.base.errors;

/**
 * A place in a user's input.
 *
 * @param source the file as the user named it, or a command-line option
 * @param line counted from 1; 0 when the place is the source as a whole
 * @param column counted from 1
 * @param lineText the line itself, to quote
 */
public record Location(String source, int line, int column, String lineText) {
  /** The source as a whole. */
  public static Location of(String source) {
    return new Location(source, 0, 0, "");
  }

  /** The place so many characters further along the line. */
  public Location shifted(int characters) {
    return new Location(source, line, column + characters, lineText);
  }

  @Override
  public String toString() {
    return line == 0 ? source : source + ":" + line + ":" + column;
  }
}
