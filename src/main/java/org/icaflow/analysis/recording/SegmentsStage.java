package org.icaflow.analysis.recording;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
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
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.SegmentSettings;
import org.jspecify.annotations.Nullable;

/** Cuts one recording into segments and keeps the sound ones, once for all features. */
public final class SegmentsStage extends Stage<SegmentsStage.Settings, CutSegments> implements Narrator {
    /** @param place among the recordings of its person, where those are searched for copies */
    record Settings(SegmentSettings segment, @Nullable Integer place) {}

    public SegmentsStage() {
        super("segments", 2, CutSegments.class, Need.last(RecordingSource.class), Need.last(Preparation.class));
    }

    @Override
    public Settings settings(Scope scope) {
        EyesStage.Person person = EyesStage.Person.of(scope);
        return new Settings(
                RecordingPart.settings(scope),
                CopiesStage.isNeeded(scope.get(Pipeline.class), person.members().size())
                        ? person.placeOf(scope.get(Member.class))
                        : null);
    }

    @Override
    public List<Need> needs(Settings settings, Scope scope) {
        return Stream.concat(
                        needs(settings).stream(),
                        Stream.of(Need.any(CopiesStage.CopiedTrials.class)
                                .where("subject", scope.get(Member.class).subject())))
                .toList();
    }

    @Override
    public CutSegments compute(Settings settings, Inputs inputs) {
        CutSegments cut = RecordingPart.cut(inputs, settings.segment());
        Integer place = settings.place();
        return place == null || inputs.of(CopiesStage.CopiedTrials.class).isEmpty()
                ? cut
                : cut.withoutCopies(Set.copyOf(
                        inputs.last(CopiesStage.CopiedTrials.class).starts().get(place)));
    }

    @Override
    public Methods.Topic topic() {
        return Methods.Topic.PREPROCESSING;
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        methods.say(SignalMethods.segments(Narrator.pipeline(units).segment()));
        Bandpass kept = units.get(0).inputs().last(Preparation.class).keptBand();
        if (kept != null && (kept.low() > 1 || kept.high() > 0)) {
            methods.say("Features that lie outside the pass band were left out.");
        }
        SignalMethods.losses(
                methods, units.stream().map(unit -> (CutSegments) unit.value()).toList());
    }
}
