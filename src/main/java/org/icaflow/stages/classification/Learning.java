package org.icaflow.stages.classification;

import java.util.Optional;
import java.util.stream.Stream;
import org.icaflow.base.Words;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.numeric.Indices;
import org.icaflow.select.Criterion;
import org.icaflow.select.Selection;
import org.icaflow.select.Training;
import org.icaflow.stages.table.Census;
import org.icaflow.stages.table.FeatureView;
import org.icaflow.stages.table.Step;
import org.icaflow.stages.table.Tables;
import org.icaflow.validate.Labels;
import org.icaflow.validate.Protocol;
import org.jspecify.annotations.Nullable;

/** What a stage that learns from labels sees: the table so far, and which of its rows it may learn from. */
public record Learning(FeatureView table, Labels labels, int[] rows) {
    private static final int MANY_ROWS = 15_000;

    public static Need[] needs(Need... more) {
        Stream<Need> own = Stream.of(
                Need.last(HoldOutStage.HeldOut.class), Need.last(Labels.class), Need.any(PermuteStage.Dealt.class));
        return Tables.needs(Step.class, Stream.concat(own, Stream.of(more)).toArray(Need[]::new));
    }

    public static Learning of(Inputs inputs) {
        return new Learning(Tables.view(inputs), labels(inputs), Tables.trainingRows(inputs));
    }

    /** In a permutation, the dealt ones. */
    static Labels labels(Inputs inputs) {
        return inputs.of(PermuteStage.Dealt.class).isEmpty()
                ? inputs.last(Labels.class)
                : inputs.last(PermuteStage.Dealt.class).labels();
    }

    public Learning at(int[] otherRows) {
        return new Learning(table, labels, otherRows);
    }

    /** Groups are numbered afresh, so that a fit is the same whoever else is in the study. */
    public Training training(@Nullable Protocol grouping) {
        int[] groups = grouping != null && grouping.isHeldOut()
                ? Indices.renumbered(Indices.pick(table.layout().groups(grouping), rows))
                : null;
        return new Training(
                table.at(rows),
                Indices.pick(labels.classOf(), rows),
                labels.classes().size(),
                groups);
    }

    public int[] subjects() {
        return Indices.renumbered(Indices.pick(table.layout().subjects(), rows));
    }

    /** Only neighbours heed groups. Without them other criteria get the same key in every protocol, and are shared. */
    static @Nullable Protocol neighbourGroups(Scope scope) {
        return scope.get(Selection.class).criterion() == Criterion.NEAREST_NEIGHBOUR
                ? scope.get(Fit.class).protocol()
                : null;
    }

    static Optional<String> forecastOfPairs(Scope scope, String work, String remedy) {
        int rows = scope.get(Census.class).rows();
        return rows < MANY_ROWS
                ? Optional.empty()
                : Optional.of(work + " compares all pairs of " + Words.count(rows, "segment")
                        + ", so its time grows with their square and it will take long. Longer segments (segment.seconds) or "
                        + remedy + " would be quicker.");
    }
}
