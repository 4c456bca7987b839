package org.icaflow.analysis.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.analysis.recording.Extracted;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Sha256;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.RowOrigins;

/** Puts a study's table together from a unit's inputs. */
public final class Tables {
    private Tables() {}

    /** What {@link #view} and {@link #trainingRows} read beside the blocks, and more. */
    public static Need[] needs(Class<? extends Step> steps, Need... more) {
        return Stream.concat(Stream.of(Need.last(RowOrigins.class), Need.any(steps)), Stream.of(more))
                .toArray(Need[]::new);
    }

    /** The blocks of the input whose branch this is; outside any, those of the 92 features or of the user's table. */
    public static Need blocks(Scope scope) {
        String source = scope.find(InputKind.class).map(InputKind::source).orElse(InputKind.FEATURES);
        return source.equals(InputKind.FEATURES) || source.equals(InputKind.TABLE.source())
                ? Need.every(Extracted.class)
                : Need.every(TableBlock.class).from(source);
    }

    public static FeatureView view(Inputs inputs) {
        List<Input> steps = inputs.of(ColumnStep.class);
        // Every later column would z-score its sources again, so a leading normalisation is held in place of the
        // features.
        int held = !steps.isEmpty() && steps.get(0).type() == SubjectScaling.class ? 1 : 0;
        List<Input> sources = new ArrayList<>(inputs.of(TableBlock.class));
        sources.addAll(inputs.of(RowOrigins.class));
        sources.addAll(steps.subList(0, held));
        FeatureView view = inputs.derived(FeatureView.class, sources, () -> joined(inputs, steps.subList(0, held)));
        for (Input fold : inputs.of(HeldOut.class)) {
            int[] among = fold.value(HeldOut.class).among();
            if (among != null) {
                view = new FeatureView(view.meanings(), view.columns(), view.layout(), among);
                sources.add(new Input(int[].class, Sha256.of(Arrays.toString(among)), () -> among));
            }
        }
        for (Input input : steps.subList(held, steps.size())) {
            ColumnStep step = input.value(ColumnStep.class);
            FeatureView before = view;
            sources.add(input);
            view = step.isCostly()
                    ? inputs.derived(FeatureView.class, sources, () -> step.apply(before))
                    : step.apply(before);
        }
        return view;
    }

    /** Before any step. */
    public static FeatureView features(Inputs inputs) {
        return joined(inputs, List.of());
    }

    /** In rising order. */
    public static int[] trainingRows(Inputs inputs) {
        boolean[] excluded = new boolean[inputs.last(RowOrigins.class).rows()];
        for (RowStep step : inputs.all(RowStep.class)) {
            if (step instanceof HeldOut fold && fold.among() != null) {
                int[] among = fold.among();
                IntStream.range(0, excluded.length)
                        .forEach(row -> excluded[row] |= Arrays.binarySearch(among, row) < 0);
            }
            Arrays.stream(step.excluded()).forEach(row -> excluded[row] = true);
        }
        return Indices.where(excluded.length, row -> !excluded[row]);
    }

    /** Blocks are loaded one at a time and can be let go, so that a large study is in memory once. */
    private static FeatureView joined(Inputs inputs, List<Input> heldSteps) {
        RowOrigins layout = inputs.last(RowOrigins.class);
        List<Input> blocks = inputs.of(TableBlock.class);
        List<Column> meanings = blocks.get(0).value(TableBlock.class).meanings();
        Matrix table = Matrix.zeros(meanings.size(), layout.rows());
        int filled = 0;
        for (Input block : blocks) {
            Matrix values = block.value(TableBlock.class).values();
            BadInputException.require(
                    values.rows() == meanings.size(),
                    "The recordings give tables of different widths, as their sampling rates differ slightly. Set preprocess.resample, such as 128.");
            for (int column = 0; column < meanings.size(); column++) {
                System.arraycopy(values.row(column), 0, table.row(column), filled, values.columns());
            }
            filled += values.columns();
        }
        FeatureView view = new FeatureView(meanings, Columns.of(table), layout);
        heldSteps.forEach(step -> Arrays.setAll(
                table.values(), step.value(ColumnStep.class).apply(view).columns()::column));
        return view;
    }
}
