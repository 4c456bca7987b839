package org.icaflow.analysis.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.Predictions;
import org.icaflow.analysis.decoding.Validation;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.analysis.table.Tables;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.science.effects.ClassifierPattern;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.effects.ScalpFeatures;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;

/** Relates the features of its input to the scores that the headline method gave the test rows. */
public final class PatternStage extends StageOnTable<PatternStage.Settings, ClassifierPattern> {
    record Settings(Method headline) {}

    public PatternStage() {
        super(
                "pattern",
                3,
                ClassifierPattern.class,
                Need.last(RowOrigins.class),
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
        RowOrigins layout = inputs.last(RowOrigins.class);
        Observations observations = Observations.of(layout, inputs.last(Labels.class));
        int[] groups = observations.strata() > 1 ? layout.subjects() : new int[layout.rows()];
        return ClassifierPattern.of(features(Tables.features(inputs)), groups, observations.contrasts(), folds);
    }

    private static Columns features(FeatureView table) {
        ScalpFeatures features = new ScalpFeatures(table.meanings());
        return table.with(table.meanings(), index -> features.values(table.columns(), index))
                .columns();
    }
}
