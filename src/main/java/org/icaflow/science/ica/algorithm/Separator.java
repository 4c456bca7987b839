package org.icaflow.science.ica.algorithm;

import static java.util.Objects.requireNonNull;

import org.icaflow.base.Checkpoints;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.IcaSettings.Approach;
import org.icaflow.science.ica.Interim;
import org.icaflow.science.ica.SampleBlocks;
import org.icaflow.science.ica.Score;
import org.icaflow.science.ica.Separation;
import org.icaflow.science.numeric.Matrix;

/** An ICA algorithm. */
public sealed interface Separator permits SymmetricFastIca, DeflationFastIca, Efica, Infomax, Jade, Picard, Sobi {
    /** Finds the components, starting from an orthogonal matrix. JADE, SOBI and AMUSE have no use for it. */
    Separation separate(SampleBlocks white, Matrix start, Checkpoints<Interim> checkpoints);

    /** @param runs the lengths of the unbroken runs of samples */
    static Separator of(IcaSettings settings, int[] runs) {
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
            case SOBI -> new Sobi(settings.lags(), runs, stop);
            case AMUSE -> new Sobi(1, runs, stop);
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
