package org.icaflow.analysis.recording;

import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.NoSettings;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.quality.Mains;
import org.icaflow.science.signal.quality.RecordingSurvey;
import org.jspecify.annotations.Nullable;

/** Finds the mains of the whole study, under {@code notch: auto}. */
public final class MainsStage extends Stage<NoSettings, Mains> {
    public MainsStage() {
        super("mains", 1, Mains.class, Need.every(RecordingSurvey.class));
    }

    static boolean isAsked(Pipeline pipeline) {
        return PreprocessSettings.Notch.AUTO.equals(pipeline.preprocess().notch());
    }

    @Override
    public @Nullable NoSettings settings(Scope scope) {
        return isAsked(scope.get(Pipeline.class)) ? new NoSettings() : null;
    }

    @Override
    public Mains compute(NoSettings settings, Inputs inputs) {
        return Mains.of(inputs.all(RecordingSurvey.class));
    }
}
