package epitwin.equations.analysis;

import epitwin.equations.refined.Stay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Gauss's rule over the time since a clock was set, in pieces on which the clocks are smooth. */
final class AgeQuadrature {
  record Node(double age, double weight) {}

  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12);

  private AgeQuadrature() {}

  /** The age by which all the clocks have rung. */
  static double lastAge(List<Stay> stays) {
    return stays.stream().mapToDouble(Stay::longest).max().orElse(0);
  }

  private static DoubleStream knots(List<Stay> stays) {
    return stays.stream().flatMapToDouble(stay -> Arrays.stream(stay.knots()));
  }

  /** By rising age, with pieces that also end at the {@code cuts}. */
  static List<Node> nodes(List<Stay> stays, DoubleStream cuts, double from, double to) {
    double[] edges =
        Stream.of(knots(stays), cuts, DoubleStream.of(from, to))
            .flatMapToDouble(each -> each)
            .filter(edge -> edge >= from && edge <= to)
            .sorted()
            .distinct()
            .toArray();
    List<Node> nodes = new ArrayList<>();
    for (int piece = 1; piece < edges.length; piece++) {
      double half = (edges[piece] - edges[piece - 1]) / 2;
      for (int k = 0; k < RULE.getNumberOfPoints(); k++) {
        nodes.add(
            new Node(edges[piece - 1] + half * (1 + RULE.getPoint(k)), half * RULE.getWeight(k)));
      }
    }
    return nodes;
  }
}
