package org.icaflow.analysis.recording;

import java.util.List;
import java.util.function.Function;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.pipeline.Routes;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.features.FeatureExtraction;
import org.icaflow.science.features.FeatureFamily;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.validate.InputKind;
import org.jspecify.annotations.Nullable;

/** Extracts the table with which an input's branch begins, for one part of a recording. It runs only if an input reads it. */
public final class FamilyStage extends Stage<FamilyStage.Settings, TableBlock> implements Narrator {
    record Settings(SegmentSettings segment, List<FeatureFamily> families, int part) {}

    private final Function<Pipeline, List<FeatureFamily>> families;

    /** @param name as {@link org.icaflow.science.validate.InputKind#source} has it */
    public FamilyStage(String name, Function<Pipeline, List<FeatureFamily>> families) {
        super(name, 5, TableBlock.class, RecordingPart.needs());
        this.families = families;
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        // A route of the user's may write the 92 features whatever the inputs are.
        if (!pipeline.reads(name())
                && (!name().equals(InputKind.FEATURES) || Routes.SHIPPED.contains(pipeline.route()))) {
            return null;
        }
        FeatureExtraction extraction = new FeatureExtraction(families.apply(pipeline), RecordingPart.shape(scope));
        extraction.check();
        return new Settings(
                RecordingPart.settings(scope),
                extraction.families(),
                scope.get(RecordingPart.Index.class).value());
    }

    @Override
    public TableBlock compute(Settings settings, Inputs inputs) {
        RecordingPart part = RecordingPart.of(inputs, settings.segment(), settings.part());
        FeatureExtraction extraction = new FeatureExtraction(settings.families(), part.shape());
        extraction.warnings().forEach(inputs::warn);
        return TableBlock.of(
                extraction,
                extraction.values(part.reader(), part.segments()),
                TableBlock.Segmentation.of(settings.part(), part.segments(), part.rejected()));
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        if (units.get(0).inputs().of(CutSegments.class).isEmpty()) {
            methods.say(SignalMethods.segments(Narrator.pipeline(units).segment()));
        }
        families.apply(Narrator.pipeline(units)).forEach(family -> methods.say(family.methodsSentence(methods)));
    }
}
