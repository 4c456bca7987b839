package org.icaflow.analysis.decoding;

import java.util.List;
import org.icaflow.analysis.table.Uncalibrated;
import org.icaflow.base.ScopeValue;
import org.icaflow.engine.Given;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;

/**
 * What a branch of the validation asks. Beside the pipeline's own question, others repeat its headline with one thing
 * changed. They go through the same stages, and share every unit that the change does not touch.
 *
 * @param name labels its units
 */
public record Question(Kind kind, String name) implements ScopeValue {
    /** The label of a question's units in a run's record. */
    public static final String LABEL = "question";

    public static final Question MAIN = new Question(Kind.MAIN, "");
    public static final Question UNCALIBRATED = new Question(Kind.UNCALIBRATED, "uncalibrated");

    public enum Kind {
        MAIN,
        UNCALIBRATED
    }

    public static Question of(Scope scope) {
        return scope.find(Question.class).orElse(MAIN);
    }

    public static boolean isMain(Scope scope) {
        return of(scope).kind == Kind.MAIN;
    }

    /** Whether it gets a permutation test of its own. */
    public boolean isTested() {
        return kind == Kind.MAIN;
    }

    /** That branch of a split, for this question. */
    public Part asking(Part part) {
        return switch (kind) {
            case MAIN -> part;
            case UNCALIBRATED ->
                part.and(this).labelled(LABEL, name).with(Given.of("no calibration", new Uncalibrated(), List.of()));
        };
    }
}
