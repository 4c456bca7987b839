package org.icaflow.analysis.decoding;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.HeldOut;
import org.icaflow.analysis.table.Step;
import org.icaflow.analysis.table.Tables;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.select.Criterion;
import org.icaflow.science.select.Selection;
import org.icaflow.science.select.Training;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.StudyCounts;
import org.jspecify.annotations.Nullable;

/** What a stage that learns from labels sees: its model's table so far, those rows' labels, and which it may learn from. */
public record TrainingSet(FeatureView table, Labels labels, int[] rows) {
    private static final int MANY_ROWS = 15_000;

    public static Need[] needs(Need... more) {
        Stream<Need> own = Stream.of(Need.last(HeldOut.class), Need.last(Labels.class), Need.any(PermutedLabels.class));
        return Tables.needs(Step.class, Stream.concat(own, Stream.of(more)).toArray(Need[]::new));
    }

    public static TrainingSet of(Inputs inputs) {
        FeatureView table = Tables.view(inputs);
        return new TrainingSet(table, labels(inputs).at(table.studyRows()), Tables.trainingRows(inputs, table));
    }

    /** In a permutation, those that were made again for it, if any were. */
    public static Folds folds(Inputs inputs) {
        return inputs.all(PermutedLabels.class).stream()
                .map(PermutedLabels::folds)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> inputs.last(Folds.class));
    }

    /** In a permutation, the permuted ones. */
    public static Labels labels(Inputs inputs) {
        return inputs.of(PermutedLabels.class).isEmpty()
                ? inputs.last(Labels.class)
                : inputs.last(PermutedLabels.class).labels();
    }

    /** Groups are numbered afresh, so that a fit is the same whoever else is in the study. */
    public Training training(@Nullable Protocol grouping) {
        return new Training(
                table.at(rows),
                classes(),
                labels.classes().size(),
                grouping == null ? null : grouping.neighbourhoods(table.layout(), rows));
    }

    public int[] classes() {
        return Indices.pick(labels.classOf(), rows);
    }

    public static int[] requireRows(int[] rows) {
        BadInputException.require(
                rows.length > 0,
                "No segment is left to train on. See dropped.csv, and add data or raise segment.reject.");
        return rows;
    }

    public int[] subjects() {
        return Indices.renumbered(Indices.pick(table.layout().subjects(), rows));
    }

    /** Only neighbours heed groups. Without them other criteria get the same key in every protocol, and are shared. */
    public static @Nullable Protocol neighbourGroups(Scope scope) {
        return scope.get(Selection.class).criterion() == Criterion.NEAREST_NEIGHBOUR
                ? scope.get(Fit.class).protocol()
                : null;
    }

    public static Optional<String> forecastOfPairs(Scope scope, String work, String remedy) {
        int rows = scope.get(StudyCounts.class).rows();
        return rows < MANY_ROWS
                ? Optional.empty()
                : Optional.of(work + " compares all pairs of " + Words.count(rows, "segment")
                        + ", so its time grows with their square and it will take long. Longer segments (segment.seconds) or "
                        + remedy + " would be quicker.");
    }
}
