package org.icaflow.stages.ica;

import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.recordings.RecordingPart;
import org.icaflow.recordings.groups.Sampling;
import org.icaflow.signal.CutSegments;
import org.icaflow.signal.Preparation;
import org.icaflow.signal.SegmentSettings;
import org.icaflow.study.RecordingSource;
import org.jspecify.annotations.Nullable;

/** Cuts one recording for an ICA, where events or rejection pick among its samples. */
public final class IcaSegmentsStage extends Stage<IcaSegmentsStage.Settings, CutSegments> {
    record Settings(SegmentSettings segment) {}

    public IcaSegmentsStage() {
        super("ica-segments", 1, CutSegments.class, Need.last(RecordingSource.class), Need.last(Preparation.class));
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
