package org.icaflow.stages.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.icaflow.comparison.Method;
import org.icaflow.comparison.Predictions;
import org.icaflow.comparison.Validation;
import org.icaflow.effects.ClassifierPattern;
import org.icaflow.effects.Observations;
import org.icaflow.effects.ScalpFeatures;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.numeric.Columns;
import org.icaflow.numeric.Matrix;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.recordings.TableBlock;
import org.icaflow.study.Study;
import org.icaflow.table.StageOnTable;
import org.icaflow.validate.InputKind;
import org.icaflow.validate.Labels;
import org.icaflow.validate.Layout;

/** Relates the features of its input to the scores that the headline method gave the test rows. */
public final class PatternStage extends StageOnTable<PatternStage.Settings, ClassifierPattern> {
    record Settings(Method headline) {}

    public PatternStage() {
        super(
                "pattern",
                1,
                ClassifierPattern.class,
                Need.last(Layout.class),
                Need.last(Labels.class),
                Need.any(Predictions.class));
    }

    @Override
    public Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        InputKind inputs = scope.get(Study.class).table() != null
                ? InputKind.TABLE
                : Objects.requireNonNullElseGet(
                        pipeline.validate().headline().inputs(), () -> InputKind.leading(pipeline.inputs()));
        return new Settings(new Method(
                inputs,
                Validation.headlineSelection(pipeline),
                Validation.headlineClassifier(pipeline).name()));
    }

    @Override
    public ClassifierPattern compute(Settings settings, Inputs inputs) {
        List<ClassifierPattern.Fold> folds = new ArrayList<>();
        for (Input input : inputs.of(Predictions.class)) {
            Predictions predictions = input.value(Predictions.class);
            Matrix scores = predictions.scores();
            if (predictions.method().equals(settings.headline())
                    && !predictions.fit().isInner()
                    && scores != null
                    && scores.rows() > 0) {
                folds.add(new ClassifierPattern.Fold(predictions.rows(), scores));
            }
        }
        if (folds.isEmpty()) {
            return new ClassifierPattern(0, List.of());
        }
        Layout layout = inputs.last(Layout.class);
        Observations observations = Observations.of(layout, inputs.last(Labels.class));
        int[] groups = observations.strata() > 1 ? layout.subjects() : new int[layout.rows()];
        return ClassifierPattern.of(
                features(inputs.all(TableBlock.class), layout.rows()), groups, observations.contrasts(), folds);
    }

    private static Columns features(List<TableBlock> blocks, int rows) {
        ScalpFeatures features = new ScalpFeatures(blocks.get(0).meanings());
        return new Columns() {
            @Override
            public int rows() {
                return rows;
            }

            @Override
            public int count() {
                return blocks.get(0).values().rows();
            }

            @Override
            public double[] column(int index) {
                double[] column = new double[rows];
                int filled = 0;
                for (TableBlock block : blocks) {
                    double[] values = features.values(block.values(), index);
                    System.arraycopy(values, 0, column, filled, values.length);
                    filled += values.length;
                }
                return column;
            }
        };
    }
}
