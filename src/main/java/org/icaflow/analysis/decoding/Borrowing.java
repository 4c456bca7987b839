package org.icaflow.analysis.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.Step;
import org.icaflow.analysis.table.Tables;
import org.icaflow.base.Bulky;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.science.classify.SharedScores;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.Split;
import org.icaflow.science.validate.Target;

/**
 * What a model of other people makes of one person's rows. That person's own model then learns only the rest. People
 * are pooled in groups of a bounded size, each of which one factorisation serves.
 */
final class Borrowing {
    private static final int MOST_ROWS_IN_A_POOL = 3000;

    /** With more rows of their own, a person gains next to nothing from others. */
    private static final int MOST_ROWS_OF_A_PERSON = 400;

    /** Targets by fitted vectors by the pool's rows. */
    private record PoolScores(double[][][] values) implements Bulky {
        @Override
        public long bytes() {
            return (long) Double.BYTES * values.length * values[0].length * values[0][0].length;
        }
    }

    private final Inputs inputs;
    private final List<Input> steps;
    private final Model.Recipe recipe;
    private final int[] pool;
    private final int[] ownPlaces;

    private Borrowing(Inputs inputs, List<Input> steps, Model.Recipe recipe, int[] pool, int[] own) {
        this.inputs = inputs;
        this.steps = steps;
        this.recipe = recipe;
        this.pool = pool;
        ownPlaces =
                Arrays.stream(own).map(row -> Arrays.binarySearch(pool, row)).toArray();
    }

    /** Empty unless the model is one person's, and its table has the same columns for everyone. */
    static Optional<Borrowing> of(Inputs inputs, List<Input> steps, Model.Recipe recipe) {
        int[] own = Tables.modelRows(inputs);
        if (own == null
                || steps.stream().anyMatch(step -> step.value(ColumnStep.class).isOfOneFold())
                || inputs.all(Step.class).stream().anyMatch(Step::sawLabels)
                || inputs.all(Folds.class).stream().anyMatch(folds -> folds.roles() != null)) {
            return Optional.empty();
        }
        int[] subjects = inputs.last(RowOrigins.class).subjects();
        int[][] rowsOf = Indices.members(subjects);
        long pools = 1L + (subjects.length - 1) / MOST_ROWS_IN_A_POOL;
        int[] poolOf = new int[rowsOf.length];
        for (int subject = 0, before = 0; subject < rowsOf.length; before += rowsOf[subject++].length) {
            poolOf[subject] = (int) (before * pools / subjects.length);
        }
        int[] pool = Indices.where(subjects.length, row -> poolOf[subjects[row]] == poolOf[subjects[own[0]]]);
        double typical = Descriptive.median(
                Arrays.stream(rowsOf).mapToDouble(rows -> rows.length).toArray());
        return pool.length > own.length && typical <= MOST_ROWS_OF_A_PERSON
                ? Optional.of(new Borrowing(inputs, steps, recipe, pool, own))
                : Optional.empty();
    }

    SharedScores scores(Labellings targets) {
        List<Input> sources = new ArrayList<>(Tables.sources(inputs, steps, pool));
        sources.addAll(targets.sources());
        PoolScores scores = inputs.derived(
                PoolScores.class,
                sources,
                () -> fit(
                        table(),
                        targets.each().stream().map(target -> target.at(pool)).toList()));
        return at(scores, ownPlaces);
    }

    /** For the person's rows and new ones after them. Those borrow a label, which nothing of that person depends on. */
    SharedScores scoresWith(FeatureView added) {
        FeatureView table = table();
        FeatureView joined = table.followedBy(added, table.layout().subjects()[ownPlaces[0]]);
        int[] donors = IntStream.range(0, joined.layout().rows())
                .map(row -> pool[row < pool.length ? row : ownPlaces[0]])
                .toArray();
        return at(
                fit(joined, List.of(inputs.last(Labels.class).target().at(donors))),
                IntStream.concat(Arrays.stream(ownPlaces), IntStream.range(pool.length, donors.length))
                        .toArray());
    }

    private FeatureView table() {
        return Tables.after(inputs, steps, pool);
    }

    private PoolScores fit(FeatureView table, List<Target> targets) {
        RowOrigins layout = table.layout();
        Split all = new Split(
                IntStream.range(0, layout.rows()).toArray(),
                new int[0],
                Indices.equalisingWeights(layout.recordings()),
                Indices.renumbered(layout.subjects()));
        return new PoolScores(recipe.on(table).ofOtherGroups(all, targets));
    }

    private static SharedScores at(PoolScores scores, int[] places) {
        return target -> Arrays.stream(scores.values()[target])
                .map(vector -> Indices.pick(vector, places))
                .toArray(double[][]::new);
    }
}
