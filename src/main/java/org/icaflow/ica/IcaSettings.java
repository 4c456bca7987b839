package org.icaflow.ica;

import static java.util.Objects.requireNonNullElse;
import static org.icaflow.base.BadInputException.require;

import org.icaflow.base.Doc;
import org.icaflow.base.Words;
import org.jspecify.annotations.Nullable;

/** The sections {@code ica} and {@code components}. A null stands for the algorithm's own default. */
public record IcaSettings(
        @Doc("The ICA algorithm.") Algorithm algorithm,

        @Doc("Whether FastICA finds all components at once, or one after the other.")
        Approach approach,

        @Doc("The nonlinearity of FastICA (default tanh) or of EFICA's first stage (default rati).") @Nullable
        Nonlinearity nonlinearity,

        @Doc("Whitening leaves the data on their principal axes; sphering turns them back to the channels.")
        Decorrelation decorrelation,

        @Doc("How many components: a number, rank, or an estimator such as column-wise.")
        Order order,

        @Doc("The most iterations. Default: 100 for EFICA, 200 for FastICA and JADE, 500 for Picard, 1000 for Infomax.")
        @Nullable
        Integer iterations,

        @Doc("The change at which a fit has converged; 0 runs all iterations. Default: 1e-6 for JADE and Picard,"
                + " else 1e-4.")
        @Nullable
        Double tolerance,

        @Doc("One fit for all the data, for each subject, or for each recording.")
        Fit fit,

        @Doc("How feature components are given to electrodes: one electrode after the other, or the best assignment.")
        Link link) {

    public static final IcaSettings DEFAULT = new IcaSettings(
            Algorithm.EFICA,
            Approach.SYMMETRIC,
            null,
            Decorrelation.WHITENING,
            Order.DEFAULT,
            null,
            null,
            Fit.POOLED,
            Link.GREEDY);
    public static final IcaSettings FOR_SIGNALS = DEFAULT.with(Fit.RECORDING);

    public enum Algorithm {
        EFICA("EFICA", 100, 1e-4),
        FASTICA("FastICA", 200, 1e-4),
        INFOMAX("extended Infomax", 1000, 1e-4),
        JADE("JADE", 200, 1e-6),
        PICARD("Picard", 500, 1e-6);

        private final String title;
        private final int iterations;
        private final double tolerance;

        Algorithm(String title, int iterations, double tolerance) {
            this.title = title;
            this.iterations = iterations;
            this.tolerance = tolerance;
        }

        /** As the literature spells it. */
        public String title() {
            return title;
        }
    }

    public enum Approach {
        SYMMETRIC,
        DEFLATION
    }

    public enum Nonlinearity {
        TANH,
        GAUSS,
        POW3,
        SKEW,
        RATI
    }

    public enum Decorrelation {
        WHITENING,
        SPHERING
    }

    public enum Fit {
        POOLED,
        SUBJECT,
        RECORDING
    }

    public enum Link {
        GREEDY,
        OPTIMAL
    }

    public IcaSettings {
        require(iterations == null || iterations >= 1, "iterations must be at least 1");
        require(tolerance == null || (tolerance >= 0 && tolerance < 1), "tolerance must be at least 0 and below 1");
        require(
                approach == Approach.SYMMETRIC || algorithm == Algorithm.FASTICA,
                "approach deflation exists for fastica only. Set algorithm: fastica, or remove approach");
        require(
                nonlinearity == null || choosesNonlinearity(algorithm) || nonlinearity == ownNonlinearity(algorithm),
                "nonlinearity can be chosen for efica and fastica, not for " + Words.of(algorithm) + ". Remove it");
        require(
                order.estimator() != OrderMethod.CLUSTERING || algorithm != Algorithm.JADE,
                "order clustering compares random starts, and JADE has none. Choose another algorithm or estimator");
    }

    /** With the algorithm's own defaults filled in, so that spelling one out changes nothing. */
    public IcaSettings resolved() {
        Nonlinearity used = nonlinearity == null ? ownNonlinearity(algorithm) : nonlinearity;
        return new IcaSettings(
                algorithm, approach, used, decorrelation, order, mostIterations(), finalTolerance(), fit, link);
    }

    public IcaSettings with(Order other) {
        return new IcaSettings(
                algorithm, approach, nonlinearity, decorrelation, other, iterations, tolerance, fit, link);
    }

    public IcaSettings with(Fit other) {
        return new IcaSettings(
                algorithm, approach, nonlinearity, decorrelation, order, iterations, tolerance, other, link);
    }

    public IcaSettings with(Decorrelation other) {
        return new IcaSettings(algorithm, approach, nonlinearity, other, order, iterations, tolerance, fit, link);
    }

    /** Another algorithm comes with its own defaults. */
    public IcaSettings with(Algorithm other) {
        return other == algorithm
                ? this
                : new IcaSettings(other, Approach.SYMMETRIC, null, decorrelation, order, null, null, fit, link);
    }

    int mostIterations() {
        return requireNonNullElse(iterations, algorithm.iterations);
    }

    double finalTolerance() {
        return requireNonNullElse(tolerance, algorithm.tolerance);
    }

    private static boolean choosesNonlinearity(Algorithm algorithm) {
        return algorithm == Algorithm.EFICA || algorithm == Algorithm.FASTICA;
    }

    private static @Nullable Nonlinearity ownNonlinearity(Algorithm algorithm) {
        return switch (algorithm) {
            case EFICA -> Nonlinearity.RATI;
            case FASTICA, INFOMAX, PICARD -> Nonlinearity.TANH;
            case JADE -> null;
        };
    }
}
