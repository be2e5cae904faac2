package epitwin.model;

import static java.util.Objects.requireNonNull;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.expression.Expression;
import epitwin.base.expression.FlowCount;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Operator;
import epitwin.base.expression.Subscripted;
import epitwin.base.expression.Term;
import epitwin.base.expression.TermGraph;
import epitwin.base.text.Greek;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns formulas into terms, by giving each name its meaning in the stratum that is being read. */
final class FormulaBinder {
  /** The terms for what formulas are built from. */
  interface Leaves {
    Term compartment(int index);

    Term parameter(String name);

    Term table(String name);

    Term time();

    Term firings(int flow, boolean sinceLastOutput);

    /** An individual's neighbours in some compartments, given what the average one has. */
    default Term neighbours(List<Integer> compartments, Term onAverage) {
      return onAverage;
    }
  }

  /** A name or a part of a formula, in one stratum. */
  private record Use(Object part, Formula.Binding binding) {}

  private static final int FREE = Formula.Binding.FREE;

  private final Model model;
  private final Strata strata;
  private final TermGraph graph;
  private final Leaves leaves;
  private final Set<String> names = new HashSet<>(List.of(Model.TOTAL, Model.PI, Model.TIME));
  private final Map<String, Integer> kinds = new HashMap<>();
  private final Map<Use, Term> known = new HashMap<>();
  private final Map<Use, List<Term>> operands = new HashMap<>();
  private final Map<Term, List<Integer>> summands = new HashMap<>();
  private final Map<Term, WeightedSum> sums = new LinkedHashMap<>();

  FormulaBinder(Model model, TermGraph graph, Leaves leaves) {
    this.model = model;
    this.strata = model.strata();
    this.graph = graph;
    this.leaves = leaves;
    model.kinds().forEach(kind -> kinds.put(kind, kinds.size()));
    Stream.of(
            model.kinds(),
            model.scalarParameters(),
            model.arrays().keySet(),
            model.definitions().keySet(),
            model.tables().byName().keySet())
        .forEach(names::addAll);
  }

  /**
   * The formula in its own binding.
   *
   * @throws InputException if it needs a label that it does not have
   */
  Term term(Formula formula) {
    return term(formula.tree(), formula.binding(), formula);
  }

  /** The sums over strata that the formulas so far have, inner ones first. */
  List<WeightedSum> sums() {
    return List.copyOf(sums.values());
  }

  /** All the compartments of the strata that have a binding's labels. */
  Term population(Formula.Binding binding) {
    int[] within = strata.matching(binding);
    int count = strata.count();
    return sumOf(
        IntStream.range(0, kinds.size())
            .flatMap(kind -> Arrays.stream(within).map(stratum -> kind * count + stratum))
            .boxed()
            .toList());
  }

  private Term term(Expression tree, Formula.Binding binding, Formula source) {
    if (tree instanceof Expression.Constant constant) {
      return graph.constant(constant.value());
    }
    if (tree instanceof Expression.Name name) {
      return remembered(
          new Use(name.name(), binding), () -> meaning(name.name(), binding, source.locate(name)));
    }
    Expression.Call call = (Expression.Call) tree;
    Expression first = call.arguments().get(0);
    return switch (call.operator()) {
      case SUM -> remembered(new Use(call, Formula.Binding.NONE), () -> total(first, source));
      case SUM_ALONG -> {
        int dimension = dimension(call.arguments().get(1), source);
        yield remembered(
            new Use(call, binding.with(dimension, FREE)),
            () -> {
              List<Term> parts = along(first, binding, dimension, source);
              return isPinned(first, dimension) ? parts.get(0) : weighted(List.of(), parts);
            });
      }
      case MIX ->
          remembered(
              new Use(call, binding), () -> mix(first, call.arguments().get(1), binding, source));
      case NEIGHBOURS -> neighbours(first, source);
      default ->
          apply(
              call.operator(),
              call.arguments().stream().map(argument -> term(argument, binding, source)).toList());
    };
  }

  /** Not computeIfAbsent, since finding one term finds others. */
  private Term remembered(Use use, Supplier<Term> finding) {
    Term term = known.get(use);
    if (term == null) {
      term = finding.get();
      known.put(use, term);
    }
    return term;
  }

