package epitwin.input.yaml;

import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A mapping with a fixed set of keys, in any letter case. Its faults go to {@link Problems}. */
public final class YamlSection {
  private final Map<String, YamlValue.Entry> entries = new HashMap<>();
  private final Location location;
  private final Problems problems;

  private YamlSection(Location location, Problems problems) {
    this.location = location;
    this.problems = problems;
  }

  public static YamlSection of(YamlValue mapping, Problems problems, String... keys) {
    return of(mapping, problems, Map.of(), keys);
  }

  /** With {@code homes}, the section that each of some keys belongs in, for when one strays. */
  public static YamlSection of(
      YamlValue mapping, Problems problems, Map<String, String> homes, String... keys) {
    YamlSection section = new YamlSection(mapping.location(), problems);
    for (YamlValue.Entry entry : mapping.entries(problems)) {
      String key = entry.name().toLowerCase(Locale.ROOT);
      YamlValue.Entry earlier = section.entries.putIfAbsent(key, entry);
      if (!List.of(keys).contains(key)) {
        problems.add(
            entry.key().location(),
            "\""
                + entry.name()
                + "\" is not a key here. "
                + (homes.containsKey(key)
                    ? "Put it under \"" + homes.get(key) + "\"."
                    : Words.suggestion(entry.name(), List.of(keys))));
      } else if (earlier != null) {
        problems.add(entry.key().location(), YamlValue.repeated(entry, earlier));
      }
    }
    return section;
  }

  public Optional<YamlValue> get(String key) {
    return Optional.ofNullable(entries.get(key)).map(YamlValue.Entry::value);
  }

  /** The key's value; if it is absent, notes a problem that shows {@code example}. */
  public Optional<YamlValue> require(String key, String example) {
    if (get(key).isEmpty()) {
      problems.add(location, "\"" + key + "\" is missing. Add it, as in \"" + example + "\".");
    }
    return get(key);
  }

  /**
   * Notes a problem for each of some keys that is given, with a clause on why it does not belong.
   */
  public void refuse(List<String> keys, String reason) {
    keys.forEach(
        key ->
            get(key)
                .ifPresent(
                    stray ->
                        problems.add(
                            stray.location(), "\"" + key + "\" " + reason + ". Remove it.")));
  }

  /** The key's single value as {@code reading} converts it; empty if it is absent or faulty. */
  public <T> Optional<T> read(String key, Function<Scalar, T> reading) {
    return get(key).flatMap(value -> problems.attempt(() -> reading.apply(value.scalar())));
  }

  /** The section under a key; empty of keys if it is absent or faulty. */
  public YamlSection section(String key, String... keys) {
    if (get(key).filter(value -> !value.isMapping() && !value.isBlank()).isPresent()) {
      problems.add(
          get(key).orElseThrow().location(),
          "\""
              + key
              + "\" takes names with values. Write "
              + key
              + ": {"
              + keys[0]
              + ": ...}, with a space after each colon.");
      return new YamlSection(location, problems);
    }
    return get(key)
        .map(value -> of(value, problems, keys))
        .orElseGet(() -> new YamlSection(location, problems));
  }

  /** The entries under a key whose own keys are the user's names. */
  public List<YamlValue.Entry> entries(String key) {
    return get(key)
        .flatMap(value -> problems.attempt(() -> value.entries(problems)))
        .orElse(List.of());
  }
}
