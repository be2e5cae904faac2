package epitwin.input.strata;

import epitwin.input.tables.Table;
import epitwin.model.Dimension;
import java.util.List;

/**
 * A table seen as wide: columns of names on the left, then a column for each label of a dimension.
 *
 * @param across which of the array's dimensions heads the columns
 * @param named whether the headings are that dimension's labels
 */
record WideShape(int across, boolean named, List<Integer> names, List<Integer> values) {
  static WideShape of(List<Dimension> by, Columns columns) {
    Table table = columns.table();
    List<Integer> all = columns.all();
    int lead = 0;
    while (lead < all.size() - 1 && !columns.holdsNumbers(lead)) {
      lead++;
    }
    List<String> headings = table.columns().subList(lead, all.size());
    int across = by.size() - 1;
    double best = 0.4;
    boolean named = false;
    for (int axis = by.size() - 1; axis >= 0 && table.hasHeader(); axis--) {
      double fit = by.get(axis).counted() ? 0 : new Labels(by.get(axis)).fit(headings);
      if (fit > best) {
        best = fit;
        across = axis;
        named = true;
      }
    }
    Dimension top = by.get(across);
    if (named) {
      // Names of rows may be numbers, under a heading that is no label.
      Labels labels = new Labels(top);
      while (lead < all.size() - 1
          && labels.fit(List.of(table.label(lead))) == 0
          && lead < by.size() - 1) {
        lead++;
      }
    } else if (by.size() == 2
        && headings.size() == top.size() + 1
        && namesRows(columns.names(lead), by.get(0))) {
      lead++;
    }
    return new WideShape(across, named, all.subList(0, lead), all.subList(lead, all.size()));
  }

  private static boolean namesRows(Names names, Dimension down) {
    return names.isIndex()
        || (names.distinct().size() == down.size() && new Labels(down).fit(names.texts()) >= 0.75);
  }
}
