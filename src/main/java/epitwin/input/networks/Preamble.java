package epitwin.input.networks;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the comments above an edge list declare.
 *
 * @param weighted whether the third column holds weights
 * @param bipartite whether the two columns number two separate sets of nodes
 * @param last the comment just above the rows, which may name the columns
 */
record Preamble(
    Format format, Optional<Boolean> directed, boolean weighted, boolean bipartite, String last) {
  enum Format {
    PLAIN,
    KONECT,
    MATRIX_MARKET
  }

  private static final Pattern MATRIX_MARKET =
      Pattern.compile("%+\\s*matrixmarket\\s+matrix\\s+(\\S+)\\s+(\\S+)\\s+(\\S+)\\s*");
  private static final Pattern KONECT = Pattern.compile("%\\s*(sym|asym|bip)(\\s+\\w+)?\\s*");

  /** A comment such as "# Directed, weighted", or SNAP's "# Directed graph: ...". */
  private static final Pattern DESCRIPTION =
      Pattern.compile(
          "[#%\\s]*((?:(?:un)?(?:directed|weighted)(?:[,;"
              + " ]|and)*){1,2})(?:(?:graph|network)\\b.*|\\.)?\\s*");

  static Preamble of(List<Location> comments) {
    String last = comments.isEmpty() ? "" : comments.get(comments.size() - 1).lineText();
    Optional<Boolean> directed = Optional.empty();
    boolean weighted = false;
    for (Location comment : comments) {
      String line = comment.lineText().toLowerCase(Locale.ROOT);
      Matcher matrix = MATRIX_MARKET.matcher(line);
      if (matrix.matches()) {
        return matrixMarket(matrix, comment);
      }
      Matcher konect = KONECT.matcher(line);
      if (konect.matches()) {
        return new Preamble(
            Format.KONECT,
            Optional.of(konect.group(1).equals("asym")),
            true,
            konect.group(1).equals("bip"),
            last);
      }
      Matcher description = DESCRIPTION.matcher(line);
      List<String> words =
          description.matches() ? List.of(description.group(1).split("\\W+")) : List.of();
      directed = words.contains("directed") ? Optional.of(true) : directed;
      weighted |= words.contains("weighted");
    }
    return new Preamble(Format.PLAIN, directed, weighted, false, last);
  }

  private static Preamble matrixMarket(Matcher banner, Location place) {
    if (!banner.group(1).equals("coordinate")
        || banner.group(2).equals("complex")
        || !banner.group(3).matches("general|symmetric")) {
      throw new InputException(
          place,
          "This kind of matrix is not a list of contacts. Save it in the coordinate form, as"
              + " general or symmetric, with real entries or none.");
    }
    return new Preamble(
        Format.MATRIX_MARKET,
        Optional.of(banner.group(3).equals("general")),
        !banner.group(2).equals("pattern"),
        false,
        "");
  }
}
