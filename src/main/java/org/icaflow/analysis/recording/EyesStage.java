package org.icaflow.analysis.recording;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.ScopeValue;
import org.icaflow.base.StoredAs;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.signal.EyeActivity;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.PreprocessSettings.Reference;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.eyes.EyeSearch;
import org.icaflow.science.signal.quality.RecordingSurvey;
import org.jspecify.annotations.Nullable;

/** Finds one person's eye activity, in all their recordings. */
public final class EyesStage extends Stage<EyesStage.Settings, EyesStage.Eyes> {
    /** The recordings of the person in a branch, in the study's order. */
    public record Person(List<Member> members) implements ScopeValue {
        /** Of the recording in the branch. */
        static Person of(Scope scope) {
            String subject = scope.get(Member.class).subject();
            return new Person(scope.get(Study.class).members().stream()
                    .filter(other -> other.subject().equals(subject))
                    .toList());
        }

        int placeOf(Member member) {
            return members.stream().map(Member::name).toList().indexOf(member.name());
        }
    }

    /** For each of those recordings; or for none, where no electrode can show the eyes. */
    @StoredAs("Eyes")
    public record Eyes(List<EyeActivity> recordings) {}

    record Settings(List<PreprocessStage.Data> data, PreprocessSettings preprocess, boolean sharesRepairs) {}

    public EyesStage() {
        super("eyes", 1, Eyes.class, Need.every(SurveyStage.Source.class), Need.any(RecordingSurvey.class));
    }

    /** The search has its own band, and comes before the Laplacian. */
    @Override
    public @Nullable Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        PreprocessSettings all = pipeline.preprocess();
        return !pipeline.clean().eyes()
                ? null
                : new Settings(
                        scope.get(Person.class).members().stream()
                                .map(member -> PreprocessStage.Data.of(member, scope))
                                .toList(),
                        new PreprocessSettings(
                                all.crop(),
                                all.reference().laplacian() ? Reference.NONE : all.reference(),
                                null,
                                null,
                                null,
                                all.badChannels(),
                                false),
                        PreprocessStage.sharesRepairs(pipeline));
    }

    @Override
    public Eyes compute(Settings settings, Inputs inputs) {
        List<Recording> recordings = inputs.all(SurveyStage.Source.class).stream()
                .map(one -> one.source().open())
                .toList();
        PreprocessSettings given = settings.preprocess();
        List<RecordingSurvey> surveys = inputs.all(RecordingSurvey.class);
        List<Preparation> preparations = new ArrayList<>();
        for (int i = 0; i < recordings.size(); i++) {
            Recording recording = recordings.get(i);
            PreprocessStage.Data data = settings.data().get(i);
            double rate = Math.max(1, Math.min(Preparation.slowestRate(recording, data.channels()), 100_000));
            Preparation planned = Preparations.of(
                    recording,
                    data.channels(),
                    new PreprocessSettings(
                            given.crop(), given.reference(), null, null, rate, given.badChannels(), false),
                    data.badSpans());
            preparations.add(
                    given.badChannels() == PreprocessSettings.BadChannels.AUTO
                            ? planned.repairing(
                                    recording,
                                    surveys.get(i)
                                            .faultyAmong(
                                                    settings.sharesRepairs() ? surveys : List.of(),
                                                    data.channels().size()))
                            : planned);
        }
        return new Eyes(EyeSearch.of(recordings, preparations));
    }
}
