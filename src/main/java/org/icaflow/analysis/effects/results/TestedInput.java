package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.effects.EffectsStage;
import org.icaflow.analysis.effects.TestedFeatures;
import org.icaflow.engine.Outputs;
import org.icaflow.science.effects.Effects;
import org.icaflow.science.effects.ScalpFeatures;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.InputKind;

/**
 * The tests of one source of features.
 *
 * @param name as the result files have it
 */
record TestedInput(String name, EffectsStage.Source source, Effects effects, TestedFeatures tested) {
    static List<TestedInput> of(Outputs outputs) {
        List<TestedInput> all = new ArrayList<>();
        for (Outputs.Made<TestedFeatures> made : outputs.all(TestedFeatures.class)) {
            TestedFeatures tested = made.value();
            Effects effects = tested.effects();
            EffectsStage.Source source = made.scope().get(EffectsStage.Source.class);
            if (effects != null) {
                all.add(new TestedInput(
                        source == EffectsStage.Source.MEASURES
                                ? "measures"
                                : made.scope().get(InputKind.class).word(),
                        source,
                        effects,
                        tested));
            }
        }
        return all;
    }

    List<Column> columns() {
        return effects.columns();
    }

    boolean isMeasures() {
        return source == EffectsStage.Source.MEASURES;
    }

    boolean isWaveform() {
        return formsCurves() && columns().get(0).time() != null;
    }

    boolean formsCurves() {
        return effects.heaviest().length > 0;
    }

    /** In milliseconds or in Hz. */
    double place(int feature) {
        return ScalpFeatures.place(columns().get(feature)) * (isWaveform() ? 1000 : 1);
    }

    String placeUnit() {
        return isWaveform() ? "ms" : "Hz";
    }

    String placeTitle() {
        return isWaveform() ? "Time (ms)" : "Frequency (Hz)";
    }

    int[] at(String electrode) {
        List<String> place = List.of(electrode);
        return Indices.where(
                columns().size(), feature -> columns().get(feature).electrodes().equals(place));
    }
}
