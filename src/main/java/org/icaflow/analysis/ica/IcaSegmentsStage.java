package org.icaflow.analysis.ica;

import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.recording.RecordingPart;
import org.icaflow.analysis.recording.groups.Sampling;
import org.icaflow.data.study.RecordingSource;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.SegmentSettings;
import org.jspecify.annotations.Nullable;

/** Cuts one recording for an ICA, where events or rejection pick among its samples. */
public final class IcaSegmentsStage extends Stage<IcaSegmentsStage.Settings, CutSegments> {
    record Settings(SegmentSettings segment) {}

    public IcaSegmentsStage() {
        super("ica-segments", 2, CutSegments.class, Need.last(RecordingSource.class), Need.last(Preparation.class));
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        return Sampling.isSelective(scope.get(Pipeline.class)) ? new Settings(RecordingPart.settings(scope)) : null;
    }

    @Override
    public CutSegments compute(Settings settings, Inputs inputs) {
        return RecordingPart.cut(inputs, settings.segment);
    }
}
