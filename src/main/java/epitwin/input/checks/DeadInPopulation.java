package epitwin.input.checks;

import static java.util.stream.Collectors.joining;

import epitwin.base.expression.Operator;
import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.base.text.Words;
import epitwin.model.Flow;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds rates that count the dead, or a tally, as part of the population.
 *
 * <p>By structure alone the dead cannot be told from the immune: both are uninfected and never
 * leave. So names decide among such compartments, and the warning says that it is a guess.
 */
final class DeadInPopulation {
  private static final Pattern WORD_BREAK = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern DEATH =
      Pattern.compile(
          "(?i)dead|deaths?|die[sd]?|dying|deceased?|fatal\\w*|mortality|killed|buri(al|ed)");
  private static final Pattern SURVIVAL =
      Pattern.compile(
          "(?i)(recover|surviv|discharg|diagnos|detect|immun|vaccin|cure|heal|drop)\\w*|non?|not");

  /** D, D2, Dh or D_old. */
  private static final Pattern USUAL_LETTER = Pattern.compile("D\\p{Ll}?(?:[\\d_₀-₉].*)?");

  private final Kinetics kinetics;
  private final Model model;
  private final List<Integer> tallies;

  /** The dead and the tallies. */
  private final List<Integer> absent;

  private DeadInPopulation(Kinetics kinetics) {
    this.kinetics = kinetics;
    model = kinetics.model();
    tallies =
        IntStream.range(0, model.size())
            .filter(i -> model.stratumOf(i) == 0 && seemsTally(kinetics, i))
            .boxed()
            .toList();
    absent =
        IntStream.range(0, model.size())
            .filter(i -> tallies.contains(i) || (model.stratumOf(i) == 0 && seemsDead(model, i)))
            .boxed()
            .toList();
  }

  /** At most one for the dead and one for tallies, each at the first flow that counts them. */
  static List<String> warnings(Kinetics kinetics) {
    DeadInPopulation check = new DeadInPopulation(kinetics);
    return Stream.concat(check.find(false).stream(), check.find(true).stream()).toList();
  }

  private List<String> find(boolean ofTallies) {
    List<Integer> suspects = absent.stream().filter(i -> tallies.contains(i) == ofTallies).toList();
    for (int j : suspects.isEmpty() ? List.<Integer>of() : model.writtenFlows()) {
      Flow flow = model.flows().get(j);
      Term rate = kinetics.rates().get(j);
      List<String> counted = counted(flow, rate, suspects);
      if (!counted.isEmpty()) {
        String names = Words.list(counted, "and");
        return List.of(
            flow.rate().location()
                + ": flow \""
                + flow.name()
                + "\" counts "
                + names
                + " as part of the population. "
                + (ofTallies ? whyTally(names) : whyDead(names))
                + remedy(rate, names));
      }
    }
    return List.of();
  }

  private static String whyDead(String names) {
    return "Epitwin guesses that those in "
        + names
        + " are dead, from the names in the model and because nobody leaves. If they are, the rate"
        + " is worked out as if they still lived and met others. ";
  }

  private static String whyTally(String names) {
    return "Epitwin takes "
        + names
        + " for a tally, since it gains only from outside and nobody leaves. A tally counts"
        + " individuals a second time, and so dilutes the population as it grows. ";
  }

  /** It only gains, from outside, at rates that follow other compartments and are no births. */
  private static boolean seemsTally(Kinetics kinetics, int compartment) {
    Model model = kinetics.model();
    List<Flow> own =
        model.flows().stream()
            .filter(flow -> flow.to() == compartment || flow.from() == compartment)
            .filter(flow -> !model.keepsKind(flow))
            .toList();
    if (model.isInfected(compartment) || own.isEmpty() || !own.stream().allMatch(Flow::isBirth)) {
      return false;
    }
    List<Term> rates = own.stream().map(flow -> kinetics.term(flow.rate())).toList();
    Tape tape = new Tape(rates);
    double[] inputs = kinetics.inputs(model);
    Arrays.fill(inputs, 0, model.size(), 1);
    double[] base = tape.evaluate(inputs);
    double[] withOffspring = withOneMore(tape, inputs, compartment);
    return IntStream.range(0, base.length)
        .allMatch(k -> kinetics.readsState(rates.get(k)) && withOffspring[k] <= base[k]);
  }

