package epitwin.input.tables;

/** How to read a date such as 01/02/2020. */
enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST
}
