package org.icaflow.science.ica;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.icaflow.base.Checkpoints;
import org.icaflow.base.StoredAs;
import org.icaflow.science.ica.algorithm.Separator;
import org.icaflow.science.numeric.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * All that an algorithm needs to go on with the same bits.
 *
 * @param soFar with deflation, only the components that are found
 * @param rate Infomax's step length
 * @param memory further matrices, such as Picard's past moves, each followed by its change of gradient
 * @param place null in an algorithm's main iteration
 */
@StoredAs("Interim")
public record Interim(
        Separation soFar,
        double rate,
        List<Matrix> memory,
        @Nullable Place place) {
    public enum Phase {
        AFTER_TURN,
        TUNING,
        COLLECTING
    }

    /** @param done the iterations before the turn, or the steps of tuning or collecting */
    @StoredAs("InterimPlace")
    public record Place(Phase phase, int done) {}

    public Interim(Matrix weights, int iterations, double rate, List<Matrix> memory) {
        this(new Separation(weights, iterations, false), rate, memory, null);
    }

    public static Interim lastOr(Checkpoints<Interim> checkpoints, Matrix start, double rate) {
        return Objects.requireNonNullElse(checkpoints.last(), new Interim(start, 0, rate, List.of()));
    }

    public static Supplier<String> progress(int iteration, Separator.Stop stop) {
        return () -> "iteration " + iteration + " of at most " + stop.iterations();
    }

    public Interim at(Phase phase, int done) {
        return new Interim(soFar, rate, memory, new Place(phase, done));
    }

    public boolean isIn(Phase phase) {
        return place != null && place.phase == phase;
    }

    public int done() {
        return place == null ? 0 : place.done;
    }
}
