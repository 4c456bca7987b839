package org.icaflow.analysis.recording;

import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.StoredAs;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.RecordingSource;
import org.icaflow.engine.Given;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.PreprocessSettings.Crop;
import org.icaflow.science.signal.quality.RecordingSurvey;
import org.jspecify.annotations.Nullable;

/** Looks at one recording's stored samples for bad channels and mains, before the study decides what to do about them. */
public final class SurveyStage extends Stage<SurveyStage.Settings, RecordingSurvey> {
    /** A recording as this part of a route reads it. The type is its own, so that later stages find only their recordings. */
    @StoredAs("SurveyedSource")
    public record Source(RecordingSource source) {
        public static Given of(Member member) {
            Given given = member.source();
            return new Given(given.name(), new Source((RecordingSource) given.value()), given.hash(), given.files());
        }
    }

    record Settings(PreprocessStage.Data data, Preprocess preprocess) {}

    record Preprocess(@Nullable Crop crop) {}

    public SurveyStage() {
        super("survey", 1, RecordingSurvey.class, Need.last(Source.class));
    }

    /** The checks for confounds read the spectra, even where nothing is cleaned. */
    static boolean isNeeded(Pipeline pipeline) {
        return MainsStage.isAsked(pipeline)
                || pipeline.preprocess().badChannels() == PreprocessSettings.BadChannels.AUTO
                || pipeline.route().equals(Pipeline.DEFAULT.route());
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        PreprocessSettings preprocess = pipeline.preprocess();
        return isNeeded(pipeline)
                ? new Settings(
                        PreprocessStage.Data.of(scope.get(Member.class), scope), new Preprocess(preprocess.crop()))
                : null;
    }

    @Override
    public RecordingSurvey compute(Settings settings, Inputs inputs) {
        return RecordingSurvey.of(
                inputs.last(Source.class).source().open(),
                settings.data().channels(),
                settings.preprocess().crop(),
                settings.data().badSpans());
    }
}
