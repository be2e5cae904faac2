package epitwin.input.checks;

import epitwin.base.errors.Location;
import epitwin.base.errors.Problem;
import epitwin.base.expression.Term;
import epitwin.base.text.Json;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.model.Contacts;
import epitwin.model.Contacts.Network;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.Scenario;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What can be wrong with a network at the present values of the parameters and the starts. */
public final class ContactsCheck {
  private static final double MOST_EDGE_ENDS = 1e9;

  private ContactsCheck() {}

  /** The faults of the formulas, the seats and the nodes' strata. */
  static List<Problem> faults(Scenario scenario, Contacts contacts) {
    List<Problem> faults = new ArrayList<>(shapeFaults(scenario, contacts));
    Stream.concat(strataFault(scenario, contacts).stream(), seatsFault(scenario, contacts).stream())
        .forEach(fault -> faults.add(new Problem(Location.of("contacts"), fault)));
    return faults;
  }

  /** The faults of a degree and a chance of rewiring that are formulas. */
  public static List<Problem> shapeFaults(Scenario scenario, Contacts contacts) {
    long nodes =
        contacts.places().isEmpty()
            ? Arrays.stream(individuals(scenario)).max().orElseThrow()
            : contacts.mostPlaces();
    return Stream.of(
            contacts
                .shape()
                .degreeFormula()
                .flatMap(
                    formula ->
                        degreeFault(contacts.degree(), contacts.network(), nodes)
                            .map(fault -> new Problem(formula.location(), fault))),
            contacts
                .shape()
                .rewireFormula()
                .flatMap(
                    formula ->
                        rewireFault(contacts.rewire())
                            .map(fault -> new Problem(formula.location(), fault))))
        .flatMap(Optional::stream)
        .toList();
  }

  /** How many individuals each start has. */
  public static long[] individuals(Scenario scenario) {
    return scenario.starts().stream()
        .mapToLong(start -> Arrays.stream(start.individuals(scenario.scale())).sum())
        .toArray();
  }

  public static Optional<String> rewireFault(double chance) {
    return chance >= 0 && chance <= 1
        ? Optional.empty()
        : Optional.of(
            "The chance of rewiring is " + Numbers.brief(chance) + ". Give a number from 0 to 1.");
  }

  public static Optional<String> degreeFault(double degree, Network network, long nodes) {
    if (!(degree > 0)) {
      return Optional.of("The degree is " + Numbers.brief(degree) + ". Give a number above 0.");
    }
    String wanted = wantedDegree(degree, network, nodes);
    if (!wanted.isEmpty()) {
      return Optional.of(
          "This network cannot have the degree "
              + Numbers.brief(degree)
              + ". Give "
              + wanted
              + ".");
    }
    return degree > nodes - 1 || degree * nodes > MOST_EDGE_ENDS
        ? Optional.of(
            "This degree is too high for "
                + Words.count(nodes, "node")
                + ". Give a lower one, or change the scale.")
        : Optional.empty();
  }

  private static String wantedDegree(double degree, Network network, long nodes) {
    return switch (network) {
      case GRID -> degree == 4 || degree == 8 ? "" : "4 or 8";
      case SMALL_WORLD -> degree % 2 == 0 ? "" : "an even number";
      case REGULAR ->
          degree % 1 == 0 && degree <= nodes / 2.0
              ? ""
              : "a whole number up to half the population";
      case SCALE_FREE -> degree >= 2 ? "" : "2 or more";
      default -> "";
    };
  }

  /** Why some start cannot take the seats, if one cannot. */
  public static Optional<String> seatsFault(Scenario scenario, Contacts contacts) {
    for (int start = 0; start < scenario.starts().size(); start++) {
      long[] members = scenario.starts().get(start).individuals(scenario.scale());
      int nodes = contacts.nodes(start, Arrays.stream(members).sum());
      for (Map.Entry<Integer, List<Integer>> seats : contacts.seating().seats().entrySet()) {
        String name = scenario.model().compartments().get(seats.getKey());
        if (seats.getValue().size() > members[seats.getKey()]) {
          return Optional.of(
              scenario.startLabel(start)
                  + name
                  + " has "
                  + Words.count(seats.getValue().size(), "seat")
                  + " and starts with "
                  + Words.count(members[seats.getKey()], "individual")
                  + ". Give it more under \"initial\", or fewer seats.");
        }
        int last = seats.getValue().stream().max(Comparator.naturalOrder()).orElse(-1);
        if (last >= nodes) {
          return Optional.of(
              scenario.startLabel(start)
                  + name
                  + " has a seat on node "
                  + (last + 1)
                  + ", and the network has "
                  + Words.count(nodes, "node")
                  + ". Give a lower number, or more \"places\".");
        }
      }
    }
    return Optional.empty();
  }

