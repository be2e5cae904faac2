package epitwin.equations.refined;

import static java.util.Objects.requireNonNull;

import epitwin.model.Flow;
import epitwin.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sorts a system's timed links into {@link ExitBlock}s. */
final class ExitBlocks {
  /** The place of a timed link. */
  record Member(ExitBlock block, int index) {}

  private final Model model;
  private final List<Link> links;

  /** By variable: its timed links, by the names that their flows were written under. */
  private final Map<Integer, Map<String, Integer>> exits = new TreeMap<>();

  private final Map<Integer, Member> members = new HashMap<>();
  private final List<ExitBlock> blocks = new ArrayList<>();

  /** Clocks may be carried along the system's links, and along those of its events. */
  ExitBlocks(Model model, List<Link> links, List<Link> ofEvents) {
    this.model = model;
    this.links = links;
    Map<Integer, List<Integer>> hazardsOut = new HashMap<>();
    for (int k = 0; k < links.size(); k++) {
      Link link = links.get(k);
      if (link.timed()) {
        exits.computeIfAbsent(link.from(), key -> new LinkedHashMap<>()).put(family(k), k);
      } else {
        hazardsOut.computeIfAbsent(link.from(), key -> new ArrayList<>()).add(k);
      }
    }
    Map<Integer, Set<Integer>> joined = new HashMap<>();
    exits.keySet().forEach(variable -> joined.put(variable, new TreeSet<>(Set.of(variable))));
    Stream.concat(links.stream(), ofEvents.stream())
        .filter(this::carries)
        .forEach(
            link -> {
              Set<Integer> both = requireNonNull(joined.get(link.from()));
              both.addAll(requireNonNull(joined.get(link.to())));
              both.forEach(variable -> joined.put(variable, both));
            });
    exits.forEach(
        (variable, byFamily) ->
            byFamily.forEach(
                (family, exit) -> {
                  if (!members.containsKey(exit)) {
                    addBlock(family, List.copyOf(requireNonNull(joined.get(variable))), hazardsOut);
                  }
                }));
  }

  private void addBlock(
      String family, List<Integer> sources, Map<Integer, List<Integer>> hazardsOut) {
    List<ExitBlock.Drain> drains =
        sources.stream()
            .flatMap(source -> hazardsOut.getOrDefault(source, List.of()).stream())
            .map(
                k ->
                    new ExitBlock.Drain(
                        k,
                        sources.indexOf(links.get(k).from()),
                        carries(links.get(k)) ? sources.indexOf(links.get(k).to()) : Flow.OUTSIDE))
            .toList();
    ExitBlock block =
        new ExitBlock(
            sources.stream()
                .mapToInt(source -> requireNonNull(exitsOf(source).get(family)))
                .toArray(),
            sources.stream().mapToInt(source -> source).toArray(),
            drains);
    blocks.add(block);
    IntStream.range(0, sources.size())
        .forEach(index -> members.put(block.exits[index], new Member(block, index)));
  }

  private String family(int link) {
    return model.flows().get(links.get(link).flow()).family();
  }

  private Map<String, Integer> exitsOf(int variable) {
    return exits.getOrDefault(variable, Map.of());
  }

  List<ExitBlock> all() {
    return blocks;
  }

  /** Whether those who take a link keep a running clock. */
  boolean carries(Link link) {
    return link.carries()
        && !link.timed()
        && hasClocks(link.from())
        && exitsOf(link.from()).keySet().equals(exitsOf(link.to()).keySet());
  }

  boolean hasClocks(int variable) {
    return exits.containsKey(variable);
  }

  /** One for each of a variable's clocks. */
  List<Member> leaving(int variable) {
    return exitsOf(variable).values().stream()
        .map(exit -> requireNonNull(members.get(exit)))
        .toList();
  }
}
