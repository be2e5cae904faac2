package epitwin.model;

import epitwin.base.expression.Expression;
import epitwin.base.expression.FlowCount;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Operator;
import epitwin.base.expression.Subscripted;
import epitwin.base.text.Greek;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a formula uses one dimension: whether it names one of its labels, and whether some name takes
 * its label from the stratum for which the formula is read.
 */
record LabelUse(boolean named, boolean taken) {
  private static final LabelUse NONE = new LabelUse(false, false);

  /** Whether a sum along the dimension would only count the same labelled value again and again. */
  static boolean isPinned(Expression tree, Dimension dimension, Model model) {
    LabelUse use = of(tree, dimension, model, new HashMap<>());
    return use.named() && !use.taken();
  }

  private static LabelUse of(
      Expression tree, Dimension dimension, Model model, Map<String, LabelUse> ofDefinitions) {
    if (tree instanceof Expression.Name name) {
      return ofName(name.name(), dimension, model, ofDefinitions);
    }
    if (!(tree instanceof Expression.Call call) || sumsAlong(call, dimension)) {
      return NONE;
    }
    return call.arguments().stream()
        .map(argument -> of(argument, dimension, model, ofDefinitions))
        .reduce(NONE, (a, b) -> new LabelUse(a.named() || b.named(), a.taken() || b.taken()));
  }

  private static boolean sumsAlong(Expression.Call call, Dimension dimension) {
    return call.operator() == Operator.SUM
        || (call.operator() == Operator.SUM_ALONG
            && call.arguments().get(1) instanceof Expression.Name along
            && along.name().equals(dimension.name()));
  }

  private static LabelUse ofName(
      String written, Dimension dimension, Model model, Map<String, LabelUse> ofDefinitions) {
    Optional<FlowCount> count = FlowCount.of(written);
    Subscripted name = Subscripted.of(count.map(FlowCount::flow).orElse(written));
    String stem =
        Greek.among(
            name.stem(),
            Stream.concat(model.arrays().keySet().stream(), model.definitions().keySet().stream())
                .toList());
    ParameterArray array = count.isEmpty() ? model.arrays().get(stem) : null;
    Strata own = array == null ? model.strata() : new Strata(array.by());
    int index = own.dimensions().indexOf(dimension);
    if (index < 0) {
      return NONE;
    }
    if (own.owners(name.labels()).contains(index)) {
      return new LabelUse(true, false);
    }
    Formula definition = count.isEmpty() ? model.definitions().get(stem) : null;
    if (definition != null) {
      LabelUse known = ofDefinitions.get(stem);
      LabelUse use = known != null ? known : of(definition.tree(), dimension, model, ofDefinitions);
      ofDefinitions.put(stem, use);
      return use;
    }
    return new LabelUse(
        false,
        array != null
            || count.isPresent()
            || model.kinds().contains(stem)
            || stem.equals(Model.TOTAL));
  }
}
