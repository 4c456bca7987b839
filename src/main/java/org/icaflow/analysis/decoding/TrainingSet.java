package org.icaflow.analysis.decoding;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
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
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.select.Criterion;
import org.icaflow.science.select.Selection;
import org.icaflow.science.select.Training;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;
import org.jspecify.annotations.Nullable;

/** What a stage that learns from labels sees: the table so far, and which of its rows it may learn from. */
public record TrainingSet(FeatureView table, Labels labels, int[] rows) {
    private static final int MANY_ROWS = 15_000;
    private static final int INNER_BLOCKS = 5;

    public static Need[] needs(Need... more) {
        Stream<Need> own = Stream.of(Need.last(HeldOut.class), Need.last(Labels.class), Need.any(PermutedLabels.class));
        return Tables.needs(Step.class, Stream.concat(own, Stream.of(more)).toArray(Need[]::new));
    }

    public static TrainingSet of(Inputs inputs) {
        return new TrainingSet(Tables.view(inputs), labels(inputs), Tables.trainingRows(inputs));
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

    public TrainingSet at(int[] otherRows) {
        return new TrainingSet(table, labels, otherRows);
    }

    /** Groups are numbered afresh, so that a fit is the same whoever else is in the study. */
    public Training training(@Nullable Protocol grouping) {
        int[] groups = grouping != null && grouping.isHeldOut()
                ? Indices.renumbered(Indices.pick(neighbourhoods(grouping), rows))
                : null;
        return new Training(
                table.at(rows),
                Indices.pick(labels.classOf(), rows),
                labels.classes().size(),
                groups);
    }

    /** With one recording to train on, a row would have no neighbour outside it. */
    private int[] neighbourhoods(Protocol protocol) {
        int[] groups = protocol.innerGroups(table.layout());
        return Arrays.stream(rows).anyMatch(row -> groups[row] != groups[rows[0]]) || protocol.keepsPeopleWhole()
                ? groups
                : table.layout().trials();
    }

    /** For a classifier, which may tune itself on groups and weigh recordings. */
    public Training training(ClassifierSettings classifier, Protocol protocol) {
        RowOrigins layout = table.layout();
        int[] groups =
                protocol.isHeldOut() ? Indices.renumbered(Indices.pick(protocol.innerGroups(layout), rows)) : null;
        if (groups != null && !canLeaveOut(groups) && (classifier.isRidge() || protocol.fitsEachPerson())) {
            groups = Stream.of(Indices.renumbered(Indices.pick(layout.recordings(), rows)), blocksOfTrials())
                    .filter(this::canLeaveOut)
                    .findFirst()
                    .orElseGet(() -> IntStream.range(0, rows.length).toArray());
        }
        return new Training(
                table.at(rows),
                classes(),
                labels.classes().size(),
                groups,
                Indices.renumbered(Indices.pick(layout.recordings(), rows)),
                column -> table.meanings().get(column).kind() == Column.Kind.TANGENT);
    }

    /** Whether each class that there is lies in two groups or more. */
    private boolean canLeaveOut(int[] groups) {
        return Arrays.stream(Indices.members(classes()))
                .allMatch(own -> own.length == 0 || Arrays.stream(own).anyMatch(i -> groups[i] != groups[own[0]]));
    }

    private int[] blocksOfTrials() {
        int[] trialOf = Indices.renumbered(Indices.pick(table.layout().trials(), rows));
        int trials = Indices.groupCount(trialOf);
        return Indices.renumbered(Arrays.stream(trialOf)
                .map(trial -> (int) ((long) trial * INNER_BLOCKS / trials))
                .toArray());
    }

    public int[] classes() {
        return Indices.pick(labels.classOf(), rows);
    }

    public TrainingSet requireRows() {
        BadInputException.require(
                rows.length > 0,
                "No segment is left to train on. See dropped.csv, and add data or raise segment.reject.");
        return this;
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
