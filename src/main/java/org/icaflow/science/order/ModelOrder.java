package org.icaflow.science.order;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Checkpoints;
import org.icaflow.base.Words;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.FixedOrderIca;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.MixedSignals;
import org.icaflow.science.ica.OrderMethod;
import org.icaflow.science.ica.PrincipalAxes;
import org.icaflow.science.ica.Separation;
import org.icaflow.science.ica.WhiteData;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.order.OrderEstimate.Curve;

/**
 * Estimates how many components signals hold. An estimate has two steps, so that the long first one can be done in
 * pieces: any range of its {@link #trials}, and then {@link #conclude} from all of them.
 */
public final class ModelOrder {
    private static final int STARTS_IN_A_ROUND = 10;

    private final MixedSignals signals;
    private final PrincipalAxes axes;
    private final Estimate estimate;
    private final IcaSettings ica;
    private final Seed seed;

    /** Takes the signals as channels by samples. */
    public ModelOrder(Matrix signals, Estimate estimate, IcaSettings ica, Seed seed) {
        this(MixedSignals.of(signals), estimate, ica, seed);
    }

    public ModelOrder(MixedSignals signals, Estimate estimate, IcaSettings ica, Seed seed) {
        check(estimate, ica, signals.channels());
        this.signals = signals;
        this.axes = new PrincipalAxes(signals);
        this.estimate = estimate;
        this.ica = estimate.applyTo(ica);
        this.seed = seed;
        BadInputException.require(axes.rank() > 0, "every channel is flat, so there is no order to estimate");
    }

    /** As {@link FixedOrderIca#fit}, and the order may be an estimator. */
    public static Decomposition fit(Matrix signals, IcaSettings settings, Seed seed) {
        return fit(MixedSignals.of(signals), settings, seed, Checkpoints.none());
    }

    public static Decomposition fit(
            MixedSignals signals, IcaSettings settings, Seed seed, Checkpoints<FitState> checkpoints) {
        OrderMethod method = settings.order().estimator();
        if (method == null) {
            return FixedOrderIca.fit(signals, settings, seed, FitState.after(List.of(), checkpoints));
        }
        ModelOrder search = new ModelOrder(signals, Estimate.of(method), settings, seed.then("order"));
        List<Trial> trials = search.allTrials(checkpoints);
        OrderEstimate found = search.conclude(trials, Truth.NONE);
        List<String> warnings = new ArrayList<>();
        found.warnings().forEach(warning -> warnings.add(Words.of(method) + ": " + warning));
        if (found.order() == 0) {
            warnings.add(Words.of(method) + " found no stable component, so only one was fitted");
        }
        return search.axes
                .whiten(Math.max(1, found.order()), settings.decorrelation())
                .decompose(settings, seed, FitState.after(trials, checkpoints))
                .alsoWarning(warnings);
    }

    /** Refuses settings, with or without an estimator, that no data of so many channels would allow. */
    public static void check(IcaSettings settings, int channels) {
        FixedOrderIca.check(settings, channels);
        OrderMethod method = settings.order().estimator();
        if (method != null) {
            check(Estimate.of(method), settings, channels);
        }
    }

    public static void check(Estimate estimate, IcaSettings settings, int channels) {
        IcaSettings ica = estimate.applyTo(settings);
        String name = Words.of(estimate.method());
        if (estimate.method() == OrderMethod.CLUSTERING) {
            BadInputException.require(
                    ica.startsAtRandom(),
                    "clustering compares random starts, and "
                            + (ica.algorithm().takesStart()
                                    ? "start: identity"
                                    : ica.algorithm().title())
                            + " has none. Choose another algorithm, start or estimator");
            FixedOrderIca.check(ica, channels);
        } else if (estimate.splitsChannels() && channels < estimate.blockCount() * Splits.LEAST_BLOCK) {
            String split = estimate.blockCount() == 2 ? "halve" : "split into " + estimate.blockCount() + " blocks";
            throw new BadInputException("too few channels to " + split + ": " + name + " needs at least "
                    + estimate.blockCount() * Splits.LEAST_BLOCK + ", and has " + channels
                    + ". Pick more channels, or use clustering or pca");
        } else if (estimate.runsIca()) {
            int possible = estimate.splitsChannels() ? channels / estimate.blockCount() : channels;
            FixedOrderIca.checkMemory(ica, Math.min(possible, estimate.largestOr(possible)));
        }
    }

    public OrderEstimate estimate(Truth truth) {
        return conclude(trials(0, estimate.trials()), truth);
    }

    private List<Trial> allTrials(Checkpoints<FitState> checkpoints) {
        FitState saved = checkpoints.last();
        List<Trial> done = new ArrayList<>(saved == null ? List.of() : saved.trials());
        int total = estimate.trials();
        // A split keeps the cores busy by itself, with a fit for each order.
        int round = estimate.method() == OrderMethod.CLUSTERING ? STARTS_IN_A_ROUND : 1;
        while (done.size() < total) {
            done.addAll(trials(done.size(), Math.min(total, done.size() + round)));
            checkpoints.reached(
                    () -> new FitState(List.copyOf(done), null),
                    () -> done.size() + " of " + total + " trials for the order");
        }
        return done;
    }

