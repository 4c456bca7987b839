package org.icaflow.analysis.effects;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.analysis.table.StageOnTable;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.science.effects.Effects;
import org.icaflow.science.effects.FeatureTests;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.effects.ScalpFeatures;
import org.icaflow.science.features.Column;
import org.icaflow.science.head.Montage;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;

/** Tests every feature of its input for a difference between the classes, before any step has changed it. */
public final class EffectsStage extends StageOnTable<EffectsStage.Settings, Effects> {
    /** @param neighbours of each electrode */
    record Settings(Map<String, List<String>> neighbours, long seed) {}

    public EffectsStage() {
        super(
                "effects",
                2,
                Effects.class,
                Need.last(RowOrigins.class),
                Need.last(Labels.class),
                Need.any(Covariates.class));
    }

    /** The first recording's stands for all. */
    public static Montage montage(Study study) {
        return study.members().isEmpty()
                ? Montage.standard(List.of())
                : study.members().get(0).recording().montage(study.channels());
    }

    @Override
    public Settings settings(Scope scope) {
        Montage montage = montage(scope.get(Study.class));
        Map<String, List<String>> neighbours = new TreeMap<>();
        int[][] indices = montage.neighbours();
        for (int channel = 0; channel < indices.length; channel++) {
            neighbours.put(
                    montage.channels().get(channel),
                    Arrays.stream(indices[channel])
                            .mapToObj(montage.channels()::get)
                            .toList());
        }
        return new Settings(neighbours, scope.get(Pipeline.class).seed());
    }

    @Override
    public Effects compute(Settings settings, Inputs inputs) {
        RowOrigins layout = inputs.last(RowOrigins.class);
        Observations observations = Observations.of(layout, inputs.last(Labels.class));
        if (!observations.isTestable()) {
            return Effects.NONE;
        }
        ScalpFeatures features = new ScalpFeatures(
                inputs.of(TableBlock.class).get(0).value(TableBlock.class).meanings());
        List<Column> columns = features.columns();
        double[][] covariates = inputs.all(Covariates.class).stream()
                .limit(1)
                .flatMap(given -> Arrays.stream(given.terms(given.codings(), layout)))
                .map(observations::means)
                .toArray(double[][]::new);
        return new FeatureTests(
                        observations, columns, means(inputs, features, columns.size(), observations), covariates)
                .run(settings.neighbours(), new Seed(settings.seed()).then(name()));
    }

    /** Features by observations. Only one block is held at a time. */
    private static double[][] means(Inputs inputs, ScalpFeatures features, int count, Observations observations) {
        int[] observationOf = observations.observationOf();
        int[] sizes = new int[observations.count()];
        Arrays.stream(observationOf).filter(one -> one != Observations.LEFT_OUT).forEach(one -> sizes[one]++);
        double[][] means = new double[count][observations.count()];
        int first = 0;
        for (Input input : inputs.of(TableBlock.class)) {
            Matrix block = input.value(TableBlock.class).values();
            for (int feature = 0; feature < count && block.columns() > 0; feature++) {
                double[] values = features.values(block, feature);
                for (int row = 0; row < values.length; row++) {
                    int one = observationOf[first + row];
                    if (one != Observations.LEFT_OUT) {
                        means[feature][one] += values[row] / sizes[one];
                    }
                }
            }
            first += block.columns();
        }
        return means;
    }
}
