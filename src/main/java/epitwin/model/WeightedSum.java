package epitwin.model;

import epitwin.base.expression.Term;
import java.util.List;

/**
 * A term that {@code mix} or {@code sum} has made, with its parts. The rows of one matrix share
 * their operands, which lets a simulation compute each once.
 */
public record WeightedSum(Term sum, List<Term> weights, List<Term> operands) {}
