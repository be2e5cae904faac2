package epitwin.input.scenario;

import epitwin.base.errors.Location;
import epitwin.base.expression.Formula;
import epitwin.base.expression.Subscripted;
import epitwin.input.yaml.Scalar;
import epitwin.model.Flow;
import epitwin.model.Strata;
import java.util.List;

/** A compartment as a flow, an event or a start names it: a kind, and perhaps some labels. */
record CompartmentName(int kind, List<String> labels) {
  static final CompartmentName OUTSIDE = new CompartmentName(Flow.OUTSIDE, List.of());

  static CompartmentName of(Scalar text, List<String> kinds, Strata strata) {
    Subscripted name = Subscripted.of(text.text());
    strata.select(Formula.Binding.NONE, name.labels(), text.location());
    return new CompartmentName(
        ModelReader.compartment(new Scalar(name.stem(), text.location()), kinds), name.labels());
  }

  /** The index of this kind's compartment in a stratum. */
  int in(int stratum, Strata strata) {
    return kind == Flow.OUTSIDE ? kind : kind * strata.count() + stratum;
  }

  /** Each stratum that it names, linked to the one of the other end. */
  List<Strata.Link> linksTo(CompartmentName other, Strata strata, Location place) {
    return strata.links(kind == Flow.OUTSIDE ? other.labels : labels, other.labels, place);
  }
}
