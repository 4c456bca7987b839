package org.icaflow.science.order;

import static java.util.Objects.requireNonNullElse;
import static org.icaflow.base.BadInputException.require;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Doc;
import org.icaflow.base.ScopeValue;
import org.icaflow.base.Shorthand;
import org.icaflow.base.Words;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.IcaSettings.Algorithm;
import org.icaflow.science.ica.IcaSettings.Approach;
import org.icaflow.science.ica.IcaSettings.Nonlinearity;
import org.icaflow.science.ica.Order;
import org.icaflow.science.ica.OrderMethod;
import org.jspecify.annotations.Nullable;

/** One item of the list {@code estimate}: a way to find the number of components. */
public record Estimate(
        @Doc(
                "The estimator of the number of components. pca is the quickest, and clustering says which components are stable.")
        OrderMethod method,

        @Doc("For clustering: how many random starts. Lower it, to 20 say, for a quick first look.")
        int runs,

        @Doc("For clustering: the correlation distance at which the tree is cut.")
        double distance,

        @Doc("For clustering: the share of the runs that must find a component for it to be stable.")
        double share,

        @Doc("The largest order tried. Default: what the channels allow, and at most 20.") @Nullable
        Integer largest,

        @Doc("How many random splits of the channels vote. Default: 10 for column-wise, 1 for blocks.") @Nullable
        Integer repeats,

        @Doc("For blocks: how many blocks the channels are split into.")
        int blocks,

        @Doc("How components are compared. Default: spearman for column-wise, else pearson.") @Nullable
        Coefficient correlation,

        @Doc("For pca: the share of the variance to hold.") double variance,

        @Doc("For known-source: a channel's name, or a simulated source's number. Default: the last simulated source.")
        @Nullable
        String source,

        @Doc("A text file of numbers: the known signal for known-source, or for amari the mixing matrix, a row a"
                + " channel.")
        @Nullable
        Path file,

        @Doc("Replaces ica.algorithm for this item.") @Nullable
        Algorithm algorithm,

        @Doc("Replaces ica.approach for this item.") @Nullable
        Approach approach,

        @Doc("Replaces ica.nonlinearity for this item.") @Nullable
        Nonlinearity nonlinearity,

        @Doc(
                "What the mixtures are: the channels (the default), or trials, which gives each electrode an order from its"
                        + " own trials.")
        @Nullable
        Mixtures mixtures)
        implements ScopeValue {

    public static final Estimate DEFAULT = of(OrderMethod.COLUMN_WISE);

    /** What the route estimates when the pipeline lists nothing. */
    public static final List<Estimate> DEFAULTS = List.of(DEFAULT, of(OrderMethod.PCA));

    private static final int LARGEST_BY_DEFAULT = 20;

    public enum Mixtures {
        CHANNELS,
        TRIALS
    }

    public enum Coefficient {
        SPEARMAN,
        PEARSON
    }

    public Estimate {
        require(runs >= 2 && runs <= 10_000, "runs must be from 2 to 10000");
        require(distance > 0 && distance < 1, "distance must be between 0 and 1");
        require(share > 0 && share <= 1, "share must be above 0 and at most 1");
        require(largest == null || (largest >= 3 && largest <= 1000), "largest must be from 3 to 1000");
        require(repeats == null || (repeats >= 1 && repeats <= 10_000), "repeats must be from 1 to 10000");
        require(blocks >= 2 && blocks <= 100, "blocks must be from 2 to 100");
        require(variance > 0 && variance <= 1, "variance must be above 0 and at most 1");
        require(source == null || method == OrderMethod.KNOWN_SOURCE, "source belongs to the method known-source");
        require(file == null || method.needsTruth(), "file belongs to the methods known-source and amari");
        require(source == null || file == null, "source and file both name the known signal. Remove one");
        require(
                mixtures != Mixtures.TRIALS || !method.needsTruth(),
                "known-source and amari cannot take trials as the mixtures");
    }

    public static Estimate of(OrderMethod method) {
        return new Estimate(method, 100, 0.1, 0.95, null, null, 2, null, 0.95, null, null, null, null, null, null);
    }

    @Shorthand
    public static Estimate parse(String word) {
        List<String> names = Arrays.stream(OrderMethod.values()).map(Words::of).toList();
        if (!names.contains(word)) {
            throw new BadInputException("method cannot be '" + word + "'. Use one of " + String.join(", ", names));
        }
        return of(List.of(OrderMethod.values()).get(names.indexOf(word)));
    }

    /** The section {@code ica} with this item's replacements. Only clustering heeds an order, and only a number. */
    public IcaSettings applyTo(IcaSettings ica) {
        IcaSettings base = algorithm == null ? ica : ica.with(Order.DEFAULT).with(algorithm);
        Integer number = method == OrderMethod.CLUSTERING ? ica.order().number() : null;
        return base.ofOneFit().edit(to -> {
            to.approach = requireNonNullElse(approach, base.approach());
            to.nonlinearity = nonlinearity == null ? base.nonlinearity() : nonlinearity;
            to.order = new Order(number, null);
            to.iterations = ica.iterations();
            to.tolerance = ica.tolerance();
            to.link = IcaSettings.Link.GREEDY;
        });
    }

    /** Whether the result depends on the ICA algorithm. What q components leave over is what q principal axes do. */
    public boolean runsIca() {
        return method != OrderMethod.PCA
                && method != OrderMethod.KMO
                && method != OrderMethod.DURBIN_WATSON
                && method != OrderMethod.MEAN_FIELD;
    }

    public boolean takesTrials() {
        return mixtures == Mixtures.TRIALS;
    }

    boolean splitsChannels() {
        return method == OrderMethod.COLUMN_WISE || method == OrderMethod.BLOCKS;
    }

    /** Random starts, random splits or orders: the independent trials that the estimate is drawn from. */
    public int trials() {
        return switch (method) {
            case CLUSTERING -> runs;
            case COLUMN_WISE -> requireNonNullElse(repeats, 10);
            case BLOCKS -> requireNonNullElse(repeats, 1);
            case MEAN_FIELD -> largestOr(LARGEST_BY_DEFAULT);
            default -> 0;
        };
    }

    /** Only what one trial depends on, so that more trials, or another cut, can reuse those that are done. */
    public Estimate ofOneTrial() {
        Estimate plain = of(method);
        return new Estimate(
                method,
                plain.runs,
                plain.distance,
                plain.share,
                largest,
                null,
                blocks,
                usedCorrelation(),
                plain.variance,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** Without the file's path, which must not enter a key, and the mixtures, which the unit's samples show. */
    public Estimate withoutFile() {
        return new Estimate(
                method,
                runs,
                distance,
                share,
                largest,
                repeats,
                blocks,
                correlation,
                variance,
                source,
                null,
                algorithm,
                approach,
                nonlinearity,
                null);
    }

    public Coefficient usedCorrelation() {
        return requireNonNullElse(
                correlation, method == OrderMethod.COLUMN_WISE ? Coefficient.SPEARMAN : Coefficient.PEARSON);
    }

    int blockCount() {
        return method == OrderMethod.BLOCKS ? blocks : 2;
    }

    int largestOr(int possible) {
        return requireNonNullElse(largest, Math.min(possible, LARGEST_BY_DEFAULT));
    }
}
