package epitwin.input.strata;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.text.Numbers;
import epitwin.base.text.Words;
import epitwin.input.tables.Table;
import epitwin.model.Dimension;
import epitwin.model.ParameterArray;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads an array from a table, which is long (one value a row) or wide (one label a column). */
final class FileArray {
  /** The values, and the words that say how they were found. */
  @SuppressWarnings("ArrayRecordComponent") // A matrix may hold millions of values.
  record Reading(double[] values, String account) {}

  private final ParameterArray array;
  private final List<Dimension> by;
  private final Table table;
  private final Columns columns;
  private final Location place;
  private final Consumer<String> warnings;
  private final Set<String> matches = new LinkedHashSet<>();

  /** Faults of the table as a whole are reported at {@code place}. */
  FileArray(ParameterArray array, Table table, Location place, Consumer<String> warnings) {
    this.array = array;
    this.by = array.by();
    this.table = table;
    this.columns = new Columns(table);
    this.place = place;
    this.warnings = warnings;
  }

  Reading read(Optional<Integer> picked) {
    List<Integer> candidates =
        columns.all().stream().filter(k -> !picked.equals(Optional.of(k))).toList();
    if (array.isMatrix() && !columns.fromAndTo().isEmpty()) {
      return readLong(columns.fromAndTo(), picked);
    }
    List<Integer> keys = columns.keys(by, candidates);
    if (picked.isPresent()) {
      return readLong(keys, picked);
    }
    WideShape wide = WideShape.of(by, columns);
    return isWide(wide, keys) ? readWide(wide) : readLong(keys, picked);
  }

  private boolean isWide(WideShape wide, List<Integer> keys) {
    if (by.size() == 1) {
      return table.rows() == 1 && by.get(0).size() > 1 && wide.values().size() > 1;
    }
    if (keys.size() < by.size() || wide.named()) {
      return true;
    }
    if (keys.stream().noneMatch(columns::holdsNumbers)) {
      return false;
    }
    // Small whole numbers could be names or values, so the size of the table decides.
    boolean fits =
        wide.values().size() == by.get(wide.across()).size()
            && (long) table.rows() * wide.values().size() == Cells.count(by);
    return fits || columns.all().size() > by.size() + 2;
  }

  private Reading readLong(List<Integer> keys, Optional<Integer> picked) {
    int column = picked.orElseGet(() -> columns.valueColumn(keys, array.name(), place));
    double[] numbers = columns.numbers(column);
    List<Match> rows =
        array.isMatrix() && keys.size() == 2 ? matchPairs(keys) : matchRows(by, keys);
    checkRepeats(rows, keys);
    double[] values = new double[Cells.count(by)];
    BitSet given = new BitSet();
    List<Integer> axes = IntStream.range(0, by.size()).boxed().toList();
    int[] cells = cells(axes, rows);
    for (int row = 0; row < numbers.length; row++) {
      values[cells[row]] += numbers[row];
      given.set(cells[row]);
    }
    String account =
        Words.count(table.rows(), "row")
            + " of the column \""
            + table.label(column)
            + "\" in "
            + table.source();
    if (array.isMatrix()) {
      warnOfAbsentLabels(rows);
      account +=
          ", from \""
              + table.label(keys.get(0))
              + "\" to \""
              + table.label(keys.get(1))
              + "\", with 0 for the "
              + Words.count(values.length - given.cardinality(), "pair")
              + " not listed";
    } else {
      checkComplete(given);
    }
    return reading(values, account);
  }

  /** Both ends are matched together, so that a name means the same at either. */
  private List<Match> matchPairs(List<Integer> keys) {
    Match both =
        match(by.get(0), columns.names(keys.get(0)).followedBy(columns.names(keys.get(1))));
    // Pairs give names no order, so they could not be lined up with those of another file.
    if (by.get(0).counted() && both.way() == Match.Way.ORDER) {
      throw new InputException(
          place,
          table.source()
              + " names its pairs, as in \""
              + table.text(0, keys.get(0))
              + "\", but "
              + by.get(0).name()
              + " is only a count. List its labels under \"strata\", or take them from a file with"
              + " {file: regions.csv, column: name}.");
    }
    return List.of(
        new Match(both.labels().subList(0, table.rows()), both.way()),
        new Match(both.labels().subList(table.rows(), 2 * table.rows()), both.way()));
  }

