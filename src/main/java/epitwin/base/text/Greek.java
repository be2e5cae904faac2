package epitwin.base.text;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Greek letters and their names in Latin letters. */
public final class Greek {
  private static final List<String> NAMES =
      List.of(
          "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho - sigma tau upsilon phi chi psi omega"
              .split(" ", -1));

  private Greek() {}

  /** The letter that a name such as "beta" or "Lambda" spells. */
  public static Optional<String> letter(String name) {
    int index = NAMES.indexOf(name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1));
    return index < 0
        ? Optional.empty()
        : Optional.of(
            Character.toString((Character.isUpperCase(name.charAt(0)) ? 'Α' : 'α') + index));
  }

  /** A name with its Greek letters spelled out, and its subscripts and letter variants plain. */
  public static String spelledOut(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .codePoints()
        .mapToObj(
            letter -> {
              boolean capital = letter >= 'Α' && letter <= 'Ω';
              return capital
                  ? Words.capitalised(NAMES.get(letter - 'Α'))
                  : letter >= 'α' && letter <= 'ω'
                      ? NAMES.get(letter - 'α')
                      : Character.toString(letter);
            })
        .collect(joining());
  }

  /**
   * The name itself if it is known; failing that, a known one that spells the same, as β and beta.
   */
  public static String among(String name, Collection<String> known) {
    return known.contains(name)
        ? name
        : known.stream()
            .filter(other -> spelledOut(other).equals(spelledOut(name)))
            .sorted()
            .findFirst()
            .orElse(name);
  }
}