  /** How many nodes each stratum has. */
  public static long[] nodesByStratum(Model model, Contacts contacts) {
    long[] nodes = new long[model.strata().count()];
    contacts.seating().strata().forEach(stratum -> nodes[stratum]++);
    return nodes;
  }

  /** Why some start does not fit on its strata's nodes, if one does not. */
  public static Optional<String> strataFault(Scenario scenario, Contacts contacts) {
    Model model = scenario.model();
    long[] nodes = nodesByStratum(model, contacts);
    for (int start = 0;
        !contacts.seating().strata().isEmpty() && start < scenario.starts().size();
        start++) {
      long[] members = scenario.starts().get(start).individuals(scenario.scale());
      long[] people = new long[nodes.length];
      IntStream.range(0, model.size()).forEach(i -> people[model.stratumOf(i)] += members[i]);
      for (int stratum = 0; stratum < nodes.length; stratum++) {
        if (people[stratum] > nodes[stratum]) {
          return Optional.of(
              scenario.startLabel(start)
                  + "The stratum "
                  + model.strata().name("", stratum)
                  + " has "
                  + Words.count(nodes[stratum], "node")
                  + " for "
                  + Words.count(people[stratum], "individual")
                  + ". This start fills every node:\n"
                  + filling(scenario, members, nodes));
        }
      }
    }
    return Optional.empty();
  }

  /** Keeps what fits of the later compartments, and gives the first one the nodes that are left. */
  private static String filling(Scenario scenario, long[] members, long[] nodes) {
    Model model = scenario.model();
    long[] left = nodes.clone();
    Deque<String> entries = new ArrayDeque<>();
    for (int i = model.size() - 1; i >= 0; i--) {
      long room = left[model.stratumOf(i)];
      long taken = model.kindOf(i) == 0 ? room : Math.min(room, members[i]);
      left[model.stratumOf(i)] -= taken;
      if (taken > 0) {
        entries.addFirst(
            Json.quoted(model.compartments().get(i))
                + ": "
                + Numbers.exact(taken / scenario.scale()));
      }
    }
    return "initial: {" + String.join(", ", entries) + "}";
  }

  /** A warning for each infection that the strata keep from crossing most of the edges. */
  static List<String> warnings(Scenario scenario, Kinetics kinetics) {
    Model model = scenario.model();
    if (scenario.contacts().isEmpty() || model.strata().count() == 1) {
      return List.of();
    }
    // The size of a population holds the infected too, and is not a contact with them.
    Map<Term, Term> sizes = new HashMap<>();
    kinetics.populationSizes().stream()
        .filter(size -> !size.isConstant())
        .forEach(size -> sizes.put(size, kinetics.circuit().input(kinetics.solverInput())));
    List<Term> rates = Term.substitute(kinetics.rates(), sizes);
    Map<Location, Boolean> confined = new LinkedHashMap<>();
    for (int j = 0; j < rates.size(); j++) {
      Flow flow = model.flows().get(j);
      if (model.isInfection(flow) && !flow.isBirth() && rates.get(j).uses(model::isInfected)) {
        boolean crosses =
            rates
                .get(j)
                .uses(
                    input ->
                        model.isInfected(input)
                            && model.stratumOf(input) != model.stratumOf(flow.from()));
        confined.merge(flow.rate().location(), !crosses, Boolean::logicalAnd);
      }
    }
    return confined.entrySet().stream()
        .filter(Map.Entry::getValue)
        .map(
            flow -> {
              String infected =
                  model.kinds().get(model.infectedKinds().get(model.infectedKinds().size() - 1));
              return flow.getKey()
                  + ": this infection passes only along edges within a stratum, since "
                  + infected
                  + " means the stratum's own. To let it pass along every edge, write sum("
                  + infected
                  + ")/sum(N) in place of "
                  + infected
                  + "/N.";
            })
        .toList();
  }
}
