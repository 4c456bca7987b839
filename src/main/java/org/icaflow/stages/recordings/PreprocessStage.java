package org.icaflow.stages.recordings;

import java.util.List;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.signal.Preparation;
import org.icaflow.signal.PreprocessSettings;
import org.icaflow.study.Member;
import org.icaflow.study.RecordingSource;
import org.icaflow.study.Study;

/** Fixes how one recording is picked, cropped, filtered and resampled. Later stages derive the samples from that. */
public final class PreprocessStage extends Stage<PreprocessStage.Settings, Preparation> {
    record Data(List<String> channels) {}

    record Settings(Data data, PreprocessSettings preprocess) {}

    public PreprocessStage() {
        super("preprocess", 1, Preparation.class, Need.last(RecordingSource.class));
    }

    /** What the stage will give for this member, known from its header. For checks, and for counting units. */
    public static Preparation expected(Member member, Scope scope) {
        List<String> channels = scope.get(Study.class).channels();
        PreprocessSettings settings = scope.get(Pipeline.class).preprocess();
        return member.checked(() -> Preparation.of(member.recording(), channels, settings));
    }

    @Override
    public Settings settings(Scope scope) {
        Preparation checked = expected(scope.get(Member.class), scope);
        return new Settings(
                new Data(checked.channels()), scope.get(Pipeline.class).preprocess());
    }

    @Override
    public Preparation compute(Settings settings, Inputs inputs) {
        return Preparation.of(
                inputs.last(RecordingSource.class).open(), settings.data().channels(), settings.preprocess());
    }
}
