package org.icaflow.analysis.table;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.Protocols;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;
import org.jspecify.annotations.Nullable;

/**
 * Z-scores each column within each subject. It uses no labels and no other subject, so there is nothing to store.
 * Matrices pass unchanged: the step that fits on them centres them on each subject's own.
 *
 * @param byRecording each of a subject's recordings weighs the same; null in the stores of release 0.1.0, where each row did
 */
@StoredAs("SubjectScaling")
public record SubjectScaling(@Nullable Boolean byRecording) implements ColumnStep {
    public static boolean applies(Pipeline pipeline, StudyCounts counts) {
        List<Protocol> protocols =
                Objects.requireNonNullElse(pipeline.validate().protocols(), List.of());
        return switch (pipeline.features().normalise()) {
            case NONE -> false;
            case SUBJECT -> true;
            case AUTO ->
                counts.namesSubjects()
                        && counts.everySubjectHasEveryClass()
                        && protocols.stream()
                                .min(Protocols.STRICTEST_FIRST)
                                .map(headline -> headline.suitsNormalising(counts))
                                .orElse(true);
        };
    }

    @Override
    public FeatureView apply(FeatureView table) {
        if (table.holdsMatrices()) {
            return table;
        }
        int[][] rowsOfSubjects = Indices.members(table.layout().subjects());
        List<Function<double[], ZScore>> scorers = Arrays.stream(rowsOfSubjects)
                .map(rows -> scorer(table.layout(), rows))
                .toList();
        return table.with(table.meanings(), index -> {
            double[] column = table.columns().column(index);
            double[] scaled = new double[column.length];
            for (int subject = 0; subject < rowsOfSubjects.length; subject++) {
                ZScore score = scorers.get(subject).apply(column);
                for (int row : rowsOfSubjects[subject]) {
                    scaled[row] = score.of(column[row]);
                }
            }
            return scaled;
        });
    }

    @Override
    public FeatureView applyToSamePerson(FeatureView study, FeatureView table) {
        Function<double[], ZScore> scorer =
                scorer(study.layout(), IntStream.range(0, study.layout().rows()).toArray());
        return table.holdsMatrices()
                ? table
                : table.with(
                        table.meanings(),
                        index -> scorer.apply(study.columns().column(index))
                                .of(table.columns().column(index)));
    }

    /** By rows alone, the shorter recording would lie farther from zero, and so give its class away. */
    private Function<double[], ZScore> scorer(RowOrigins layout, int[] rows) {
        double[] weights = Indices.equalisingWeights(Indices.pick(layout.recordings(), rows));
        return column -> byRecording == null ? ZScore.of(column, rows) : ZScore.weighted(column, rows, weights);
    }
}
