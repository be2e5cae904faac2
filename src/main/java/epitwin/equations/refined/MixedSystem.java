package epitwin.equations.refined;

import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.State;
import java.util.Arrays;
import java.util.List;

/** A model's own compartments and flows, where everyone mixes. */
final class MixedSystem implements LinkedSystem {
  /** The share of the population that an empty compartment is given, to read its hazards. */
  private static final double TRACE = 1e-20;

  private final Model model;
  private final State start;
  private final Link[] links;

  MixedSystem(Model model, State start) {
    this.model = model;
    this.start = start;
    links = new Link[model.flows().size()];
    Arrays.setAll(
        links,
        j -> {
          Flow flow = model.flows().get(j);
          return new Link(
              flow.from(),
              flow.to(),
              j,
              flow.dwell() != null,
              model.keepsKind(flow),
              j < model.countedFlows());
        });
  }

  @Override
  public List<Link> links() {
    return List.of(links);
  }

  @Override
  public double[] start() {
    return start.toArray();
  }

  @Override
  public void hazards(VectorField field, double time, double[] variables, double[] into) {
    double[] amounts = Vectors.nonNegative(variables);
    double[] rates = field.rates(time, amounts);
    double[] traced = null;
    for (int j = 0; j < links.length; j++) {
      int from = links[j].from();
      if (from == Flow.OUTSIDE || amounts[from] > 0 || links[j].timed()) {
        into[j] = from == Flow.OUTSIDE ? rates[j] : rates[j] / amounts[from];
      } else {
        // Only the hazards of the empty compartments may see the traces, or those would start an
        // outbreak.
        traced =
            traced != null
                ? traced
                : field.rates(
                    time,
                    Arrays.stream(amounts)
                        .map(amount -> amount > 0 ? amount : TRACE * field.size())
                        .toArray());
        into[j] = traced[j] / (TRACE * field.size());
      }
    }
  }

  @Override
  public double[] compartments(double[] variables) {
    return variables.clone();
  }

  @Override
  public boolean isInfected(int variable) {
    return model.isInfected(variable);
  }

  @Override
  public List<Link> eventLinks(int from, int to) {
    return List.of(Link.ofEvent(from, to, model.keepsKind(Flow.ofEvent(from, to))));
  }

  @Override
  public double room(double[] variables) {
    return 1;
  }
}
