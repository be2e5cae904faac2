package epitwin.input.scenario;

import epitwin.base.errors.Location;
import epitwin.base.errors.Problems;
import epitwin.base.expression.Expression;
import epitwin.base.expression.FlowCount;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Operator;
import epitwin.base.expression.Subscripted;
import epitwin.base.text.Greek;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.model.Model;
import epitwin.model.Strata;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks that formulas use only known names, and that each name which a scenario adds is used. */
record NameCheck(
    Set<String> known, Set<String> tables, Strata strata, Problems problems, ReadingLog log) {
  /**
   * Notes a problem for each name that is unknown or unused. An unused table gets only a warning.
   *
   * @param bound the parameters, definitions and tables
   * @param added those of them that the model does not declare, with their places
   */
  void check(Collection<Formula> formulas, List<String> bound, Map<String, Location> added) {
    Set<String> used = new HashSet<>();
    for (Formula formula : formulas) {
      for (Expression.Name name : formula.tree().names()) {
        String meant = Greek.among(Subscripted.of(name.name()).stem(), known);
        used.add(meant);
        if (!known.contains(meant)
            && FlowCount.of(name.name()).isEmpty()
            && !isDimensionOfSum(name, formula)) {
          problems.add(formula.locate(name), unknown(meant));
        }
      }
    }
    List<String> declared =
        bound.stream().filter(name -> used.contains(name) || !added.containsKey(name)).toList();
    added.forEach(
        (name, location) -> {
          if (!used.contains(name) && tables.contains(name)) {
            log.warnings()
                .accept(
                    location
                        + ": no formula uses the table \""
                        + name
                        + "\", so it has no effect. Use it in a formula, give it the name of the"
                        + " parameter that it should replace, or remove it.");
          } else if (!used.contains(name)) {
            problems.add(
                location,
                "The model neither declares nor uses \""
                    + name
                    + "\". "
                    + Words.suggestion(name, declared));
          }
        });
  }

  private boolean isDimensionOfSum(Expression.Name name, Formula formula) {
    return strata.dimensions().stream().anyMatch(dimension -> dimension.name().equals(name.name()))
        && formula.tree().calls().stream()
            .anyMatch(
                call ->
                    call.operator() == Operator.SUM_ALONG && call.arguments().get(1).equals(name));
  }

  private String unknown(String name) {
    List<String> letters = name.codePoints().mapToObj(Character::toString).toList();
    boolean product =
        letters.size() > 1
            && letters.stream().allMatch(letter -> known.contains(Greek.among(letter, known)));
    String remedy =
        name.equals("e")
            ? "Write exp(x) for e^x."
            : product
                ? "Did you mean " + String.join("*", letters) + "?"
                : Words.suggestion(name, known);
    return "\""
        + name
        + "\" is not a compartment, a parameter or a definition. "
        + remedy
        + " If it is new, add it under \"parameters\""
        + (product ? "." : "; if it is a product, write * between its factors.");
  }

  /** The name, unless a formula could not use it. */
  static Scalar usable(Scalar name) {
    if (name.text().equals(Model.TIME)) {
      throw name.error("\"t\" is the time. Choose another name.");
    }
    if (!Formula.isName(name.text())) {
      throw name.error(
          "\""
              + name.text()
              + "\" cannot be used in a formula. Choose a name that starts with a letter and goes"
              + " on with letters, digits or _.");
    }
    return name;
  }
}