  private static boolean seemsDead(Model model, int compartment) {
    List<String> entries =
        model.flows().stream()
            .filter(flow -> flow.to() == compartment && !flow.isBirth())
            .map(Flow::name)
            .toList();
    if (model.isInfected(compartment)
        || entries.isEmpty()
        || model.flows().stream().anyMatch(flow -> flow.from() == compartment)) {
      return false;
    }
    String name = model.kinds().get(model.kindOf(compartment));
    if (has(name, SURVIVAL) || entries.stream().anyMatch(entry -> has(entry, SURVIVAL))) {
      return false;
    }
    return has(name, DEATH)
        || USUAL_LETTER.matcher(name).matches()
        || entries.stream().allMatch(entry -> has(entry, DEATH));
  }

  private static boolean has(String name, Pattern word) {
    return WORD_BREAK.splitAsStream(name).anyMatch(word.asMatchPredicate());
  }

  /**
   * The dead that add as much to one of the rate's totals as the flow's own living do. Comparing
   * values passes over {@code N - D}, and over a response to deaths such as {@code 1/(1 + k*D)}.
   */
  private List<String> counted(Flow flow, Term rate, List<Integer> suspects) {
    List<Term> totals = totals(flow, rate);
    int living = flow.isBirth() ? flow.to() : flow.from();
    if (totals.isEmpty() || absent.contains(living)) {
      return List.of();
    }
    Tape tape = new Tape(totals);
    double[] inputs = kinetics.inputs(model);
    Arrays.fill(inputs, 0, model.size(), 1);
    double[] base = tape.evaluate(inputs);
    double[] oneMoreLiving = withOneMore(tape, inputs, living);
    List<String> counted = new ArrayList<>();
    for (int compartment : suspects) {
      double[] oneMoreDead = withOneMore(tape, inputs, compartment);
      if (IntStream.range(0, base.length)
          .anyMatch(
              k ->
                  Math.abs(oneMoreDead[k] - oneMoreLiving[k])
                      < 1e-6 * Math.abs(oneMoreLiving[k] - base[k]))) {
        counted.add(model.kinds().get(model.kindOf(compartment)));
      }
    }
    return counted;
  }

  /**
   * The rate's divisors, except in a share of deaths such as D/N, and the whole rate of a birth.
   */
  private List<Term> totals(Flow flow, Term rate) {
    Stream<Term> divisors =
        Term.inOrder(List.of(rate)).stream()
            .filter(term -> term.operator() == Operator.DIVIDE)
            .filter(
                term ->
                    !term.arguments().get(0).uses(absent::contains)
                        || term.arguments()
                            .get(0)
                            .uses(i -> i < model.size() && !absent.contains(i)))
            .map(term -> term.arguments().get(1));
    return Stream.concat(divisors, flow.isBirth() ? Stream.of(rate) : Stream.empty())
        .filter(total -> total.uses(absent::contains))
        .toList();
  }

  private static double[] withOneMore(Tape tape, double[] inputs, int compartment) {
    double[] changed = inputs.clone();
    changed[compartment]++;
    return tape.evaluate(changed);
  }

  private String remedy(Term rate, String names) {
    boolean throughDefaultTotal =
        !model.definitions().containsKey(Model.TOTAL)
            && kinetics.term(Model.TOTAL).equals(kinetics.sum())
            && Term.inOrder(List.of(rate)).contains(kinetics.sum(0))
            && Stream.concat(
                    model.flows().stream().map(Flow::rate), model.definitions().values().stream())
                .flatMap(formula -> formula.tree().names().stream())
                .anyMatch(name -> name.name().equals(Model.TOTAL));
    if (!throughDefaultTotal) {
      return "Take " + names + " out of the total that this rate uses.";
    }
    return "To count only the living in N, add \"N: "
        + IntStream.range(0, model.size())
            .filter(i -> model.stratumOf(i) == 0 && !absent.contains(i))
            .map(model::kindOf)
            .mapToObj(model.kinds()::get)
            .collect(joining(" + "))
        + "\" under \"define\".";
  }
}
