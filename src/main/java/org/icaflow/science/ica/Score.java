package org.icaflow.science.ica;

import java.util.Arrays;
import org.icaflow.science.ica.IcaSettings.Nonlinearity;

/** A nonlinearity g, with g(0) = 0, and its derivative. */
public record Score(Family family, int parameter) {
    public static final Score TANH = new Score(Family.TANH, 0);

    public enum Family {
        TANH,
        GAUSS,
        SKEW,
        RATI,
        /** For heavy tails: u / (1 + parameter |u|)^2. */
        PEAKED,
        /** The score of a generalised Gaussian: u |u|^(parameter - 2). */
        POWER
    }

    public static Score of(Nonlinearity nonlinearity) {
        return switch (nonlinearity) {
            case TANH -> TANH;
            case GAUSS -> new Score(Family.GAUSS, 0);
            case POW3 -> new Score(Family.POWER, 4);
            case SKEW -> new Score(Family.SKEW, 0);
            case RATI -> new Score(Family.RATI, 0);
        };
    }

    /** Replaces each u of a block by g(u), and adds g'(u) to the lanes. */
    public void apply(double[] u, double[] slopes) {
        apply(Warm.KERNELS, u, slopes);
    }

    /** Apart, so that a fit which needs no nonlinearity of the kernels does not wait for them. */
    private static final class Warm {
        static final Kernels KERNELS = Kernels.fastest();

        static {
            WarmUp.ofNonlinearities(KERNELS);
        }
    }

    public void apply(Kernels kernels, double[] u, double[] slopes) {
        switch (family) {
            case TANH -> kernels.tanh(u, slopes);
            case GAUSS -> kernels.gauss(u, slopes);
            case SKEW -> kernels.skew(u, slopes);
            case RATI -> kernels.rati(u, slopes);
            case PEAKED -> kernels.peaked(u, parameter, slopes);
            case POWER -> kernels.power(u, parameter, slopes);
        }
    }

    /** What each zero that fills the last block adds to the slopes. */
    public double slopeAtZero() {
        return family == Family.SKEW || family == Family.POWER ? 0 : 1;
    }

    public Score[] repeated(int rows) {
        Score[] scores = new Score[rows];
        Arrays.fill(scores, this);
        return scores;
    }
}
