package org.icaflow.stages.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.numeric.Columns;
import org.icaflow.numeric.Indices;
import org.icaflow.numeric.Matrix;
import org.icaflow.stages.recordings.Extracted;
import org.icaflow.validate.Layout;

/** Puts a study's table together from a unit's inputs. */
public final class Tables {
    private Tables() {}

    /** What {@link #view} and {@link #trainingRows} read, and more. */
    public static Need[] needs(Class<? extends Step> steps, Need... more) {
        return Stream.concat(
                        Stream.of(Need.every(Extracted.class), Need.last(Layout.class), Need.any(steps)),
                        Stream.of(more))
                .toArray(Need[]::new);
    }

    public static FeatureView view(Inputs inputs) {
        List<Input> steps = inputs.of(ColumnStep.class);
        // Every later column would z-score its sources again, so a leading normalisation is held in place of the
        // features.
        int held = !steps.isEmpty() && steps.get(0).type() == SubjectScaling.class ? 1 : 0;
        List<Input> sources = new ArrayList<>(inputs.of(Extracted.class));
        sources.addAll(inputs.of(Layout.class));
        sources.addAll(steps.subList(0, held));
        FeatureView view = inputs.derived(FeatureView.class, sources, () -> joined(inputs, held > 0));
        for (Input step : steps.subList(held, steps.size())) {
            view = step.value(ColumnStep.class).apply(view);
        }
        return view;
    }

    /** Before any step. */
    public static FeatureView features(Inputs inputs) {
        return joined(inputs, false);
    }

    /** In rising order. */
    public static int[] trainingRows(Inputs inputs) {
        boolean[] excluded = new boolean[inputs.last(Layout.class).rows()];
        for (RowStep step : inputs.all(RowStep.class)) {
            Arrays.stream(step.excluded()).forEach(row -> excluded[row] = true);
        }
        return Indices.where(excluded.length, row -> !excluded[row]);
    }

    /** Blocks are loaded one at a time and can be let go, so that a large study is in memory once. */
    private static FeatureView joined(Inputs inputs, boolean normalised) {
        Layout layout = inputs.last(Layout.class);
        List<Input> blocks = inputs.of(Extracted.class);
        List<String> names = blocks.get(0).value(Extracted.class).columns();
        Matrix table = Matrix.zeros(names.size(), layout.rows());
        int filled = 0;
        for (Input block : blocks) {
            Matrix values = block.value(Extracted.class).values();
            for (int column = 0; column < names.size(); column++) {
                System.arraycopy(values.row(column), 0, table.row(column), filled, values.columns());
            }
            filled += values.columns();
        }
        FeatureView view = new FeatureView(names, Columns.of(table), layout);
        if (normalised) {
            Arrays.setAll(table.values(), new SubjectScaling().apply(view).columns()::column);
        }
        return view;
    }
}
