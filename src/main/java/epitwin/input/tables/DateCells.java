package epitwin.input.tables;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import epitwin.base.text.Words;
import epitwin.model.Calendar;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Cells that hold dates in one order of day and month: a column, or the names of a header.
 *
 * @param text a cell's text by its index
 * @param place a cell's place by its index
 */
record DateCells(IntFunction<String> text, IntFunction<Location> place) {
  static final String NEEDS_START =
      " is a date, but the scenario does not say on which date its time begins. Add time.start, as"
          + " in \"time: {start: 2020-03-01, end: 100}\".";

  /** Days from the calendar's start for the {@code wanted} cells, in the order that all show. */
  double[] times(
      IntStream wanted, IntStream all, Optional<DateOrder> stated, Optional<Calendar> calendar) {
    Optional<DateOrder> order = stated.or(() -> provenOrder(all));
    return wanted.mapToDouble(index -> time(index, order, calendar)).toArray();
  }

  private Optional<DateOrder> provenOrder(IntStream all) {
    Optional<DateOrder> order = Optional.empty();
    int witness = 0;
    String previous = "";
    for (int index : all.toArray()) {
      String cell = text.apply(index);
      Optional<DateOrder> shown =
          cell.equals(previous)
              ? Optional.empty()
              : WrittenDate.parse(cell).flatMap(WrittenDate::provenOrder);
      previous = cell;
      if (order.isEmpty()) {
        order = shown;
        witness = index;
      } else if (shown.isPresent() && !shown.equals(order)) {
        throw error(
            index,
            " has its day and month the other way round from \""
                + text.apply(witness)
                + "\" on line "
                + place.apply(witness).line()
                + ". Write all the dates in one way, best as 2020-03-23.");
      }
    }
    return order;
  }

  private double time(int index, Optional<DateOrder> order, Optional<Calendar> calendar) {
    if (CellKind.isMissing(text.apply(index))) {
      return Double.NaN;
    }
    WrittenDate date =
        WrittenDate.parse(text.apply(index))
            .orElseThrow(
                () ->
                    error(
                        index,
                        " is not a date. Write the times either all as dates, such as 2020-03-23,"
                            + " or all as numbers."));
    Calendar days = calendar.orElseThrow(() -> error(index, NEEDS_START));
    if (order.isEmpty() && date.dependsOnOrder()) {
      throw error(
          index,
          " could have the day or the month first, and no other date here tells which. Add \"dates:"
              + " day-first\" or \"dates: month-first\".");
    }
    DateOrder used = order.orElse(DateOrder.DAY_FIRST);
    return days.time(
        date.moment(used, days.start().getYear())
            .orElseThrow(
                () ->
                    error(
                        index,
                        date.provenOrder()
                            .filter(shown -> shown != used)
                            .map(
                                shown ->
                                    " is not a "
                                        + Words.label(used)
                                        + " date. Correct it, or write \"dates: "
                                        + Words.label(shown)
                                        + "\".")
                            .orElse(" is not in the calendar. Correct it."))));
  }

  private InputException error(int index, String complaint) {
    return new InputException(place.apply(index), "\"" + text.apply(index) + "\"" + complaint);
  }
}
