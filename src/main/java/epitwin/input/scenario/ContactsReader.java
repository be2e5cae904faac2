package epitwin.input.scenario;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.expression.Formula;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.input.checks.ContactsCheck;
import epitwin.input.yaml.YamlSection;
import epitwin.input.yaml.YamlValue;
import epitwin.model.Contacts;
import epitwin.model.Contacts.Network;
import epitwin.model.Edges;
import epitwin.model.Model;
import epitwin.model.ParameterValues;
import epitwin.model.Scenario;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads {@code contacts}: first its formulas, for the model to bind, and then the rest. */
final class ContactsReader {
  private static final List<String> OF_FILES =
      List.of(
          "edges",
          "columns",
          "directed",
          "timed",
          "nodes",
          "pairs",
          "weights",
          "times",
          "labels",
          "node-strata");
  private static final int MOST_STRATA_LISTED = 20;

  private final YamlValue value;
  private final Path folder;
  private final Problems problems;
  private final ReadingLog log;
  private final YamlSection section;
  private final Network network;
  private final Optional<Formula> degree;
  private final Optional<Formula> rewire;

  ContactsReader(
      YamlValue value, ModelDraft draft, Path folder, Problems problems, ReadingLog log) {
    this.value = value;
    this.folder = folder;
    this.problems = problems;
    this.log = log;
    section =
        YamlSection.of(
            value,
            problems,
            Stream.concat(
                    Stream.of("network", "degree", "rewire", "places", "seed", "seats"),
                    OF_FILES.stream())
                .toArray(String[]::new));
    section.require("network", "network: erdos-renyi");
    network =
        section
            .read("network", name -> name.choice("a network", Network.class))
            .orElse(Network.COMPLETE);
    boolean sized = network != Network.COMPLETE && network != Network.FILE;
    onlyFor("degree", sized);
    onlyFor("rewire", network == Network.SMALL_WORLD);
    OF_FILES.forEach(key -> onlyFor(key, network == Network.FILE));
    if (sized && network != Network.GRID) {
      section.require("degree", "degree: 10");
    }
    if (network == Network.FILE && section.get("pairs").isEmpty()) {
      section.require("edges", "edges: contacts.csv");
    }
    degree = section.read("degree", given -> draft.use(given.formula(), ModelDraft.Place.SETTING));
    rewire = section.read("rewire", given -> draft.use(given.formula(), ModelDraft.Place.SETTING));
  }

  /** The contacts of a scenario that is sound without them. */
  Contacts read(Scenario scenario) {
    Optional<Contacts.Timing> timing = timing();
    FileNetwork file =
        network == Network.FILE
            ? FileNetwork.read(section, scenario.model().strata(), folder, problems, log.warnings())
            : new FileNetwork(Edges.NONE, List.of());
    long[] individuals = ContactsCheck.individuals(scenario);
    long most = Arrays.stream(individuals).max().orElseThrow();
    List<Integer> places = places(file, individuals);
    Contacts contacts =
        new Contacts(
            network,
            shape(scenario.model(), places.stream().mapToLong(count -> count).max().orElse(most)),
            places,
            section
                .read(
                    "seed",
                    given ->
                        OptionalLong.of(given.whole("The seed", Long.MIN_VALUE, Long.MAX_VALUE)))
                .orElse(OptionalLong.empty()),
            file.edges(),
            timing,
            new Contacts.Seating(
                SeatsReader.read(section, scenario.model(), file, problems), file.strata()));
    problems.throwIfAny();
    ContactsCheck.shapeFaults(scenario, contacts)
        .forEach(fault -> problems.add(fault.location(), fault.message()));
    ContactsCheck.strataFault(scenario, contacts)
        .ifPresent(fault -> problems.add(place("nodes"), fault));
    ContactsCheck.seatsFault(scenario, contacts)
        .ifPresent(fault -> problems.add(place("seats"), fault));
    if (!file.strata().isEmpty() && scenario.hasArrivals()) {
      problems.add(
          place("nodes"),
          "Nodes with strata cannot be combined with births or other arrivals, since a newcomer's"
              + " stratum may have no empty node. Remove the arrivals, or remove \"strata\" from"
              + " \"nodes\" to seat everybody at random.");
    }
    if (network == Network.FILE) {
      describe(scenario.model(), contacts);
    }
    return contacts;
  }

