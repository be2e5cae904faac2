package epitwin.model;

/**
 * Where a run stands, as much as the equations need to go on from there.
 *
 * @param parameters the model with the values in force
 * @param variables the compartments and then each flow's total, in the model's units
 */
public record Moment(double time, Model parameters, State variables, TriggerMemory triggers) {}
