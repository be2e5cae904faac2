package epitwin.study.run;

import epitwin.input.checks.StrataCheck;
import epitwin.model.Model;
import epitwin.model.ParameterArray;
import java.util.List;

/**
 * How one of a model's matrices is to be read.
 *
 * @param ofMoves whether it holds rates of moving, and not contacts
 * @param meaning what one entry says, in a sentence
 */
public record MatrixReading(ParameterArray matrix, boolean ofMoves, String meaning) {
  /** Of each matrix that has more than one entry. */
  public static List<MatrixReading> of(Model model) {
    return model.arrays().values().stream()
        .filter(array -> array.isMatrix() && array.by().get(0).size() > 1)
        .map(
            matrix ->
                new MatrixReading(
                    matrix,
                    StrataCheck.isOfMoves(model, matrix),
                    StrataCheck.meaning(model, matrix)))
        .toList();
  }
}
