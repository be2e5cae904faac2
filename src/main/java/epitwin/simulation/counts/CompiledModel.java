package epitwin.simulation.counts;

import epitwin.base.expression.Tape;
import epitwin.base.expression.Term;
import epitwin.model.Kinetics;
import epitwin.model.Model;
import epitwin.model.StateFunction;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model made ready for simulation at any parameters and scale. Safe to share between threads. */
public final class CompiledModel {
  private final Kinetics kinetics;
  private final CountChange[] changes;
  private final int[] prevalenceChanges;
  private final @Nullable CompiledLoop loop;
  private final StateFunction rates;
  private final List<Tape> tapes;
  private final Tape reducedRates;
  private final Readers dependents;
  private final SharedSums sums;
  private final int[][] totalsChanged;

  public CompiledModel(Model model) {
    kinetics = new Kinetics(model);
    changes = CountChange.of(model);
    prevalenceChanges = model.flows().stream().mapToInt(model::prevalenceChange).toArray();
    loop =
        LoopTerms.of(kinetics)
            .flatMap(
                terms ->
                    new LoopCompiler(terms)
                        .compile()
                        .map(code -> new CompiledLoop(kinetics, terms, code, prevalenceChanges)))
            .orElse(null);
    sums = new SharedSums(kinetics);
    totalsChanged = model.flows().stream().map(sums::totalsChangedBy).toArray(int[][]::new);
    List<Term> reduced = sums.reduced(kinetics.rates());
    reducedRates = new Tape(reduced);
    tapes = reduced.stream().map(rate -> new Tape(List.of(rate))).toList();
    dependents =
        new Readers(
            IntStream.range(0, tapes.size())
                .mapToObj(
                    j ->
                        IntStream.concat(
                            tapes.get(j).inputs(), IntStream.of(model.flows().get(j).from())))
                .toList());
    rates = new StateFunction(kinetics.rates(), model.size());
  }

  public Kinetics kinetics() {
    return kinetics;
  }

  /** By flow; not to be changed. */
  CountChange[] changes() {
    return changes;
  }

  /** Each flow's rate by itself, on the inputs of a {@link StateBounds}. */
  List<Tape> tapes() {
    return tapes;
  }

  /** The flows whose rate reads an input, or whose source it is. */
  int[] dependents(int input) {
    return dependents.of(input);
  }

  /** The same in one tape. */
  Tape reducedRates() {
    return reducedRates;
  }

  public SharedSums sums() {
    return sums;
  }

  /** The slots of the strata whose totals a flow changes. */
  int[] totalsChangedBy(int flow) {
    return totalsChanged[flow];
  }

  /** What each flow does to the number infected; not to be changed. */
  int[] prevalenceChanges() {
    return prevalenceChanges;
  }

  /** Null if no loop can be generated for the model. */
  @Nullable CompiledLoop loop() {
    return loop;
  }

  /** The rates as written, in the model's units. */
  StateFunction rates() {
    return rates;
  }
}
