package org.icaflow.analysis.recording;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.RecordingSource;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.quality.Mains;
import org.icaflow.science.signal.quality.Preprocessing;
import org.icaflow.science.signal.quality.RecordingSurvey;
import org.jspecify.annotations.Nullable;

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

    /** @param eyes the recording's place among its person's, where eye activity is removed */
    record Clean(@Nullable Integer eyes) {}

    record Settings(Data data, PreprocessSettings preprocess, Clean clean) {}

    public PreprocessStage() {
        super("preprocess", 2, Preparation.class);
    }

    @Override
    public Settings settings(Scope scope) {
        Member member = scope.get(Member.class);
        Pipeline pipeline = scope.get(Pipeline.class);
        Integer place = !pipeline.clean().eyes()
                ? null
                : scope.get(Study.class).members().stream()
                        .filter(other -> other.subject().equals(member.subject()))
                        .map(Member::name)
                        .toList()
                        .indexOf(member.name());
        return new Settings(Data.of(member, scope), pipeline.preprocess(), new Clean(place));
    }

    @Override
    public List<Need> needs(Settings settings, Scope scope) {
        Member member = scope.get(Member.class);
        List<Need> needs = new ArrayList<>(List.of(
                Need.last(RecordingSource.class),
                Need.any(RecordingSurvey.class).where("file", member.name())));
        if (MainsStage.isAsked(scope.get(Pipeline.class))) {
            needs.add(Need.last(Mains.class));
        }
        if (settings.clean().eyes() != null) {
            needs.add(Need.last(EyesStage.Eyes.class).where("subject", member.subject()));
        }
        return needs;
    }

    @Override
    public Preparation compute(Settings settings, Inputs inputs) {
        Recording recording = inputs.last(RecordingSource.class).open();
        Data data = settings.data();
        PreprocessSettings preprocess = settings.preprocess();
        Integer place = settings.clean().eyes();
        return Preprocessing.complete(
                recording,
                Preparation.of(recording, data.channels(), preprocess, data.badSpans()),
                preprocess,
                () -> inputs.of(RecordingSurvey.class).isEmpty()
                        ? RecordingSurvey.of(recording, data.channels(), preprocess.crop(), data.badSpans())
                        : inputs.last(RecordingSurvey.class),
                () -> inputs.last(Mains.class),
                place == null
                        ? null
                        : inputs.last(EyesStage.Eyes.class).recordings().stream()
                                .skip(place)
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
