package org.icaflow.analysis.recording;

import java.util.List;
import java.util.Objects;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.RecordingSource;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.quality.Preprocessing;
import org.jspecify.annotations.Nullable;

/** Fixes how one recording is picked, cropped, filtered and resampled. Later stages derive the samples from that. */
public final class PreprocessStage extends Stage<PreprocessStage.Settings, Preparation> implements Narrator {
    /** @param badSpans the recording's markers of bad spans; null for none */
    record Data(List<String> channels, @Nullable List<String> badSpans) {}

    record Settings(Data data, PreprocessSettings preprocess) {}

    public PreprocessStage() {
        super("preprocess", 2, Preparation.class, Need.last(RecordingSource.class));
    }

    @Override
    public Settings settings(Scope scope) {
        Preparation checked = SegmentedRecording.preparation(scope.get(Member.class), scope);
        List<String> bad = SegmentedRecording.badMarkers(scope.get(Member.class), scope);
        return new Settings(
                new Data(checked.channels(), bad.isEmpty() ? null : bad),
                scope.get(Pipeline.class).preprocess());
    }

    @Override
    public Preparation compute(Settings settings, Inputs inputs) {
        Recording recording = inputs.last(RecordingSource.class).open();
        List<String> bad = Objects.requireNonNullElse(settings.data().badSpans(), List.of());
        Preparation planned = Preparation.of(recording, settings.data().channels(), settings.preprocess(), bad);
        return Preprocessing.complete(recording, planned, settings.preprocess(), inputs::warn);
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        PreprocessSettings settings = Narrator.pipeline(units).preprocess();
        List<Preparation> prepared =
                units.stream().map(unit -> (Preparation) unit.value()).toList();
        SignalMethods.badData(methods, settings, prepared);
        methods.say(SignalMethods.preprocessing(settings, methods));
    }
}
