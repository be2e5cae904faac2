package epitwin.input.cases;

import epitwin.base.errors.InputException;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.input.yaml.Scalar;
import epitwin.model.Observation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The steps from a series as it was published to the values that a fit uses, with their notes. */
final class SeriesSteps {
  private static final Set<Observation.Kind> OF_COUNTS =
      Set.of(Observation.Kind.POISSON, Observation.Kind.NEGBIN, Observation.Kind.BINOMIAL);

  private final Scalar name;
  private final DataReader.Context context;
  private final List<String> omissions = new ArrayList<>();
  private String description = "";

  SeriesSteps(Scalar name, DataReader.Context context) {
    this.name = name;
    this.context = context;
  }

  private static List<Reading> observed(List<Reading> readings) {
    return readings.stream().filter(Reading::isObserved).toList();
  }

  void describe(List<Reading> readings, CaseSource source, boolean totals) {
    List<Reading> values = observed(readings);
    if (values.isEmpty()) {
      throw name.error(
          "\""
              + name.text()
              + "\" is empty in all the rows that are read. Check the name and \"where\".");
    }
    boolean lineList = source instanceof FileCases file && file.isLineList();
    List<Reading> withRows =
        lineList ? values.stream().filter(reading -> reading.value() > 0).toList() : values;
    if (withRows.isEmpty()) {
      throw name.error(
          "No case of \"" + name.text() + "\" has a time. Check \"time\" and \"where\".");
    }
    description =
        "The series \""
            + name.text()
            + "\" has "
            + Words.count(lineList ? (long) total(values) : values.size(), "row")
            + " in "
            + source.name()
            + ", "
            + span(withRows)
            + (totals
                ? ", with a running total that ends at "
                    + amount(values.get(values.size() - 1).value())
                : ", with a total of " + amount(total(values)))
            + ".";
    int empty = readings.size() - values.size();
    if (empty > 0) {
      description += " It is empty in " + Words.count(empty, "more row") + ".";
    }
    if (lineList) {
      omissions.add("Times without a case count as 0.");
    }
  }

  /** Each running total's rise since the one before. A row without a total ends no count. */
  static List<Reading> differenced(List<Reading> readings) {
    List<Reading> totals = observed(readings);
    return IntStream.range(0, totals.size())
        .mapToObj(
            k ->
                k == 0
                    ? totals.get(0)
                    : totals
                        .get(k)
                        .with(DataReader.sum(totals.get(k).value(), -totals.get(k - 1).value())))
        .toList();
  }

  /** With an empty row one period before each value whose row before lies further back. */
  static List<Reading> eachCovering(List<Reading> readings, double period) {
    List<Reading> filled = new ArrayList<>();
    double previous = Double.NEGATIVE_INFINITY;
    for (Reading reading : readings) {
      double from = DataReader.sum(reading.time(), -period);
      if (reading.isObserved() && from < previous - 1e-9 * period) {
        throw new InputException(
            reading.place().get(),
            "This row comes only "
                + Numbers.brief(reading.time() - previous)
                + " after the one before, which is less than the \"period\" of "
                + Numbers.brief(period)
                + ". Correct the period, or remove it.");
      }
      if (reading.isObserved() && from > previous + 1e-9 * period) {
        filled.add(reading.unobserved().at(from));
      }
      filled.add(reading);
      previous = reading.time();
    }
    return filled;
  }

  /**
   * The readings from time 0 to the end, without any count of new cases that began before time 0.
   */
  List<Reading> withinScenario(List<Reading> readings, boolean incidence) {
    List<Reading> kept = new ArrayList<>();
    List<Reading> early = new ArrayList<>();
    List<Reading> late = new ArrayList<>();
    double previous = 0;
    for (Reading reading : readings) {
      if (reading.time() < 0 || reading.time() > context.end()) {
        (reading.time() < 0 ? early : late).add(reading);
      } else if (incidence && reading.isObserved() && (reading.time() == 0 || previous < 0)) {
        if (reading.value() != 0) {
          omissions.add(
              "The value "
                  + amount(reading.value())
                  + " of "
                  + context.moment(reading.time())
                  + " is left out, since its count begins before time 0.");
        }
        kept.add(reading.unobserved());
      } else {
        kept.add(reading);
      }
      previous = reading.time();
    }
    leaveOut(observed(early).size(), "before time 0");
    leaveOut(observed(late).size(), "after the end");
    return kept;
  }

  private void leaveOut(int values, String reason) {
    if (values > 0) {
      omissions.add(
          Words.count(values, "value")
              + " "
              + reason
              + (values == 1 ? " is" : " are")
              + " left out.");
    }
  }

  /** A correction says nothing of the cases in its own interval, so that one is not observed. */
  List<Reading> withoutNegatives(List<Reading> readings, boolean totals, boolean skip) {
    List<Reading> negative = readings.stream().filter(reading -> reading.value() < 0).toList();
    if (!skip && !negative.isEmpty()) {
      Reading first = negative.get(0);
      throw new InputException(
          first.place().get(),
          (totals
                  ? "The running total \"" + name.text() + "\" falls by " + amount(-first.value())
                  : "\"" + name.text() + "\" is " + amount(first.value()))
              + " at "
              + context.moment(first.time())
              + ", and a count cannot be negative. Correct the row, or add \"negative: skip\" to"
              + " \"data\" to leave out "
              + (negative.size() == 1
                  ? "this correction."
                  : "all " + negative.size() + " such corrections."));
    }
    leaveOut(negative.size(), "below 0");
    return readings.stream()
        .map(reading -> reading.value() < 0 ? reading.unobserved() : reading)
        .toList();
  }

  void requireWhole(List<Reading> readings, Observation.Kind kind) {
    for (Reading reading : OF_COUNTS.contains(kind) ? observed(readings) : List.<Reading>of()) {
      if (reading.value() != Math.rint(reading.value())) {
        throw new InputException(
            reading.place().get(),
            "\""
                + name.text()
                + "\" is "
                + amount(reading.value())
                + " at "
                + context.moment(reading.time())
                + ", and "
                + Words.label(kind)
                + " needs whole counts. Use the counts themselves, or observe averages and rates"
                + " with normal(mean, sd).");
      }
    }
  }

  /** Tells what was read and what of it is used. */
  void conclude(List<Reading> readings, boolean totals) {
    List<Reading> used = observed(readings);
    String story =
        Stream.concat(Stream.of(description), omissions.stream()).collect(Collectors.joining(" "));
    if (used.isEmpty()) {
      throw name.error(
          "No value is left between time 0 and the end. "
              + story
              + " Change \"time\" so that it covers the data.");
    }
    context
        .notes()
        .accept(
            omissions.isEmpty() && !totals
                ? story
                : story
                    + " A fit uses "
                    + Words.count(used.size(), totals ? "difference" : "value")
                    + ", "
                    + span(used)
                    + ", with a total of "
                    + amount(total(used))
                    + ".");
  }

  private String span(List<Reading> readings) {
    return "from "
        + context.moment(readings.get(0).time())
        + " to "
        + context.moment(readings.get(readings.size() - 1).time());
  }

  private static double total(List<Reading> readings) {
    return readings.stream().mapToDouble(Reading::value).sum();
  }

  private static String amount(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Numbers.grouped((long) value)
        : Numbers.rounded(value, 10);
  }
}
