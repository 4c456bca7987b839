package org.icaflow.analysis.effects.results;

import java.util.List;
import org.icaflow.analysis.publish.Meanings;
import org.icaflow.analysis.recording.Extracted;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.engine.Outputs;
import org.icaflow.science.effects.Effects;
import org.icaflow.science.effects.ScalpFeatures;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.InputKind;

/** The tests of one input, with what its features mean. */
record TestedInput(InputKind kind, List<Column> columns, Effects effects) {
    static TestedInput of(Outputs.Made<Effects> made, Meanings meanings) {
        return new TestedInput(made.scope().get(InputKind.class), columnsOf(made, meanings), made.value());
    }

    /** The stored blocks of the 92 features do not know their rate, nor what was logged. */
    static List<Column> columnsOf(Outputs.Made<?> made, Meanings meanings) {
        TableBlock block = made.inputs().of(TableBlock.class).get(0).value(TableBlock.class);
        return block instanceof Extracted extracted
                ? extracted.columns().stream().map(meanings::of).toList()
                : new ScalpFeatures(block.meanings()).columns();
    }

    boolean formsCurves() {
        return ScalpFeatures.formCurves(columns);
    }

    boolean isWaveform() {
        return formsCurves() && columns.get(0).time() != null;
    }

    /** In milliseconds or in Hz. */
    double place(int feature) {
        return ScalpFeatures.place(columns.get(feature)) * (columns.get(feature).time() == null ? 1 : 1000);
    }

    String placeUnit() {
        return isWaveform() ? "ms" : "Hz";
    }

    String placeTitle() {
        return isWaveform() ? "Time (ms)" : "Frequency (Hz)";
    }

    /** Those of the features that lie at one electrode. */
    List<String> electrodes() {
        return columns.stream()
                .filter(column -> column.electrodes().size() == 1)
                .map(column -> column.electrodes().get(0))
                .distinct()
                .toList();
    }

    int[] at(String electrode) {
        List<String> place = List.of(electrode);
        return Indices.where(
                columns.size(), feature -> columns.get(feature).electrodes().equals(place));
    }
}
