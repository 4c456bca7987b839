package org.icaflow.analysis.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.FloatColumns;
import org.icaflow.science.numeric.FloatRows;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.RowProducts;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.RowOrigins;
import org.jspecify.annotations.Nullable;

/** Puts a model's table together from a unit's inputs. */
public final class Tables {
    /** The first row of each block, and last the number of rows. */
    private record BlockStarts(int[] rows) {}

    private Tables() {}

    /** What {@link #view} and {@link #trainingRows} read beside the blocks, and more. */
    public static Need[] needs(Class<? extends Step> steps, Need... more) {
        return Stream.concat(Stream.of(Need.last(RowOrigins.class), Need.any(steps)), Stream.of(more))
                .toArray(Need[]::new);
    }

    /** The blocks of the input whose branch this is; outside any, those of the 92 features or of the user's table. */
    public static Need blocks(Scope scope) {
        return blocks(scope.find(InputKind.class)
                .filter(input -> input != InputKind.TABLE)
                .orElse(scope.get(Pipeline.class).data().table() == null ? InputKind.SIGNAL : InputKind.TABLE));
    }

    public static Need blocks(InputKind input) {
        return Need.every(TableBlock.class).from(input.source());
    }

    /** The rows of the unit's model, after every step. */
    public static FeatureView view(Inputs inputs) {
        return after(inputs, steps(inputs), modelRows(inputs));
    }

    /** Every row of the study, before any step. */
    public static FeatureView features(Inputs inputs) {
        return after(inputs, List.of(), null);
    }

    /** The study's rows that the unit's model has; null for all. */
    public static int @Nullable [] modelRows(Inputs inputs) {
        return inputs.of(HeldOut.class).isEmpty()
                ? null
                : inputs.last(HeldOut.class).among();
    }

    /** The column steps, in the order in which they apply. */
    public static List<Input> steps(Inputs inputs) {
        List<Input> steps = new ArrayList<>(inputs.of(ColumnStep.class));
        if (steps.removeIf(step -> step.type() == Uncalibrated.class)) {
            steps.removeIf(step -> step.type() == SubjectScaling.class);
        }
        steps.sort(Comparator.comparing(step -> step.type() != Region.class));
        for (int i = 1; i < steps.size(); i++) {
            if (steps.get(i - 1).type() == SubjectScaling.class
                    && steps.get(i).value(ColumnStep.class).precedesCalibration()) {
                Collections.swap(steps, i - 1, i);
            }
        }
        return steps;
    }

    /**
     * Only these rows are loaded and worked out, so that a person's model costs the same in a study of any size.
     *
     * @param rows of the study, in rising order; null for all
     */
    public static FeatureView after(Inputs inputs, List<Input> steps, int @Nullable [] rows) {
        FeatureView table = applied(inputs, steps, rows);
        // One Gram matrix serves every fold, and the one with calibration follows from the one without.
        return table.withProducts(() -> inputs.derived(
                RowProducts.class,
                sources(inputs, steps, rows),
                () -> table.columns().products()));
    }

    private static FeatureView applied(Inputs inputs, List<Input> steps, int @Nullable [] rows) {
        if (steps.isEmpty()) {
            return inputs.derived(FeatureView.class, sources(inputs, steps, rows), () -> joined(inputs, rows));
        }
        ColumnStep last = steps.get(steps.size() - 1).value(ColumnStep.class);
        if (rows != null && last.needsAllRows()) {
            return after(inputs, steps, null).only(rows);
        }
        Supplier<FeatureView> applied = () -> last.apply(after(inputs, steps.subList(0, steps.size() - 1), rows));
        return last.isCostly()
                ? inputs.derived(FeatureView.class, sources(inputs, steps, rows), applied)
                : applied.get();
    }

    /** All that such a table follows from. */
    public static List<Input> sources(Inputs inputs, List<Input> steps, int @Nullable [] rows) {
        Input ofRows = new Input(int[].class, Sha256.of(Arrays.toString(rows)), () -> "");
        return Stream.of(inputs.of(TableBlock.class), inputs.of(RowOrigins.class), List.of(ofRows), steps)
                .flatMap(List::stream)
                .toList();
    }

    /** The rows of a unit's table that it may learn from, in rising order. */
    public static int[] trainingRows(Inputs inputs, FeatureView table) {
        boolean[] excluded = new boolean[inputs.last(RowOrigins.class).rows()];
        inputs.all(RowStep.class).forEach(step -> Arrays.stream(step.excluded()).forEach(row -> excluded[row] = true));
        int[] own = modelRows(inputs);
        int[] rows = table.studyRows();
        return Indices.where(
                rows.length, row -> !excluded[rows[row]] && (own == null || Arrays.binarySearch(own, rows[row]) >= 0));
    }

    /** Blocks are loaded one at a time and can be let go, so that a large study is in memory once. */
    private static FeatureView joined(Inputs inputs, int @Nullable [] wanted) {
        RowOrigins layout = inputs.last(RowOrigins.class);
        List<Input> blocks = inputs.of(TableBlock.class);
        int[] rows = wanted != null ? wanted : IntStream.range(0, layout.rows()).toArray();
        int[] starts = wanted == null
                ? null
                : inputs.derived(BlockStarts.class, blocks, () -> starts(blocks))
                        .rows();
        TableBlock first = blocks.get(starts == null || rows.length == 0 ? 0 : blockOf(starts, rows[0]))
                .value(TableBlock.class);
        List<Column> meanings = first.meanings();
        Columns table = first.rounded() != null
                ? FloatColumns.zeros(meanings.size(), rows.length)
                : Columns.of(Matrix.zeros(meanings.size(), rows.length));
        for (int filled = 0, block = 0; filled < rows.length; block++) {
            block = starts == null ? block : blockOf(starts, rows[filled]);
            Columns values = blocks.get(block).value(TableBlock.class).table();
            BadInputException.require(
                    values.count() == meanings.size(),
                    "The recordings give tables of different widths, as their sampling rates differ slightly. Set preprocess.resample, such as 128.");
            int start = starts == null ? filled : starts[block];
            int[] own = Arrays.stream(rows, filled, Math.min(rows.length, filled + values.rows()))
                    .map(row -> row - start)
                    .filter(row -> row < values.rows())
                    .toArray();
            copy(values, own, table, filled);
            filled += own.length;
        }
        return new FeatureView(meanings, table, wanted == null ? layout : layout.at(rows), rows, rows.length);
    }

    private static void copy(Columns block, int[] rows, Columns table, int firstRow) {
        if (table instanceof FloatColumns rounded) {
            ((FloatRows) block).copy(rows, rounded, firstRow);
            return;
        }
        for (int column = 0; column < block.count(); column++) {
            double[] values =
                    rows.length == block.rows() ? block.column(column) : Indices.pick(block.column(column), rows);
            System.arraycopy(values, 0, table.column(column), firstRow, values.length);
        }
    }

    private static BlockStarts starts(List<Input> blocks) {
        int[] starts = new int[blocks.size() + 1];
        for (int block = 0; block < blocks.size(); block++) {
            starts[block + 1] = starts[block]
                    + blocks.get(block).value(TableBlock.class).table().rows();
        }
        return new BlockStarts(starts);
    }

    private static int blockOf(int[] starts, int row) {
        return IntStream.range(0, starts.length - 1)
                .filter(block -> row < starts[block + 1])
                .findFirst()
                .orElseThrow();
    }
}
