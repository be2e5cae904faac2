package epitwin.study.fit;

import epitwin.model.Model;
import epitwin.model.State;

/**
 * One history at one row.
 *
 * @param variables the compartments and then the flows' totals, in individuals
 */
record Sighting(Model parameters, State variables) {}