    /** The trials from one number up to another. Each depends on its own number only. */
    public List<Trial> trials(int from, int to) {
        if (estimate.method() == OrderMethod.MEAN_FIELD) {
            return Parallel.map(to - from, i -> ResidualKnee.trial(axes, from + i + 1, seed.then(from + i)));
        } else if (estimate.splitsChannels()) {
            return Parallel.map(to - from, i -> Splits.trial(signals, estimate, ica, seed.then(from + i)));
        }
        WhiteData white = white();
        return Parallel.map(to - from, i -> {
            Separation run = white.separate(ica, seed.then(from + i));
            return new Trial(run.weights(), 1, run.converged() ? 0 : 1);
        });
    }

    public OrderEstimate conclude(List<Trial> trials, Truth truth) {
        int largest = estimate.largestOr(axes.rank());
        return switch (estimate.method()) {
            case CLUSTERING ->
                new Clustering(trials)
                        .estimate(estimate, white(), axes.rank(), warnings(trials))
                        .from(trials);
            case COLUMN_WISE, BLOCKS ->
                Splits.vote(estimate, trials, axes, warnings(trials)).from(trials);
            case DURBIN_WATSON -> new ResidualEstimators(axes).durbinWatson(largest);
            case KMO -> new ResidualEstimators(axes).kmo(largest);
            case PCA -> new ResidualEstimators(axes).pca(estimate.variance());
            case MEAN_FIELD -> ResidualKnee.of(trials, axes, warnings(trials)).from(trials);
            case KNOWN_SOURCE -> knownSource(truth);
            case AMARI -> amari(truth);
        };
    }

    private WhiteData white() {
        return axes.whiten(requireNonNullElse(ica.order().number(), axes.rank()), ica.decorrelation());
    }

    /** ICA_corr_y of Kassouf et al., as Yi et al. give it, but blind to a component's arbitrary sign. */
    private OrderEstimate knownSource(Truth truth) {
        double[] source = truth.source();
        if (source == null || source.length != axes.samples()) {
            throw new BadInputException("known-source needs a known signal of " + axes.samples() + " samples, and has "
                    + (source == null ? "none" : source.length) + ". Name a channel as its source, or a file");
        }
        return bestOrder(
                1,
                fit -> Arrays.stream(axes.project(fit.unmixing()).values())
                        .mapToDouble(component -> Math.abs(Descriptive.correlation(component, source)))
                        .max()
                        .orElseThrow());
    }

    private OrderEstimate amari(Truth truth) {
        Matrix mixing = truth.mixing();
        if (mixing == null || mixing.rows() != axes.channels()) {
            throw new BadInputException("amari needs a mixing matrix with a row for each of the " + axes.channels()
                    + " channels, and has " + (mixing == null ? "none" : mixing.rows()) + ". Name its file");
        }
        return bestOrder(
                -1, fit -> FixedOrderIca.performanceIndex(fit.unmixing().times(mixing)));
    }

    /** @param sign 1 where the highest measure is the best, -1 where the lowest is */
    private OrderEstimate bestOrder(int sign, ToDoubleFunction<Decomposition> measure) {
        int first = Math.min(Splits.FIRST_ORDER, axes.rank());
        int last = Math.min(estimate.largestOr(axes.rank()), axes.rank());
        List<Trial> fits = Parallel.map(last - first + 1, i -> {
            Decomposition fit = axes.whiten(first + i, ica.decorrelation()).decompose(ica, seed.then(first + i));
            return new Trial(Matrix.of(new double[] {measure.applyAsDouble(fit)}), 1, fit.converged() ? 0 : 1);
        });
        double[] values =
                fits.stream().mapToDouble(fit -> fit.values().get(0, 0)).toArray();
        int order = first + Vectors.indexOfLargest(Vectors.scaled(values, sign));
        List<Curve> curves = List.of(new Curve(first, values, order));
        return OrderEstimate.of(estimate.method(), order, axes.rank(), curves, warnings(fits))
                .from(fits);
    }

    private List<String> warnings(List<Trial> trials) {
        List<String> warnings = new ArrayList<>();
        int fits = trials.stream().mapToInt(Trial::fits).sum();
        int unconverged = trials.stream().mapToInt(Trial::unconverged).sum();
        if (unconverged > 0 && !Double.valueOf(0).equals(ica.tolerance())) {
            // No figures, so that the same warning from many recordings is shown once.
            warnings.add((2 * unconverged > fits ? "most" : "some")
                    + " fits did not converge, as happens once the order takes in Gaussian noise");
        }
        if (estimate.method() == OrderMethod.CLUSTERING) {
            warnings.addAll(axes.warnings(trials.get(0).values().rows()));
        }
        return warnings;
    }
}
