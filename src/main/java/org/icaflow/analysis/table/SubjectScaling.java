package org.icaflow.analysis.table;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.table.matrices.MatrixTable;
import org.icaflow.base.StoredAs;
import org.icaflow.engine.Inputs;
import org.icaflow.science.decode.Covariances;
import org.icaflow.science.numeric.Gram;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.RowProducts;
import org.icaflow.science.validate.Protocols;
import org.icaflow.science.validate.StudyCounts;
import org.jspecify.annotations.Nullable;

/**
 * Calibrates each person on their own rows. It uses no labels and no other person, so there is nothing to store.
 * Matrices pass unchanged: the step that fits on them centres them.
 *
 * @param byRecording each of a subject's recordings weighs the same; null in stores of format 1, where each row did
 * @param perRecording null z-scores every column within each subject. Otherwise columns that share a scale keep it,
 *     and true calibrates each recording apart.
 */
@StoredAs("SubjectScaling")
public record SubjectScaling(
        @Nullable Boolean byRecording, @Nullable Boolean perRecording) implements ColumnStep {
    private static final double SHRINKAGE = 0.02;

    /** Where centring leaves less of a row's squared length, single precision keeps too few digits of the rest. */
    private static final double LEAST_SHARE_LEFT = 1e-3;

    /** What the pipeline comes to for this study; null for none. */
    public static @Nullable SubjectScaling of(Pipeline pipeline, StudyCounts counts) {
        boolean suits =
                Objects.requireNonNullElseGet(pipeline.validate().protocols(), () -> Protocols.defaultsFor(counts))
                        .stream()
                        .min(Protocols.STRICTEST_FIRST)
                        .orElseThrow()
                        .allowsCalibration(counts);
        return switch (pipeline.features().normalise()) {
            case NONE -> null;
            case SUBJECT -> new SubjectScaling(true, null);
            case AUTO ->
                suits && counts.namesSubjects() && counts.everySubjectHasEveryClass()
                        ? new SubjectScaling(true, counts.calibratesByRecording())
                        : null;
        };
    }

    /** That of the steps before a stage, if they have one. */
    public static @Nullable SubjectScaling among(Inputs inputs) {
        return inputs.of(Uncalibrated.class).isEmpty()
                ? inputs.all(SubjectScaling.class).stream().findFirst().orElse(null)
                : null;
    }

    @Override
    public boolean isCostly() {
        return true;
    }

    @Override
    public boolean isOfOneFold() {
        return false;
    }

    @Override
    public FeatureView apply(FeatureView table) {
        if (table.holdsMatrices()) {
            return table;
        }
        List<FeatureView.Group> groups = table.groups(Boolean.TRUE.equals(perRecording));
        if (perRecording == null || !table.hasOneScale()) {
            return scaled(table, groups, true).held();
        }
        FeatureView centred = scaled(table, groups, false);
        int channels = MatrixTable.channels(table);
        boolean isWaveform = table.meanings().stream().allMatch(column -> column.time() != null)
                && channels > 0
                && table.meanings().size() % channels == 0;
        if (isWaveform) {
            return whitened(centred.held(), groups, channels);
        }
        FeatureView calibrated = Levelling.of(centred);
        return calibrated.withProducts(() -> {
            RowProducts before = table.columns().products();
            RowProducts after = before.after(column -> scaled(column, groups, false));
            double[] squares = after.squaredLengths();
            double[] earlier = before.squaredLengths();
            if (IntStream.range(0, squares.length).anyMatch(row -> squares[row] <= LEAST_SHARE_LEFT * earlier[row])) {
                return calibrated.columns().products();
            }
            return Levelling.of(after, table.meanings().size());
        });
    }

    private FeatureView scaled(FeatureView table, List<FeatureView.Group> groups, boolean divides) {
        return table.with(table.meanings(), index -> scaled(table.columns().column(index), groups, divides));
    }

    private double[] scaled(double[] column, List<FeatureView.Group> groups, boolean divides) {
        double[] scaled = new double[column.length];
        for (FeatureView.Group group : groups) {
            ZScore score = byRecording == null
                    ? ZScore.of(column, group.calibrating())
                    : ZScore.weighted(column, group.calibrating(), group.weights());
            double factor = divides ? score.factor() : 1;
            for (int row : group.rows()) {
                scaled[row] = (column[row] - score.mean()) * factor;
            }
        }
        return scaled;
    }

    /** Makes each group's channels uncorrelated and of unit variance, in place. */
    private static FeatureView whitened(FeatureView table, List<FeatureView.Group> groups, int channels) {
        int samples = table.meanings().size() / channels;
        BiFunction<Integer, int[], Matrix> atSample = (sample, rows) -> Matrix.of(IntStream.range(0, channels)
                .mapToObj(channel -> Indices.pick(table.columns().column(channel * samples + sample), rows))
                .toArray(double[][]::new));
        Parallel.forEach(groups.size(), index -> {
            FeatureView.Group group = groups.get(index);
            Matrix covariance = Covariances.mean(
                    samples, sample -> Gram.covariance(atSample.apply(sample, group.calibrating())), sample -> 1);
            Matrix whitening = Covariances.inverseRoot(Covariances.shrink(covariance, SHRINKAGE));
            for (int sample = 0; sample < samples; sample++) {
                Matrix white = whitening.times(atSample.apply(sample, group.rows()));
                for (int channel = 0; channel < channels; channel++) {
                    double[] column = table.columns().column(channel * samples + sample);
                    for (int i = 0; i < group.rows().length; i++) {
                        column[group.rows()[i]] = white.get(channel, i);
                    }
                }
            }
        });
        return table;
    }
}
