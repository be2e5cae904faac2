package epitwin.present.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import epitwin.base.text.Numbers;
import epitwin.model.Scenario;
import epitwin.simulation.ensemble.Summary;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A CSV file written cell by cell. A number that does not exist is an empty cell. */
public final class CsvFile implements AutoCloseable {
  /** The columns that {@link #summary} fills. */
  static final List<String> SUMMARY_COLUMNS =
      List.of("mean", "sd", "q025", "q25", "q50", "q75", "q975");

  private static final Pattern FORMULA = Pattern.compile("(?s)(?!-[\\d.]+$)\\s*[=+@-].*");
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private final Path path;
  private final CSVPrinter printer;
  private final List<String> cells = new ArrayList<>();

  public CsvFile(OutputFolder folder, String name) {
    path = folder.path().resolve(name);
    try {
      printer =
          new CSVPrinter(
              new BufferedWriter(new OutputStreamWriter(folder.create(name), UTF_8)), FORMAT);
    } catch (IOException e) {
      throw OutputFolder.failure(path, e);
    }
  }

  public CsvFile text(String... texts) {
    return text(List.of(texts));
  }

  /** Text cells. An apostrophe keeps a spreadsheet from taking one for a formula. */
  public CsvFile text(List<String> texts) {
    texts.forEach(text -> cells.add(FORMULA.matcher(text).matches() ? "'" + text : text));
    return this;
  }

  public CsvFile numbers(double... values) {
    for (double value : values) {
      cells.add(Double.isFinite(value) ? Numbers.exact(value) : "");
    }
    return this;
  }

  /** The heading "time", and "date" if the scenario has a calendar. */
  CsvFile timeHeading(Scenario scenario) {
    return scenario.calendar().isPresent() ? text("time", "date") : text("time");
  }

  /** The cells under a {@link #timeHeading}. */
  CsvFile time(Scenario scenario, double time) {
    numbers(time);
    scenario.calendar().ifPresent(calendar -> cells.add(calendar.date(time).toString()));
    return this;
  }

  CsvFile summary(Summary values) {
    return numbers(summaryOf(values));
  }

  static double[] summaryOf(Summary values) {
    return DoubleStream.concat(
            DoubleStream.of(values.mean(), values.sd()),
            DoubleStream.of(0.025, 0.25, 0.5, 0.75, 0.975).map(values::quantile))
        .toArray();
  }

  public void endRow() {
    try {
      printer.printRecord(cells);
      cells.clear();
    } catch (IOException e) {
      throw OutputFolder.failure(path, e);
    }
  }

  @Override
  public void close() {
    try {
      printer.close();
    } catch (IOException e) {
      throw OutputFolder.failure(path, e);
    }
  }
}
