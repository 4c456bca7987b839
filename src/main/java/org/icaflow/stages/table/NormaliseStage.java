package org.icaflow.stages.table;

import org.icaflow.base.BadInputException;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.pipeline.Pipeline;
import org.jspecify.annotations.Nullable;

/** Decides whether columns are z-scored within subjects. */
public final class NormaliseStage extends Stage<NormaliseStage.Settings, SubjectScaling> {
    record Settings(boolean erasesTheEffect) {}

    public NormaliseStage() {
        super("normalise", 1, SubjectScaling.class);
    }

    public static boolean applies(Pipeline pipeline, Census census) {
        return switch (pipeline.features().normalise()) {
            case NONE -> false;
            case SUBJECT -> true;
            case AUTO -> census.namesSubjects() && census.everySubjectHasEveryClass();
        };
    }

    @Override
    public @Nullable Settings settings(Scope scope) {
        Census census = scope.get(Census.class);
        boolean wanted = applies(scope.get(Pipeline.class), census);
        BadInputException.require(
                !wanted || census.namesSubjects(),
                "features.normalise: subject needs a subject column in the table. Add one, or set it to none.");
        return wanted ? new Settings(census.classes().size() > 1 && !census.everySubjectHasEveryClass()) : null;
    }

    @Override
    public SubjectScaling compute(Settings settings, Inputs inputs) {
        if (settings.erasesTheEffect()) {
            inputs.warn(
                    "features.normalise: subject z-scores each person alone, but some lack a class, and for them it "
                            + "erases the very difference that is looked for. Use normalise: auto or none.");
        }
        return new SubjectScaling();
    }
}