  private Location place(String key) {
    return section.get(key).orElse(value).location();
  }

  private void onlyFor(String key, boolean fits) {
    if (!fits && section.get(key).isPresent()) {
      problems.add(place(key), "This network takes no \"" + key + "\". Remove it.");
    }
  }

  private Optional<Contacts.Timing> timing() {
    if (section.get("timed").isEmpty()) {
      return Optional.empty();
    }
    YamlSection timed = section.section("timed", "lasts", "per");
    problems.throwIfAny();
    timed.require("lasts", "lasts: 20");
    return Optional.of(
        new Contacts.Timing(
            timed.read("lasts", given -> given.positive("The length of a contact")).orElse(1.0),
            timed
                .read(
                    "per",
                    given -> given.positive("The number of the file's units in one of the model's"))
                .orElse(1.0)));
  }

  private Contacts.Shape shape(Model model, long nodes) {
    return new Contacts.Shape(
            number(degree, given -> ContactsCheck.degreeFault(given, network, nodes))
                .orElse(network == Network.GRID ? 4.0 : 0),
            number(rewire, ContactsCheck::rewireFault)
                .orElse(network == Network.SMALL_WORLD ? 0.1 : 0),
            degree.filter(formula -> !formula.isNumber()),
            rewire.filter(formula -> !formula.isNumber()))
        .at(new ParameterValues(model));
  }

  private Optional<Double> number(Optional<Formula> given, DoubleFunction<Optional<String>> check) {
    Optional<Double> number =
        given
            .filter(Formula::isNumber)
            .flatMap(formula -> problems.attempt(formula::constantValue));
    number
        .flatMap(check::apply)
        .ifPresent(fault -> problems.add(given.orElseThrow().location(), fault));
    return number;
  }

  private List<Integer> places(FileNetwork file, long[] individuals) {
    int listed = file.nodes();
    long most = Arrays.stream(individuals).max().orElseThrow();
    Optional<YamlValue> given = section.get("places");
    if (given.isEmpty() && listed > 0 && listed < most && file.strata().isEmpty()) {
      problems.add(
          value.location(),
          "The edge list has "
              + Words.count(listed, "node")
              + " for "
              + Words.count(most, "individual")
              + ". Start with fewer, or give \"places\" to add nodes without edges.");
    }
    List<Integer> places =
        given
            .flatMap(each -> problems.attempt(() -> places(each, listed, individuals)))
            .orElse(listed > 0 ? List.of(listed) : List.of());
    if (!file.strata().isEmpty() && places.stream().anyMatch(count -> count != listed)) {
      problems.add(
          place("places"),
          "The nodes that \"places\" adds would have no stratum. List them in the table under"
              + " \"nodes\" instead.");
    }
    return places;
  }

  /** One number for all starts, or a list with one for each. */
  private static List<Integer> places(YamlValue value, int listed, long[] individuals) {
    List<YamlValue> items = value.items();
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

  private void describe(Model model, Contacts contacts) {
    Edges edges = contacts.edges();
    int nodes = contacts.mostPlaces();
    log.notes()
        .accept(
            "The network has "
                + Words.count(nodes, "node")
                + " and "
                + Words.count(
                    edges.size(),
                    (edges.directed() ? "directed " : "")
                        + (contacts.timing().isPresent() ? "timed contact" : "edge"))
                + (edges.weights().length > 0 ? " with weights" : "")
                + ". Its mean degree is "
                + Numbers.brief(contacts.meanDegree(nodes))
                + (edges.weights().length > 0 ? ", by weight" : "")
                + contacts
                    .timing()
                    .map(
                        timed ->
                            ", averaged over the record, which repeats at time "
                                + Numbers.brief(timed.span(edges) / timed.per()))
                    .orElse("")
                + ".");
    long[] sizes = ContactsCheck.nodesByStratum(model, contacts);
    if (!contacts.seating().strata().isEmpty() && sizes.length <= MOST_STRATA_LISTED) {
      log.notes()
          .accept(
              "Its nodes by stratum are "
                  + Words.list(
                      IntStream.range(0, sizes.length)
                          .mapToObj(k -> model.strata().name("", k) + " " + sizes[k])
                          .toList(),
                      "and")
                  + ".");
    }
  }
}
