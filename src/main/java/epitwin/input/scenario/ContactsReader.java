package epitwin.input.scenario;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Problems;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Contacts;
import epitwin.model.Contacts.Network;
import epitwin.model.Edges;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads {@code contacts}. */
final class ContactsReader {
  private static final double MOST_EDGE_ENDS = 1e9;

  private ContactsReader() {}

  static Contacts read(
      YamlValue value,
      Path folder,
      long[] individuals,
      Problems problems,
      Consumer<String> warnings) {
    YamlSection section =
        YamlSection.of(
            value, problems, "network", "degree", "rewire", "places", "seed", "edges", "pairs",
            "labels");
    section.require("network", "network: erdos-renyi");
    Network network =
        section
            .read("network", name -> name.choice("a network", Network.class))
            .orElse(Network.COMPLETE);
    boolean sized = network != Network.COMPLETE && network != Network.FILE;
    onlyFor(section, "degree", sized, problems);
    onlyFor(section, "rewire", network == Network.SMALL_WORLD, problems);
    for (String key : List.of("edges", "pairs", "labels")) {
      onlyFor(section, key, network == Network.FILE, problems);
    }
    if (sized && network != Network.GRID) {
      section.require("degree", "degree: 10");
    }
    if (network == Network.FILE && section.get("pairs").isEmpty()) {
      section.require("edges", "edges: contacts.csv");
    }
    Edges edges = edges(section, folder, problems, warnings);
    int listed = Math.max(edges.labels().size(), Arrays.stream(edges.ends()).max().orElse(-1) + 1);
    long most = Arrays.stream(individuals).max().orElseThrow();
    List<Integer> places =
        section
            .get("places")
            .flatMap(given -> problems.attempt(() -> places(given, listed, individuals)))
            .orElse(listed > 0 ? List.of(listed) : List.of());
    if (listed > 0 && listed < most && section.get("places").isEmpty()) {
      problems.add(
          value.location(),
          "The edge list has "
              + Words.count(listed, "node")
              + " for "
              + Words.count(most, "individual")
              + ". Start with fewer, or give \"places\" to add nodes without edges.");
    }
    long nodes = places.stream().mapToLong(count -> count).max().orElse(most);
    double degree =
        section
            .read("degree", given -> degree(given, network, nodes))
            .orElse(network == Network.GRID ? 4.0 : 0);
    double rewire =
        section
            .read("rewire", ContactsReader::chance)
            .orElse(network == Network.SMALL_WORLD ? 0.1 : 0);
    OptionalLong seed =
        section
            .read(
                "seed",
                given -> OptionalLong.of(given.whole("The seed", Long.MIN_VALUE, Long.MAX_VALUE)))
            .orElse(OptionalLong.empty());
    return new Contacts(
        network,
        new Contacts.Shape(degree, rewire, Optional.empty(), Optional.empty()),
        places,
        seed,
        edges,
        Optional.empty(),
        Contacts.Seating.RANDOM);
  }

  /** One number for all starts, or a list with one for each. */
  private static List<Integer> places(YamlValue value, int listed, long[] individuals) {
    List<YamlValue> items = value.isList() ? value.list() : List.of(value);
    if (value.isList() && items.size() != individuals.length) {
      throw new InputException(
          value.location(),
          "This list has "
              + Words.count(items.size(), "number")
              + " for "
              + Words.count(individuals.length, "start")
              + ". Give one for each start, or a single number for all.");
    }
    return IntStream.range(0, items.size())
        .mapToObj(
            start -> {
              long people =
                  value.isList()
                      ? individuals[start]
                      : Arrays.stream(individuals).max().orElseThrow();
              return (int)
                  items
                      .get(start)
                      .scalar()
                      .whole(
                          "The number of places",
                          Math.max(2, Math.max(listed, people)),
                          1_000_000_000);
            })
        .toList();
  }

  private static Edges edges(
      YamlSection section, Path folder, Problems problems, Consumer<String> warnings) {
    List<String> labels =
        section
            .get("labels")
            .flatMap(
                list ->
                    problems.attempt(
                        () -> list.list().stream().map(label -> label.scalar().text()).toList()))
            .orElse(List.of());
    return section
        .read(
            "edges", path -> EdgeList.read(folder.resolve(path.text()), path.location(), warnings))
        .or(
            () ->
                section.read(
                    "pairs", pairs -> EdgeList.ofPairs(EdgeList.checkedPairs(pairs), labels)))
        .orElse(Edges.NONE);
  }

  private static void onlyFor(YamlSection section, String key, boolean fits, Problems problems) {
    section
        .get(key)
        .filter(value -> !fits)
        .ifPresent(
            value ->
                problems.add(
                    value.location(), "This network takes no \"" + key + "\". Remove it."));
  }

  private static double chance(Scalar value) {
    if (value.number() < 0 || value.number() > 1) {
      throw value.error(
          "The chance of rewiring is " + value.text() + ". Give a number from 0 to 1.");
    }
    return value.number();
  }

  private static double degree(Scalar value, Network network, long nodes) {
    double degree = value.positive("The degree");
    String wanted =
        switch (network) {
          case GRID -> degree == 4 || degree == 8 ? "" : "4 or 8";
          case SMALL_WORLD -> degree % 2 == 0 ? "" : "an even number";
          case REGULAR ->
              degree % 1 == 0 && degree <= nodes / 2.0
                  ? ""
                  : "a whole number up to half the population";
          case SCALE_FREE -> degree >= 2 ? "" : "2 or more";
          default -> "";
        };
    if (!wanted.isEmpty()) {
      throw value.error(
          "This network cannot have the degree " + value.text() + ". Give " + wanted + ".");
    }
    if (degree > nodes - 1 || degree * nodes > MOST_EDGE_ENDS) {
      throw value.error(
          "This degree is too high for "
              + Words.count(nodes, "node")
              + ". Give a lower one, or change the scale.");
    }
    return degree;
  }
}
