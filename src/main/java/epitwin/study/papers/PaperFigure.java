package epitwin.study.papers;

import epitwin.equations.analysis.ParameterRange;
import java.util.List;

/**
 * One of a paper's figures, or a pair that shows the same runs.
 *
 * @param example a name from {@link PaperExamples}
 */
public record PaperFigure(String paper, String label, String example, Layout layout) {
  /** What the figure shows. */
  public enum Layout {
    /** S, E and I over time, and the paths in their space. */
    SEI,
    /** The same for E, I and the total N. */
    EIN,
    /** The plane of E and I. */
    PLANE,
    /** The map's orbit over time. */
    MAP,
    /** The equilibria against R0, as the rate of treatment varies. */
    BIFURCATION
  }

  public static final ParameterRange TREATMENT_RANGE = new ParameterRange("r", 0.6, 3);

  private static final String CONTACT = "Zhang, Li and Xu (2013)";
  private static final String LATENCY = "Wang (2012)";
  private static final String TREATMENT = "Zhang, Jia and Song (2014)";
  private static final String NONLINEAR = "Wang, Teng and Zhang (2014)";

  public static final List<PaperFigure> ALL =
      List.of(
          new PaperFigure(CONTACT, "figures 2(a) and 3(a)", "seis-contact-dies-out", Layout.SEI),
          new PaperFigure(CONTACT, "figures 2(b) and 3(b)", "seis-contact-endemic", Layout.SEI),
          new PaperFigure(LATENCY, "figure 1", "seis-latency-figure-1", Layout.EIN),
          new PaperFigure(LATENCY, "figure 2", "seis-latency-figure-2", Layout.EIN),
          new PaperFigure(LATENCY, "figure 3", "seis-latency-figure-3", Layout.EIN),
          new PaperFigure(LATENCY, "figure 4", "seis-latency-figure-4", Layout.EIN),
          new PaperFigure(LATENCY, "figure 5", "seis-latency-figure-5", Layout.EIN),
          new PaperFigure(LATENCY, "figure 6", "seis-latency-planar", Layout.PLANE),
          new PaperFigure(TREATMENT, "figure 1", "seir-treatment-bistable", Layout.BIFURCATION),
          new PaperFigure(TREATMENT, "figure 2", "seir-treatment-dies-out", Layout.SEI),
          new PaperFigure(TREATMENT, "figure 3", "seir-treatment-endemic", Layout.SEI),
          new PaperFigure(TREATMENT, "figure 4", "seir-treatment-bistable", Layout.SEI),
          new PaperFigure(NONLINEAR, "figure 1", "sirs-nonlinear-example-1", Layout.MAP),
          new PaperFigure(NONLINEAR, "figure 2", "sirs-nonlinear-example-2", Layout.MAP));

  public String title() {
    return paper + ", " + label;
  }

  /** What the figure has that the paper does not give, as a sentence. */
  public String remark() {
    return switch (paper) {
      case CONTACT -> "The starts are the paper's.";
      case LATENCY -> "The paper has no rho, but its numbers need that return from E to S.";
      default -> "The starts are Epitwin's own.";
    };
  }

  /** The stem of its files. */
  public String name() {
    return layout == Layout.BIFURCATION ? "seir-treatment-bifurcation" : example;
  }
}