  private Term apply(Operator operator, List<Term> arguments) {
    Term first = arguments.get(0);
    if (operator == Operator.ADD && summands.keySet().containsAll(arguments)) {
      // A sum of compartments is one term in whatever order it was typed, so that N is known. One
      // that repeats a
      // compartment keeps its parts, so that N is known within N + I too.
      List<Integer> all =
          arguments.stream()
              .flatMap(part -> requireNonNull(summands.get(part)).stream())
              .sorted()
              .toList();
      if (Set.copyOf(all).size() == all.size()) {
        return sumOf(all);
      }
    }
    if (operator == Operator.DIVIDE
        && strata.count() > 1
        && summands.containsKey(arguments.get(1))) {
      // A stratum may be empty while others are not. Its shares, such as I/N, are then 0.
      return first.over(arguments.get(1).plus(graph.constant(Double.MIN_NORMAL)));
    }
    return first.apply(operator, arguments.subList(1, arguments.size()).toArray(Term[]::new));
  }

  private Term sumOf(List<Integer> compartments) {
    Term sum = compartments.stream().map(leaves::compartment).reduce(Term::plus).orElseThrow();
    summands.put(sum, compartments);
    return sum;
  }

  private Term meaning(String written, Formula.Binding context, Location place) {
    Optional<FlowCount> count = FlowCount.of(written);
    Subscripted name = Subscripted.of(count.map(FlowCount::flow).orElse(written));
    String stem = count.isPresent() ? name.stem() : Greek.among(name.stem(), names);
    ParameterArray array = model.arrays().get(stem);
    if (array != null && count.isEmpty()) {
      return leaves.parameter(entry(array, name.labels(), context, place));
    }
    Formula.Binding binding = strata.select(context, name.labels(), place);
    if (count.isPresent()) {
      return firings(stem, binding, count.orElseThrow().sinceLastOutput());
    }
    Integer kind = kinds.get(stem);
    Formula definition = model.definitions().get(stem);
    if (kind != null) {
      return sumOf(
          Arrays.stream(strata.matching(binding))
              .mapToObj(stratum -> kind * strata.count() + stratum)
              .toList());
    } else if (definition != null) {
      return term(definition.in(binding));
    } else if (model.parameters().containsKey(stem)) {
      return leaves.parameter(stem);
    } else if (model.tables().byName().containsKey(stem)) {
      return leaves.table(stem);
    }
    return stem.equals(Model.TOTAL)
        ? population(binding)
        : stem.equals(Model.PI) ? graph.constant(Math.PI) : leaves.time();
  }

  private Term firings(String family, Formula.Binding binding, boolean sinceLastOutput) {
    return IntStream.range(0, model.countedFlows())
        .filter(
            j -> {
              Flow flow = model.flows().get(j);
              return flow.family().equals(family)
                  && IntStream.range(0, strata.dimensions().size())
                      .allMatch(
                          d ->
                              binding.label(d) == FREE
                                  || binding.label(d) == flow.rate().binding().label(d));
            })
        .mapToObj(j -> leaves.firings(j, sinceLastOutput))
        .reduce(Term::plus)
        .orElse(graph.constant(0));
  }

  private String entry(
      ParameterArray array, List<String> labels, Formula.Binding context, Location place) {
    Formula.Binding given =
        labels.isEmpty()
            ? Formula.Binding.NONE
            : new Strata(array.by()).select(Formula.Binding.NONE, labels, place);
    StringBuilder name = new StringBuilder(array.name());
    for (int k = 0; k < array.by().size(); k++) {
      Dimension by = array.by().get(k);
      int dimension = strata.dimensions().indexOf(by);
      boolean column = array.isMatrix() && k == 1;
      int label =
          given.label(k) != FREE
              ? given.label(k)
              : !column
                  ? context.label(dimension)
                  : context.pairedDimension() == dimension ? context.partner() : FREE;
      if (label == FREE) {
        throw new InputException(
            place,
            array.isMatrix()
                ? "\""
                    + array.name()
                    + "\" is a matrix. Use it within a stratum as in mix("
                    + array.name()
                    + ", I/N), or name one entry, as in "
                    + array.entries().get(0)
                    + "."
                : "\""
                    + array.name()
                    + "\" has a value for each "
                    + by.name()
                    + ", and this formula is not read for one. Put it inside sum(...), or name one"
                    + " entry, as in "
                    + array.entries().get(0)
                    + ".");
      }
      name.append('[').append(by.labels().get(label)).append(']');
    }
    return name.toString();
  }

