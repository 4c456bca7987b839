package org.icaflow.analysis.table;

import java.util.Collections;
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

/** Decides whether columns are z-scored within subjects. */
public final class NormaliseStage extends Stage<NormaliseStage.Settings, SubjectScaling> implements Narrator {
    record Settings(boolean erasesTheEffect) {}

    public NormaliseStage() {
        super("normalise", 3, SubjectScaling.class);
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        StudyCounts studyCounts = scope.get(StudyCounts.class);
        boolean wanted = SubjectScaling.applies(scope.get(Pipeline.class), studyCounts);
        BadInputException.require(
                !wanted || studyCounts.namesSubjects(),
                "features.normalise: subject needs a subject column in the table. Add one, or set it to none.");
        return wanted
                ? new Settings(studyCounts.classes().size() > 1 && !studyCounts.everySubjectHasEveryClass())
                : null;
    }

    @Override
    public SubjectScaling compute(Settings settings, Inputs inputs) {
        if (settings.erasesTheEffect()) {
            inputs.warn(
                    "features.normalise: subject z-scores each person alone, but some lack a class, and for them it "
                            + "erases the very difference that is looked for. Use normalise: auto or none.");
        }
        return new SubjectScaling(true);
    }

    @Override
    public void narrate(Methods methods, List<Outputs.Made<Record>> units) {
        boolean covariances = !Collections.disjoint(
                Narrator.pipeline(units).inputs(),
                List.of(InputKind.COVARIANCE, InputKind.BROADBAND, InputKind.CSP, InputKind.XDAWN));
        methods.say(
                (covariances ? "Each feature that does not come from a covariance matrix" : "Each feature")
                        + " was z-scored within each subject, without labels and with each of the subject's recordings weighted equally; a new person must therefore supply data of every class, in about the study's proportions.");
    }
}
