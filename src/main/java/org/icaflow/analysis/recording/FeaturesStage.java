package org.icaflow.analysis.recording;

import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.pipeline.Routes;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.FeatureExtraction;
import org.icaflow.science.features.FeatureSettings;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.validate.InputKind;
import org.jspecify.annotations.Nullable;

/** The 92 features of each electrode and the families that the pipeline adds to them, for one part of a recording. */
public final class FeaturesStage extends Stage<FeaturesStage.Settings, Extracted> implements Narrator {
    record Settings(SegmentSettings segment, FeatureSettings features, int part) {}

    public FeaturesStage() {
        super(InputKind.FEATURES, 3, Extracted.class, RecordingPart.needs());
    }

    /** A route of the user's may write the features whatever the inputs are. */
    @Override
    public @Nullable Settings settings(Scope scope) {
        Pipeline pipeline = scope.get(Pipeline.class);
        if (!pipeline.reads(name()) && Routes.SHIPPED.contains(pipeline.route())) {

            return null;
        }
        FeatureSettings features = pipeline.features().forExtraction();
        new FeatureExtraction(features.families(), RecordingPart.shape(scope)).check();
        return new Settings(
                RecordingPart.settings(scope),
                features,
                scope.get(RecordingPart.Index.class).value());
    }

    @Override
    public Extracted compute(Settings settings, Inputs inputs) {
        RecordingPart part = RecordingPart.of(inputs, settings.segment(), settings.part());
        FeatureExtraction extraction = new FeatureExtraction(settings.features().families(), part.shape());
        extraction.warnings().forEach(inputs::warn);
        return new Extracted(
                Column.names(extraction.columns()),
                extraction.values(part.reader(), part.segments()),
                Extracted.Segmentation.of(settings.part(), part.segments(), part.rejected()));
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        Pipeline pipeline = Narrator.pipeline(units);
        if (units.get(0).inputs().of(CutSegments.class).isEmpty()) {
            methods.say(SignalMethods.segments(pipeline.segment()));
        }
        pipeline.features().families().forEach(family -> methods.say(family.methodsSentence(methods)));
    }
}
