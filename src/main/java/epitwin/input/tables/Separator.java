package epitwin.input.tables;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What stands between the cells of a row. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACES(' '),
  /** A single column. No text holds this character. */
  NONE('\0');

  private static final Pattern COMMA_OUTSIDE_NUMBER = Pattern.compile("(?<!\\d),|,(?!\\d)");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern BLANKS = Pattern.compile("[ \t]+");

  private final char character;

  Separator(char character) {
    this.character = character;
  }

  char character() {
    return character;
  }

  /** Judged on the first lines that are neither blank nor comments. */
  static Separator of(List<String> lines, Optional<DecimalMark> decimal) {
    List<String> bare = lines.stream().map(line -> QUOTED.matcher(line).replaceAll("q")).toList();
    // Titles come first, so the later lines are the more likely to be rows.
    List<String> rows = bare.subList(bare.size() / 2, bare.size());
    for (Separator separator : List.of(TAB, SEMICOLON, BAR)) {
      if (separator.isInMost(rows) && separator.agreeing(bare) * 2 > COMMA.agreeing(bare)) {
        return separator;
      }
    }
    if (COMMA.isInMost(rows) && !commasAreInNumbers(bare, rows, decimal)) {
      return COMMA;
    }
    boolean wholeValues =
        rows.stream().allMatch(line -> CellKind.of(line.strip()) == CellKind.DATE);
    return SPACES.isInMost(rows) && !wholeValues ? SPACES : NONE;
  }

  private static boolean commasAreInNumbers(
      List<String> lines, List<String> rows, Optional<DecimalMark> decimal) {
    if (rows.stream().anyMatch(line -> COMMA_OUTSIDE_NUMBER.matcher(line).find())
        || hasHeaderWithCommas(lines)) {
      return false;
    }
    if (!SPACES.isInMost(rows)) {
      return decimal.equals(Optional.of(DecimalMark.COMMA))
          && rows.stream().allMatch(line -> DecimalMark.COMMA.reads(line.strip()));
    }
    boolean cutsCleanly =
        rows.stream().allMatch(line -> CellKind.isValue(line.split(",", 2)[0].strip()));
    boolean tokensAreWhole =
        rows.stream()
            .flatMap(BLANKS::splitAsStream)
            .allMatch(token -> !token.contains(",") || DecimalMark.isNumber(token));
    // In "0,5 1,5" the first cell cuts cleanly too, but the second, "5 1", gives the spaces away.
    boolean joinsNumbers =
        rows.stream()
            .flatMap(line -> Pattern.compile(",").splitAsStream(line))
            .anyMatch(cell -> cell.strip().matches("[-+\\d][-+\\d ]* [-+]?\\d+"));
    return tokensAreWhole && (joinsNumbers || !cutsCleanly);
  }

  private static boolean hasHeaderWithCommas(List<String> lines) {
    for (int k = 1; k < lines.size(); k++) {
      String line = lines.get(k);
      String above = lines.get(k - 1);
      if (line.contains(",") && !COMMA_OUTSIDE_NUMBER.matcher(line).find()) {
        return COMMA.width(above) == COMMA.width(line)
            && COMMA_OUTSIDE_NUMBER.matcher(above).find();
      }
    }
    return false;
  }

  private boolean isInMost(List<String> lines) {
    return 2 * lines.stream().filter(line -> width(line) > 1).count() >= Math.max(1, lines.size());
  }

  /** How many lines have the commonest number of cells above one. */
  private long agreeing(List<String> lines) {
    Map<Long, Long> widths =
        lines.stream().map(this::width).filter(n -> n > 1).collect(groupingBy(n -> n, counting()));
    return widths.values().stream().mapToLong(n -> n).max().orElse(0);
  }

  private long width(String line) {
    return this == SPACES
        ? BLANKS.splitAsStream(line.strip()).count()
        : 1 + line.chars().filter(found -> found == character).count();
  }
}
