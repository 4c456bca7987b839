package org.icaflow.analysis.recording;

import java.util.ArrayList;
import java.util.List;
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
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.quality.Mains;
import org.icaflow.science.signal.quality.Preprocessing;
import org.icaflow.science.signal.quality.RecordingSurvey;

/** Fixes how one recording is picked, repaired, filtered and resampled. Later stages derive the samples from that. */
public final class PreprocessStage extends Stage<PreprocessStage.Settings, Preparation> implements Narrator {
    /** @param badSpans the recording's markers of bad spans */
    record Data(List<String> channels, List<String> badSpans) {
        static Data of(Member member, Scope scope) {
            return new Data(
                    SegmentedRecording.preparation(member, scope).channels(),
                    SegmentedRecording.badMarkers(member, scope));
        }
    }

    /**
     * @param place among the recordings of its person, where it is cleaned together with them
     * @param sharesRepairs whether it gets the repairs of them all
     */
    record Clean(boolean eyes, boolean sharesRepairs, int place) {}

    record Settings(Data data, PreprocessSettings preprocess, Clean clean) {}

    public PreprocessStage() {
        super("preprocess", 2, Preparation.class);
    }

    @Override
    public Settings settings(Scope scope) {
        Member member = scope.get(Member.class);
        Pipeline pipeline = scope.get(Pipeline.class);
        boolean eyes = pipeline.clean().eyes();
        boolean shares = sharesRepairs(pipeline);
        int place = !eyes && !shares ? 0 : EyesStage.Person.of(scope).placeOf(member);
        return new Settings(Data.of(member, scope), pipeline.preprocess(), new Clean(eyes, shares, place));
    }

    /** With events, each recording holds the classes itself, and its own repairs treat them alike. */
    static boolean sharesRepairs(Pipeline pipeline) {
        return pipeline.preprocess().badChannels() == PreprocessSettings.BadChannels.AUTO
                && pipeline.segment().events().isEmpty();
    }

    @Override
    public List<Need> needs(Settings settings, Scope scope) {
        Member member = scope.get(Member.class);
        List<Need> needs = new ArrayList<>(List.of(
                Need.last(RecordingSource.class),
                settings.clean().sharesRepairs()
                        ? Need.any(RecordingSurvey.class).where("subject", member.subject())
                        : Need.any(RecordingSurvey.class).where("file", member.name())));
        if (MainsStage.isAsked(scope.get(Pipeline.class))) {
            needs.add(Need.last(Mains.class));
        }
        if (settings.clean().eyes()) {
            needs.add(Need.last(EyesStage.Eyes.class).where("subject", member.subject()));
        }
        return needs;
    }

    @Override
    public Preparation compute(Settings settings, Inputs inputs) {
        Recording recording = inputs.last(RecordingSource.class).open();
        Data data = settings.data();
        PreprocessSettings preprocess = settings.preprocess();
        Clean clean = settings.clean();
        List<RecordingSurvey> surveys = inputs.all(RecordingSurvey.class);
        return Preprocessing.complete(
                recording,
                Preparations.of(recording, data.channels(), preprocess, data.badSpans()),
                preprocess,
                () -> surveys.isEmpty()
                        ? RecordingSurvey.of(recording, data.channels(), preprocess.crop(), data.badSpans())
                                .faulty()
                        : surveys.get(clean.sharesRepairs() ? clean.place() : 0)
                                .faultyAmong(surveys, data.channels().size()),
                () -> inputs.last(Mains.class),
                !clean.eyes()
                        ? null
                        : inputs.last(EyesStage.Eyes.class).recordings().stream()
                                .skip(clean.place())
                                .findFirst()
                                .orElse(null));
    }

    @Override
    public Methods.Topic topic() {
        return Methods.Topic.PREPROCESSING;
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        SignalMethods.preprocessing(methods, units);
    }
}
