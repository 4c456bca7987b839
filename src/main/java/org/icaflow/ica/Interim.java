package org.icaflow.ica;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.icaflow.base.Checkpoints;
import org.icaflow.numeric.Matrix;

/**
 * All that an algorithm needs to go on with the same bits.
 *
 * @param soFar with deflation, only the components that are found
 * @param rate Infomax's step length
 * @param memory Picard's past moves, each followed by its change of gradient
 */
public record Interim(Separation soFar, double rate, List<Matrix> memory) {
    Interim(Matrix weights, int iterations, double rate, List<Matrix> memory) {
        this(new Separation(weights, iterations, false), rate, memory);
    }

    static Interim lastOr(Checkpoints<Interim> checkpoints, Matrix start, double rate) {
        return Objects.requireNonNullElse(checkpoints.last(), new Interim(start, 0, rate, List.of()));
    }

    static Supplier<String> progress(int iteration, Separator.Stop stop) {
        return () -> "iteration " + iteration + " of at most " + stop.iterations();
    }
}