  private List<Match> matchRows(List<Dimension> down, List<Integer> keys) {
    if (keys.size() == down.size()) {
      return IntStream.range(0, keys.size())
          .mapToObj(k -> match(down.get(k), columns.names(keys.get(k))))
          .toList();
    }
    if (down.size() > 1) {
      throw new InputException(
          place,
          table.source()
              + " needs a column of labels for each of "
              + Words.list(down.stream().map(Dimension::name).toList(), "and")
              + ". Add those that are missing"
              + (by.size() == 2
                  ? ", or leave out \"column\" if it has one column for each label."
                  : "."));
    }
    return List.of(inOrder(down.get(0), table.rows(), "row"));
  }

  private Match match(Dimension dimension, Names names) {
    Match match = new Labels(dimension).match(names, !array.isMatrix(), warnings);
    matches.add("to " + dimension.name() + " " + match.way().words);
    return match;
  }

  private Match inOrder(Dimension dimension, int found, String what) {
    if (found != dimension.size()) {
      throw new InputException(
          place,
          table.source()
              + " has "
              + Words.count(found, what)
              + " of values, but "
              + dimension.name()
              + " has "
              + Words.count(dimension.size(), "label")
              + ". Give one "
              + what
              + " for each label, or change the labels to fit the file."
              + (array.isMatrix()
                  ? " A matrix is not pooled, since its rows would need weights."
                  : "")
              + (what.equals("row") && found == dimension.size() + 1 && !table.hasHeader()
                  ? " If the first row holds names, add \"header: true\"."
                  : ""));
    }
    matches.add("to " + dimension.name() + " " + Match.Way.ORDER.words);
    return Match.inOrder(found);
  }

  private Reading readWide(WideShape wide) {
    Dimension across = by.get(wide.across());
    List<Integer> axes =
        IntStream.range(0, by.size()).filter(axis -> axis != wide.across()).boxed().toList();
    List<Dimension> down = axes.stream().map(by::get).toList();
    List<Integer> keys = columns.keys(down, wide.names());
    Names header = new Names(wide.values().stream().map(table.columns()::get).toList(), k -> place);
    checkHeader(header);
    boolean unnamed =
        !table.hasHeader()
            || (header.isIndex() && header.texts().size() == across.size() && !wide.named());
    Match top = unnamed ? inOrder(across, wide.values().size(), "column") : match(across, header);
    List<Match> rows = matchRows(down, keys);
    checkRepeats(rows, keys);
    // The side of a square that has no names runs in the order of the side that has.
    if (array.isMatrix() && top.labels().size() == table.rows()) {
      if (unnamed) {
        top = rows.get(0);
      } else if (keys.isEmpty() || (rows.get(0).way() == Match.Way.ORDER && !across.counted())) {
        rows = List.of(top);
      } else if (across.counted()
          && Set.copyOf(header.texts()).equals(Set.copyOf(columns.names(keys.get(0)).texts()))) {
        Match side = rows.get(0);
        List<String> rowNames = columns.names(keys.get(0)).texts();
        top =
            new Match(
                header.texts().stream()
                    .map(name -> side.labels().get(rowNames.indexOf(name)))
                    .toList(),
                side.way());
      }
    }
    return reading(
        fill(wide, top, cells(axes, rows)),
        Words.count(table.rows(), "row")
            + " and "
            + Words.count(wide.values().size(), "column")
            + " of "
            + table.source());
  }

  private double[] fill(WideShape wide, Match top, int[] cells) {
    double[] values = new double[Cells.count(by)];
    BitSet given = new BitSet();
    int stride = Cells.stride(by, wide.across());
    for (int k = 0; k < wide.values().size(); k++) {
      double[] numbers = columns.numbers(wide.values().get(k));
      for (int row = 0; row < numbers.length; row++) {
        int cell = cells[row] + stride * top.labels().get(k);
        if (given.get(cell) && !isPooled()) {
          throw repeated(table.location(row, wide.values().get(k)), Cells.labels(by, cell));
        }
        values[cell] += numbers[row];
        given.set(cell);
      }
    }
    checkComplete(given);
    return values;
  }

