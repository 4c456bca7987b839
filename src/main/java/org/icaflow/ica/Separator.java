package org.icaflow.ica;

import static java.util.Objects.requireNonNull;

import org.icaflow.base.Checkpoints;
import org.icaflow.ica.IcaSettings.Approach;
import org.icaflow.numeric.Matrix;

/** An ICA algorithm. */
sealed interface Separator permits SymmetricFastIca, DeflationFastIca, Efica, Infomax, Jade, Picard {
    /** Finds the components, starting from an orthogonal matrix. JADE, which reads the samples once, saves no state. */
    Separation separate(Samples white, Matrix start, Checkpoints<Interim> checkpoints);

    static Separator of(IcaSettings settings) {
        Stop stop = new Stop(settings.mostIterations(), settings.finalTolerance());
        return switch (settings.algorithm()) {
            case EFICA -> new Efica(score(settings), stop);
            case FASTICA ->
                settings.approach() == Approach.SYMMETRIC
                        ? new SymmetricFastIca(score(settings), stop)
                        : new DeflationFastIca(score(settings), stop);
            case INFOMAX -> new Infomax(stop);
            case JADE -> new Jade(stop);
            case PICARD -> new Picard(stop);
        };
    }

    private static Score score(IcaSettings settings) {
        return Score.of(requireNonNull(settings.resolved().nonlinearity()));
    }

    /** When to stop iterating. */
    record Stop(int iterations, double tolerance) {
        /** A tolerance of 0 is never met, not even by rounding. */
        boolean isMetBy(double change) {
            return tolerance > 0 && change <= tolerance;
        }
    }
}
