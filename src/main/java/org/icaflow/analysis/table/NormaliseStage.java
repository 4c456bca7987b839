package org.icaflow.analysis.table;

import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.Narrator;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Outputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.StudyCounts;
import org.jspecify.annotations.Nullable;

/** Decides whether and how each person is calibrated. */
public final class NormaliseStage extends Stage<NormaliseStage.Settings, SubjectScaling> implements Narrator {
    record Settings(SubjectScaling normalise) {}

    public NormaliseStage() {
        super("normalise", 3, SubjectScaling.class);
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        StudyCounts studyCounts = scope.get(StudyCounts.class);
        Pipeline pipeline = scope.get(Pipeline.class);
        SubjectScaling scaling = SubjectScaling.of(pipeline, studyCounts);
        if (scaling == null) {
            return null;
        }
        BadInputException.require(
                studyCounts.namesSubjects(),
                "features.normalise: subject needs a subject column in the table. Add one, or set it to none.");
        return new Settings(scaling);
    }

    @Override
    public SubjectScaling compute(Settings settings, Inputs inputs) {
        return settings.normalise();
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        List<InputKind> inputs = Narrator.pipeline(units).inputs();
        Boolean perRecording = ((SubjectScaling) units.get(0).value()).perRecording();
        String whose = Boolean.TRUE.equals(perRecording)
                ? "each recording"
                : "each subject, with each recording weighted equally";
        methods.say(
                perRecording == null
                        ? "Each feature, unless it came from a covariance matrix, was z-scored without labels within "
                                + whose + "."
                        : "For calibration (unsupervised adaptation), the features were centred without labels within "
                                + whose
                                + (inputs.contains(InputKind.WAVEFORM)
                                        ? "; waveforms were also spatially whitened"
                                        : "")
                                + (inputs.stream()
                                                        .anyMatch(input ->
                                                                input.source().equals(InputKind.FEATURES))
                                                || Narrator.pipeline(units)
                                                                .data()
                                                                .table()
                                                        != null
                                        ? "; features of unlike units were z-scored."
                                        : "."));
    }
}
