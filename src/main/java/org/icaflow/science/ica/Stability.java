package org.icaflow.science.ica;

import java.util.Arrays;
import java.util.Objects;
import org.icaflow.base.Checkpoints;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;

/**
 * How often other random starts find each component of a fit again (Ruckay, Stastny and Sovka, 2007).
 *
 * @param found for each component, how many of the restarts gave one that correlates with it by 0.9 or more
 */
@StoredAs("ComponentStability")
public record Stability(int restarts, int[] found) {
    /** The correlation distance of 0.1 at which Ruckay et al. cut their clusters. */
    public static final double SAME = 0.9;

    private static final int STARTS_IN_A_ROUND = 4;

    public static Stability of(
            Decomposition fit,
            MixedSignals signals,
            IcaSettings settings,
            int restarts,
            Seed seed,
            Checkpoints<Stability> checkpoints) {
        WhiteData white = new PrincipalAxes(signals).whiten(fit.order(), settings.decorrelation());
        Stability soFar = Objects.requireNonNullElse(checkpoints.last(), new Stability(0, new int[fit.order()]));
        while (soFar.restarts < restarts) {
            int done = soFar.restarts;
            for (Matrix patterns : Parallel.map(
                    Math.min(STARTS_IN_A_ROUND, restarts - done),
                    i -> white.patternsOf(
                            white.separate(settings, seed.then(done + i)).weights()))) {
                soFar = soFar.with(fit.unmixing().times(patterns.transpose()));
            }
            Stability now = soFar;
            checkpoints.reached(() -> now, () -> now.restarts + " of " + restarts + " restarts");
        }
        return soFar;
    }

    private Stability with(Matrix correlations) {
        int[] more = new int[found.length];
        Arrays.setAll(more, k -> found[k] + (correlations.rowsAt(k).largestMagnitude() >= SAME ? 1 : 0));
        return new Stability(restarts + 1, more);
    }

    public double share(int component) {
        return found[component] / (double) restarts;
    }
}
