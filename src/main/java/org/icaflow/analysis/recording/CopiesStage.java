package org.icaflow.analysis.recording;

import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.StoredAs;
import org.icaflow.data.study.Member;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.quality.StoredSegments;
import org.jspecify.annotations.Nullable;

/** Finds the trials that stand in more than one of a person's files, and would otherwise be tested on themselves. */
public final class CopiesStage extends Stage<CopiesStage.Settings, CopiesStage.CopiedTrials> {
    public static final String NAME = "copies";

    /** For each of the person's recordings, the starts of the trials that an earlier one holds too. */
    @StoredAs("CopiedTrials")
    public record CopiedTrials(List<List<Double>> starts) {}

    record Settings(List<PreprocessStage.Data> data, PreprocessSettings preprocess, SegmentSettings segment) {}

    public CopiesStage() {
        super(NAME, 1, CopiedTrials.class, Need.every(SurveyStage.Source.class));
    }

    static boolean isNeeded(Pipeline pipeline, int recordings) {
        return recordings > 1 && !pipeline.segment().events().isEmpty() && SurveyStage.isNeeded(pipeline);
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        List<Member> members = scope.get(EyesStage.Person.class).members();
        return !isNeeded(pipeline, members.size())
                ? null
                : new Settings(
                        members.stream()
                                .map(member -> PreprocessStage.Data.of(member, scope))
                                .toList(),
                        new PreprocessSettings(
                                pipeline.preprocess().crop(),
                                PreprocessSettings.Reference.NONE,
                                null,
                                null,
                                pipeline.preprocess().resample()),
                        RecordingPart.settings(scope));
    }

    @Override
    public CopiedTrials compute(Settings settings, Inputs inputs) {
        List<Recording> recordings = inputs.all(SurveyStage.Source.class).stream()
                .map(one -> one.source().open())
                .toList();
        List<Preparation> preparations = IntStream.range(0, recordings.size())
                .mapToObj(i -> Preparations.of(
                        recordings.get(i),
                        settings.data().get(i).channels(),
                        settings.preprocess(),
                        settings.data().get(i).badSpans()))
                .toList();
        return new CopiedTrials(StoredSegments.copiesAcross(recordings, preparations, settings.segment()));
    }
}
