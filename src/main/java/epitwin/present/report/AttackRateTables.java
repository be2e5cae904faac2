package epitwin.present.report;

import epitwin.base.text.Numbers;
import epitwin.model.Dimension;
import epitwin.model.Strata;
import epitwin.present.files.AttackRatesFile;
import epitwin.study.run.AttackRates;
import epitwin.study.run.StrataGroup;
import epitwin.study.run.Study;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The attack rates as tables that stay short however many strata there are. */
final class AttackRateTables {
  private static final int MOST_ROWS = 20;
  private static final int EXTREMES = 5;

  private final Study study;
  private final Strata strata;
  private final int runs;

  private AttackRateTables(Study study) {
    this.study = study;
    strata = study.model().strata();
    runs = study.scenario().ensemble().runs();
  }

  static List<Part> of(Study study, AttackRates rates) {
    return rates.exist() ? new AttackRateTables(study).parts(rates) : List.of();
  }

  /** The dimensions that divide the population, by index. */
  static List<Integer> dividing(Strata strata) {
    return IntStream.range(0, strata.dimensions().size())
        .filter(d -> strata.dimensions().get(d).size() > 1)
        .boxed()
        .toList();
  }

  private List<Part> parts(AttackRates rates) {
    boolean whole = strata.count() <= MOST_ROWS;
    List<List<StrataGroup>> blocks =
        whole
            ? List.of(StrataGroup.each(strata))
            : dividing(strata).stream().map(d -> StrataGroup.along(strata, d)).toList();
    List<List<String>> rows = new ArrayList<>();
    for (int start = 0; start < study.starts().size(); start++) {
      List<AttackRates.Rate> shown =
          new ArrayList<>(rates.of(study, start, List.of(StrataGroup.all(strata))));
      for (List<StrataGroup> block : blocks) {
        shown.addAll(extremes(rates.of(study, start, block)));
      }
      for (int k = 0; k < shown.size(); k++) {
        rows.add(row(k == 0 ? String.valueOf(start + 1) : "", shown.get(k)));
      }
    }
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Heading(
                    "Attack rates: new cases by the end, as a share of the starting population"),
                new Part.Table(
                    cells(
                        "start",
                        strata.dimensions().stream().map(Dimension::name),
                        "population",
                        "ODE",
                        study.refinedLabel().orElse(""),
                        runs > 1 ? "agents' mean (standard deviation)" : "agents"),
                    rows)));
    if (study.model().flows().stream()
        .anyMatch(
            flow ->
                flow.isBirth()
                    || (!flow.isDeath()
                        && study.model().stratumOf(flow.from())
                            != study.model().stratumOf(flow.to())))) {
      parts.add(
          new Part.Paragraph(
              "Newborns and those who move in count among a stratum's cases but not in its starting"
                  + " population, so a rate here is no share of any fixed group and can pass"
                  + " 100%."));
    }
    if (!whole) {
      parts.add(
          new Part.Paragraph(
              (blocks.stream().anyMatch(block -> block.size() > MOST_ROWS)
                      ? "Of a dimension with over "
                          + MOST_ROWS
                          + " labels, these are the "
                          + EXTREMES
                          + " highest and the "
                          + EXTREMES
                          + " lowest in the ODE. "
                      : "")
                  + "All "
                  + Numbers.grouped(strata.count())
                  + " strata are in "
                  + AttackRatesFile.NAME
                  + "."));
    }
    return parts;
  }

  private static List<AttackRates.Rate> extremes(List<AttackRates.Rate> rates) {
    if (rates.size() <= MOST_ROWS) {
      return rates;
    }
    List<AttackRates.Rate> falling =
        rates.stream()
            .filter(rate -> !Double.isNaN(rate.ode()))
            .sorted(Comparator.comparingDouble(rate -> -rate.ode()))
            .toList();
    return IntStream.range(0, falling.size())
        .filter(k -> k < EXTREMES || k >= falling.size() - EXTREMES)
        .mapToObj(falling::get)
        .toList();
  }

  private List<String> row(String start, AttackRates.Rate rate) {
    return cells(
        start,
        rate.group().labels().stream().map(label -> label.isEmpty() ? "(all)" : label),
        Numbers.brief(rate.population()),
        percent(rate.ode(), 3),
        percent(rate.refined(), 3),
        percent(rate.mean(), 3)
            + (Double.isNaN(rate.sd()) ? "" : " (" + percent(rate.sd(), 2) + ")"));
  }

  private List<String> cells(
      String start,
      Stream<String> labels,
      String population,
      String ode,
      String refined,
      String agents) {
    return Stream.of(
            Stream.of(start).filter(cell -> study.starts().size() > 1),
            labels,
            Stream.of(population, ode),
            Stream.of(refined).filter(cell -> study.refinedLabel().isPresent()),
            Stream.of(agents).filter(cell -> runs > 0))
        .flatMap(cells -> cells)
        .toList();
  }

  private static String percent(double share, int digits) {
    return Double.isNaN(share) ? "undefined" : Numbers.rounded(100 * share, digits) + "%";
  }
}
