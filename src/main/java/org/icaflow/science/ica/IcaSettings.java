package org.icaflow.science.ica;

import static java.util.Objects.requireNonNullElse;
import static org.icaflow.base.BadInputException.require;

import java.util.function.Consumer;
import org.icaflow.base.Doc;
import org.icaflow.base.ScopeValue;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.jspecify.annotations.Nullable;

/** The sections {@code ica} and {@code components}. A key may be unset only where its default depends on another, or on the data. */
@StoredAs("IcaSettings")
public record IcaSettings(
        @Doc(
                "The ICA algorithm. sobi and amuse tell sources apart by their spectra, and so also separate Gaussian ones.")
        Algorithm algorithm,

        @Doc(
                "Whether FastICA finds all components at once (symmetric), or one after the other (deflation). Try deflation if symmetric does not converge.")
        Approach approach,

        @Doc(
                "The nonlinearity of FastICA (default tanh) or of EFICA's first stage (default rati). gauss is the most robust to outliers.")
        @Nullable
        Nonlinearity nonlinearity,

        @Doc(
                "Whitening leaves the data on their principal axes; sphering turns them back to the channels. The choice matters only with start: identity.")
        Decorrelation decorrelation,

        @Doc(
                "How many components: a number such as 15, rank for as many as the data allow, or an estimator such as column-wise. Lower it when a fit warns of too few samples.")
        Order order,

        @Doc(
                "The most iterations. Raise it, to 1000 say, when a fit warns that it did not converge. Default: 100 for EFICA, 200 for FastICA, JADE and AMUSE, 500 for Picard and SOBI, 1000 for Infomax.")
        @Nullable
        Integer iterations,

        @Doc("The change at which a fit has converged; 0 runs all iterations. Default: 1e-6 for JADE, AMUSE and"
                + " Picard, 1e-5 for SOBI, else 1e-4.")
        @Nullable
        Double tolerance,

        @Doc(
                "One fit for all the data (pooled), for each subject, or for each recording. Use subject for several recordings that were made without moving the cap.")
        Fit fit,

        @Doc("How feature components are given to electrodes: one electrode after the other, or the best assignment.")
        Link link,

        @Doc(
                "For sobi: how many lags, in samples. Default: 100, or a third of the longest unbroken stretch if that is less. Raise it, to 300 say, for slow rhythms at a high rate.")
        @Nullable
        Integer lags,

        @Doc("Where the iterations start: random, or identity, which lets whitening and sphering differ.")
        Start start,

        @Doc("For recordings: fit on a copy that is high-passed at this many Hz, such as 1, and apply the result to the"
                + " data as they are. Set it when the analysis needs the slow waves that disturb ICA.")
        @Nullable
        Double highpass,

        @Doc("For the routes ica and model-order: true fits each class alone, to compare the classes' components.")
        Boolean byClass,

        @Doc("For the route ica: how many further random starts measure each component's stability, such as 30."
                + " Default: 10 where a fit holds several classes, else 0.")
        @Nullable
        Integer restarts)
        implements ScopeValue {

    public static final IcaSettings DEFAULT = new IcaSettings(
            Algorithm.EFICA,
            Approach.SYMMETRIC,
            null,
            Decorrelation.WHITENING,
            Order.DEFAULT,
            null,
            null,
            Fit.POOLED,
            Link.GREEDY,
            null,
            Start.RANDOM,
            null,
            false,
            null);
    public static final IcaSettings FOR_SIGNALS = DEFAULT.with(Fit.RECORDING);

    public enum Algorithm {
        EFICA("EFICA", 100, 1e-4),
        FASTICA("FastICA", 200, 1e-4),
        INFOMAX("extended Infomax", 1000, 1e-4),
        JADE("JADE", 200, 1e-6),
        PICARD("Picard", 500, 1e-6),
        SOBI("SOBI", 500, 1e-5),
        AMUSE("AMUSE", 200, 1e-6);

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

        /** Whether it rests on the order of the samples in time, and not on their distribution. */
        public boolean usesLags() {
            return this == SOBI || this == AMUSE;
        }

        public boolean takesStart() {
            return this != JADE && !usesLags();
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

    public enum Start {
        RANDOM,
        IDENTITY
    }

    public enum Link {
        GREEDY,
        OPTIMAL
    }

    public IcaSettings {
        // A model stored by an earlier release lacks these.
        start = requireNonNullElse(start, Start.RANDOM);
        byClass = requireNonNullElse(byClass, false);
        require(iterations == null || iterations >= 1, "iterations must be at least 1");
        require(tolerance == null || (tolerance >= 0 && tolerance < 1), "tolerance must be at least 0 and below 1");
        require(
                approach == Approach.SYMMETRIC || algorithm == Algorithm.FASTICA,
                "approach deflation exists for fastica only. Set algorithm: fastica, or remove approach");
        require(
                nonlinearity == null || choosesNonlinearity(algorithm) || nonlinearity == ownNonlinearity(algorithm),
                "nonlinearity can be chosen for efica and fastica, not for " + Words.of(algorithm) + ". Remove it");
        require(
                order.estimator() != OrderMethod.CLUSTERING || algorithm.takesStart(),
                "order clustering compares random starts, and " + algorithm.title
                        + " has none. Choose another algorithm or estimator");
        require(
                lags == null || algorithm == Algorithm.SOBI,
                "lags belongs to algorithm sobi. Set that, or remove lags");
        require(lags == null || (lags >= 1 && lags <= 10_000), "lags must be from 1 to 10000");
        require(
                highpass == null || (highpass > 0 && Double.isFinite(highpass)),
                "highpass must be a frequency above 0 Hz, such as 1");
        require(restarts == null || (restarts >= 0 && restarts <= 1000), "restarts must be from 0 to 1000");
    }

    /** A copy of the settings, to be changed. */
    public final class Draft {
        public Algorithm algorithm = algorithm();
        public Approach approach = approach();
        public @Nullable Nonlinearity nonlinearity = nonlinearity();
        public Decorrelation decorrelation = decorrelation();
        public Order order = order();
        public @Nullable Integer iterations = iterations();
        public @Nullable Double tolerance = tolerance();
        public Fit fit = fit();
        public Link link = link();
        public @Nullable Integer lags = lags();
        public Start start = start();
        public @Nullable Double highpass = highpass();
        public Boolean byClass = byClass();
        public @Nullable Integer restarts = restarts();
    }

    public IcaSettings edit(Consumer<Draft> change) {
        Draft to = new Draft();
        change.accept(to);
        return new IcaSettings(
                to.algorithm,
                to.approach,
                to.nonlinearity,
                to.decorrelation,
                to.order,
                to.iterations,
                to.tolerance,
                to.fit,
                to.link,
                to.lags,
                to.start,
                to.highpass,
                to.byClass,
                to.restarts);
    }

    public boolean startsAtRandom() {
        return algorithm.takesStart() && start == Start.RANDOM;
    }

    public boolean fitsEachClass() {
        return byClass;
    }

    /** Without the keys that say which samples of recordings are fitted, and how often. */
    public IcaSettings ofOneFit() {
        return edit(to -> {
            to.highpass = null;
            to.byClass = false;
            to.restarts = null;
        });
    }

    /** With the algorithm's own defaults filled in, so that spelling one out changes nothing. */
    public IcaSettings resolved() {
        return edit(to -> {
            to.nonlinearity = nonlinearity == null ? ownNonlinearity(algorithm) : nonlinearity;
            to.iterations = mostIterations();
            to.tolerance = finalTolerance();
        });
    }

    public IcaSettings with(Order other) {
        return edit(to -> to.order = other);
    }

    public IcaSettings with(Fit other) {
        return edit(to -> to.fit = other);
    }

    /** Another algorithm comes with its own defaults. */
    public IcaSettings with(Algorithm other) {
        return other == algorithm
                ? this
                : edit(to -> {
                    to.algorithm = other;
                    to.approach = Approach.SYMMETRIC;
                    to.nonlinearity = null;
                    to.iterations = null;
                    to.tolerance = null;
                    to.lags = null;
                });
    }

    public int mostIterations() {
        return requireNonNullElse(iterations, algorithm.iterations);
    }

    public double finalTolerance() {
        return requireNonNullElse(tolerance, algorithm.tolerance);
    }

    private static boolean choosesNonlinearity(Algorithm algorithm) {
        return algorithm == Algorithm.EFICA || algorithm == Algorithm.FASTICA;
    }

    private static @Nullable Nonlinearity ownNonlinearity(Algorithm algorithm) {
        return switch (algorithm) {
            case EFICA -> Nonlinearity.RATI;
            case FASTICA, INFOMAX, PICARD -> Nonlinearity.TANH;
            case JADE, SOBI, AMUSE -> null;
        };
    }
}
