package epitwin.model;

import java.util.List;
import java.util.Map;

/**
 * What a scenario is fitted to, and how.
 *
 * @param observations one for each of the data's series
 * @param priors by the parameter to estimate, in the order written; empty if there is only a
 *     likelihood
 */
public record Inference(CaseData data, List<Observation> observations, Map<String, Prior> priors) {}
