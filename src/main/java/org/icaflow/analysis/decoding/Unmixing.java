package org.icaflow.analysis.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Checkpoints;
import org.icaflow.base.StoredAs;
import org.icaflow.science.features.ChannelFeatures;
import org.icaflow.science.features.Column;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.components.FeatureComponents;
import org.icaflow.science.ica.components.LinkedUnmixing;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.validate.RowOrigins;

/**
 * Turns signal features into feature components.
 *
 * @param fits for each group (everyone, a subject or a recording, as the settings say), one for each of the 92 features
 */
@StoredAs("Unmixing")
public record Unmixing(IcaSettings settings, long seed, List<LinkedUnmixing> fits) implements ColumnStep {
    private static final int FEATURES = ChannelFeatures.NAMES.size();

    /** The fits that are done. */
    @StoredAs("Partial")
    public record Partial(List<LinkedUnmixing> fits) {}

    /** A group without training rows is fitted on its own rows, which takes no labels. */
    public static Unmixing fit(
            FeatureView table, int[] training, IcaSettings settings, long seed, Checkpoints<Partial> checkpoints) {
        int electrodes = electrodes(table.meanings());
        int[][] rowsOf = Indices.members(groups(table.layout(), settings));
        Partial saved = checkpoints.last();
        List<LinkedUnmixing> fits = new ArrayList<>(saved == null ? List.of() : saved.fits());
        int total = rowsOf.length * FEATURES;
        while (fits.size() < total) {
            int first = fits.size() % FEATURES;
            int[] own = rowsOf[fits.size() / FEATURES];
            int[] trained = Arrays.stream(own)
                    .filter(row -> Arrays.binarySearch(training, row) >= 0)
                    .toArray();
            int[] fitted = trained.length > 0 ? trained : own;
            Columns rows = table.at(fitted);
            int[] runs = FeatureComponents.runs(
                    Indices.pick(table.layout().recordings(), fitted),
                    Indices.pick(table.layout().starts(), fitted));
            fits.addAll(Parallel.map(FEATURES / 4, offset -> {
                int feature = first + offset;
                Seed stream = new Seed(seed).then("components").then(feature);
                return FeatureComponents.fit(matrixOf(rows, feature, electrodes), runs, settings, stream);
            }));
            checkpoints.reached(() -> new Partial(fits), () -> fits.size() + " of " + total + " fits");
        }
        return new Unmixing(settings, seed, fits);
    }

    public LinkedUnmixing of(int group, int feature) {
        return fits.get(group * FEATURES + feature);
    }

    public int groupCount() {
        return fits.size() / FEATURES;
    }

    /** Coherence columns belong to no one electrode, and are left out. */
    @Override
    public FeatureView apply(FeatureView table) {
        int electrodes = electrodes(table.meanings());
        int[] groupOf = groups(table.layout(), settings);
        int[] edges = IntStream.rangeClosed(0, groupOf.length)
                .filter(row -> row == 0 || row == groupOf.length || groupOf[row] != groupOf[row - 1])
                .toArray();
        int[] byFeature = new int[electrodes * FEATURES];
        Arrays.setAll(byFeature, turn -> turn % electrodes * FEATURES + turn / electrodes);
        return table.with(table.meanings().subList(0, byFeature.length), byFeature, column -> {
            int feature = column % FEATURES;
            double[] component = new double[groupOf.length];
            double[][] sources = new double[electrodes][];
            Arrays.setAll(sources, electrode -> table.columns().column(electrode * FEATURES + feature));
            for (int run = 0; run + 1 < edges.length; run++) {
                double[] weights = of(groupOf[edges[run]], feature).unmixing().row(column / FEATURES);
                combine(component, weights, sources, edges[run], edges[run + 1]);
            }
            return component;
        });
    }

    @Override
    public FeatureView applyToNew(FeatureView table) {
        return needsAllRows()
                ? fit(table, IntStream.range(0, table.calibrating()).toArray(), settings, seed, Checkpoints.none())
                        .apply(table)
                : apply(table);
    }

    @Override
    public boolean needsAllRows() {
        return settings.fit() != IcaSettings.Fit.POOLED;
    }

    private static void combine(double[] sum, double[] weights, double[][] sources, int from, int to) {
        int first = 0;
        for (; first + 3 <= sources.length; first += 3) {
            addThree(sum, weights, sources, first, from, to);
        }
        for (; first < sources.length; first++) {
            addScaled(sum, weights[first], sources[first], from, to);
        }
    }

    /** In the order of three single passes, with a third of their stores. */
    private static void addThree(double[] sum, double[] weights, double[][] sources, int first, int from, int to) {
        double[] a = sources[first];
        double[] b = sources[first + 1];
        double[] c = sources[first + 2];
        double ofA = weights[first];
        double ofB = weights[first + 1];
        double ofC = weights[first + 2];
        for (int row = from; row < to; row++) {
            sum[row] = sum[row] + ofA * a[row] + ofB * b[row] + ofC * c[row];
        }
    }

    private static void addScaled(double[] sum, double weight, double[] source, int from, int to) {
        for (int row = from; row < to; row++) {
            sum[row] += weight * source[row];
        }
    }

    /** Electrodes by segments. */
    private static Matrix matrixOf(Columns rows, int feature, int electrodes) {
        double[][] values = new double[electrodes][];
        Arrays.setAll(values, electrode -> rows.column(electrode * FEATURES + feature));
        return Matrix.of(values);
    }

    private static int[] groups(RowOrigins layout, IcaSettings settings) {
        return switch (settings.fit()) {
            case POOLED -> new int[layout.rows()];
            case SUBJECT -> Indices.renumbered(layout.subjects());
            case RECORDING -> Indices.renumbered(layout.recordings());
        };
    }

    private static int electrodes(List<Column> columns) {
        int complete = 0;
        while (complete < columns.size()
                && columns.get(complete).electrodes().size() == 1
                && columns.get(complete).feature().equals(ChannelFeatures.NAMES.get(complete % FEATURES))) {
            complete++;
        }
        BadInputException.require(
                complete >= FEATURES && complete % FEATURES == 0,
                "components needs all 92 features of each electrode. In the route, put it before preselect and select.");
        return complete / FEATURES;
    }
}