  private boolean isPooled() {
    return matches.stream().anyMatch(words -> words.endsWith(Match.Way.POOLED.words));
  }

  /** Where each row's values begin in the array. */
  private int[] cells(List<Integer> axes, List<Match> rows) {
    int[] cells = new int[table.rows()];
    for (int k = 0; k < axes.size(); k++) {
      int stride = Cells.stride(by, axes.get(k));
      for (int row = 0; row < cells.length; row++) {
        cells[row] += stride * rows.get(k).labels().get(row);
      }
    }
    return cells;
  }

  private void checkHeader(Names header) {
    Set<String> seen = new HashSet<>();
    for (String name : header.texts()) {
      if (!seen.add(name)) {
        throw header.error(
            name, table.source() + " has two columns \"" + name + "\". Keep one of the two.");
      }
    }
  }

  /** Pooled ages share a label, so there it is the age that must not repeat. */
  private void checkRepeats(List<Match> rows, List<Integer> keys) {
    if (keys.isEmpty()) {
      return;
    }
    Map<List<String>, Integer> seen = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      List<String> identity = new ArrayList<>();
      for (int k = 0; k < keys.size(); k++) {
        identity.add(
            rows.get(k).way() == Match.Way.POOLED
                ? table.text(row, keys.get(k))
                : rows.get(k).labels().get(row).toString());
      }
      Integer earlier = seen.putIfAbsent(identity, row);
      if (earlier != null) {
        throw repeated(
            table.location(row, keys.get(0)),
            Words.list(
                    keys.stream().map(key -> "\"" + table.text(earlier, key) + "\"").toList(),
                    "with")
                + " on line "
                + table.location(earlier, 0).line());
      }
    }
    checkPoolsAlike(rows, keys);
  }

  /** An age that one region lacks would otherwise vanish in the sum of its group. */
  private void checkPoolsAlike(List<Match> rows, List<Integer> keys) {
    long combinations =
        keys.stream()
            .mapToLong(key -> columns.names(key).distinct().size())
            .reduce(1, (a, b) -> a * b);
    if (rows.stream().anyMatch(match -> match.way() == Match.Way.POOLED)
        && combinations != table.rows()) {
      throw new InputException(
          place,
          table.source()
              + " has "
              + Words.count(table.rows(), "row")
              + ", but its names make "
              + Words.count(combinations, "combination")
              + ". Give a row for each, with 0 where there is no one.");
    }
  }

  private static InputException repeated(Location place, String what) {
    return new InputException(
        place,
        "There is already a value for "
            + what
            + ". Keep one of the two, or pick the rows you mean with \"where\".");
  }

  private void checkComplete(BitSet given) {
    int missing = given.nextClearBit(0);
    if (missing < Cells.count(by)) {
      throw new InputException(
          place,
          table.source()
              + " has no value for "
              + Cells.labels(by, missing)
              + ". It gives "
              + Numbers.grouped(given.cardinality())
              + " of the "
              + Numbers.grouped(Cells.count(by))
              + " that "
              + array.name()
              + " needs. Add the rest, or remove their labels from \"strata\".");
    }
  }

  private void warnOfAbsentLabels(List<Match> rows) {
    Set<Integer> present = new HashSet<>();
    rows.forEach(match -> present.addAll(match.labels()));
    List<String> absent =
        IntStream.range(0, by.get(0).size())
            .filter(k -> !present.contains(k))
            .mapToObj(by.get(0).labels()::get)
            .toList();
    if (!absent.isEmpty()) {
      warnings.accept(
          place
              + ": no row of "
              + table.source()
              + " names "
              + Cells.some(absent)
              + ", so "
              + array.name()
              + " is 0 to and from there. If that is meant, list a pair with the value 0.");
    }
  }

  private Reading reading(double[] values, String account) {
    if (!DoubleStream.of(values).allMatch(Double::isFinite)) {
      throw new InputException(
          place,
          "The values of "
              + table.source()
              + " add up to more than can be computed with. Check their exponents.");
    }
    return new Reading(values, account + ", matched " + Words.list(matches, "and"));
  }
}
