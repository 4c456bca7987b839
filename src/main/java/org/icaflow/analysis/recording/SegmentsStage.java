package org.icaflow.analysis.recording;

import java.util.List;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.data.study.RecordingSource;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.SegmentSettings;

/** Cuts one recording into segments and keeps the sound ones, once for all features. */
public final class SegmentsStage extends Stage<SegmentsStage.Settings, CutSegments> implements Narrator {
    record Settings(SegmentSettings segment) {}

    public SegmentsStage() {
        super("segments", 2, CutSegments.class, Need.last(RecordingSource.class), Need.last(Preparation.class));
    }

    @Override
    public Settings settings(Scope scope) {
        return new Settings(RecordingPart.settings(scope));
    }

    @Override
    public CutSegments compute(Settings settings, Inputs inputs) {
        return RecordingPart.cut(inputs, settings.segment());
    }

    @Override
    public Methods.Topic topic() {
        return Methods.Topic.PREPROCESSING;
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        methods.say(SignalMethods.segments(Narrator.pipeline(units).segment()));
        Bandpass kept = units.get(0).inputs().last(Preparation.class).keptBand();
        if (kept != null && (kept.low() > 1 || kept.high() > 0)) {
            methods.say("Features that lie outside the pass band were left out.");
        }
        SignalMethods.losses(
                methods, units.stream().map(unit -> (CutSegments) unit.value()).toList());
    }
}
