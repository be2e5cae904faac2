package epitwin.input.strata;

import epitwin.model.ParameterArray;

/** An array of parameters with its values, in the order of {@link ParameterArray#entries}. */
@SuppressWarnings("ArrayRecordComponent") // A matrix may hold millions of values.
public record ArrayValues(ParameterArray array, double[] values) {}