  private int dimension(Expression named, Formula source) {
    List<String> dimensions = strata.dimensions().stream().map(Dimension::name).toList();
    if (named instanceof Expression.Name name && dimensions.contains(name.name())) {
      return dimensions.indexOf(name.name());
    }
    throw new InputException(
        source.location(),
        "The second argument of sum must name a dimension under \"strata\", as in sum(I, age). To"
            + " add numbers, write a + b.");
  }

  /** Neighbours may be of any stratum, so a name without a label means all of them. */
  private Term neighbours(Expression operand, Formula source) {
    Term members = term(operand, Formula.Binding.NONE, source);
    List<Integer> compartments = summands.get(members);
    if (compartments == null) {
      throw new InputException(
          source.location(),
          "neighbours(...) counts the neighbours in a compartment or a sum of them, as in"
              + " neighbours(I + Q). Put any factor outside the brackets.");
    }
    Term degree = model.meanDegree().map(this::term).orElse(graph.constant(1));
    return leaves.neighbours(
        compartments, degree.times(members).over(population(Formula.Binding.NONE)));
  }

  private Term total(Expression operand, Formula source) {
    Formula.Binding once = Formula.Binding.NONE;
    for (int dimension = 0; dimension < strata.dimensions().size(); dimension++) {
      once = isPinned(operand, dimension) ? once.with(dimension, 0) : once;
    }
    List<Term> parts =
        Arrays.stream(strata.matching(once))
            .mapToObj(stratum -> term(operand, strata.binding(stratum), source))
            .toList();
    // Solvers keep the whole population as one count, so it must be recognisable.
    boolean everybody =
        parts.size() == strata.count()
            && IntStream.range(0, parts.size())
                .allMatch(
                    stratum ->
                        model.kinds().size()
                                == summands.getOrDefault(parts.get(stratum), List.of()).size()
                            && parts.get(stratum).equals(population(strata.binding(stratum))));
    return everybody ? population(Formula.Binding.NONE) : weighted(List.of(), parts);
  }

  private boolean isPinned(Expression operand, int dimension) {
    return LabelUse.isPinned(operand, strata.dimensions().get(dimension), model);
  }

  private List<Term> along(
      Expression operand, Formula.Binding binding, int dimension, Formula source) {
    Formula.Binding others = binding.with(dimension, FREE).paired(FREE, FREE);
    Use use = new Use(List.of(operand, dimension), others);
    List<Term> found = operands.get(use);
    if (found == null) {
      found =
          IntStream.range(0, strata.dimensions().get(dimension).size())
              .mapToObj(label -> term(operand, others.with(dimension, label), source))
              .toList();
      operands.put(use, found);
    }
    return found;
  }

  private Term mix(Expression weight, Expression operand, Formula.Binding binding, Formula source) {
    int dimension = model.matrixDimension(weight, source.location());
    return weighted(
        IntStream.range(0, strata.dimensions().get(dimension).size())
            .mapToObj(column -> term(weight, binding.paired(dimension, column), source))
            .toList(),
        along(operand, binding, dimension, source));
  }

  /** Without weights, the plain sum. */
  private Term weighted(List<Term> given, List<Term> parts) {
    List<Term> weights =
        given.isEmpty() ? Collections.nCopies(parts.size(), graph.constant(1)) : given;
    Term sum =
        pairwise(
            IntStream.range(0, parts.size())
                .mapToObj(k -> weights.get(k).times(parts.get(k)))
                .toList());
    if (parts.size() > 1 && sum.operator() == Operator.ADD) {
      sums.putIfAbsent(sum, new WeightedSum(sum, weights, parts));
    }
    return sum;
  }

  private static Term pairwise(List<Term> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.get(0)
        : pairwise(terms.subList(0, half)).plus(pairwise(terms.subList(half, terms.size())));
  }
}
