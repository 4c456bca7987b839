package org.icaflow.analysis.decoding;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.table.Region;
import org.icaflow.analysis.table.Uncalibrated;
import org.icaflow.base.ScopeValue;
import org.icaflow.engine.Given;
import org.icaflow.engine.Part;
import org.icaflow.engine.Scope;
import org.icaflow.science.signal.Electrodes;

/**
 * What a branch of the validation asks. Beside the pipeline's own question, others repeat its headline with one thing
 * changed. They go through the same stages, and share every unit that the change does not touch.
 *
 * @param name labels its units
 * @param members the classes of a contrast, or the electrodes of a region
 * @param draw which random assignment of the folds or choice of people it has; 0 is the headline's
 * @param share of the people, that a point of the learning curve learns from
 */
public record Question(Kind kind, String name, List<String> members, int draw, double share) implements ScopeValue {
    /** The label of a question's units in a run's record. */
    public static final String LABEL = "question";

    public static final Question MAIN = new Question(Kind.MAIN, "", List.of(), 0, 1);
    public static final Question UNCALIBRATED = new Question(Kind.UNCALIBRATED, "uncalibrated", List.of(), 0, 1);

    /** How the name of a region begins. */
    public static final String REGION = "region ";

    private static final int QUARTERS = 4;
    private static final int DRAWS_OF_PEOPLE = 3;

    public enum Kind {
        MAIN,
        UNCALIBRATED,
        CONTRAST,
        REGION,
        REPEAT,
        LEARNING
    }

    public static Question of(Scope scope) {
        return scope.find(Question.class).orElse(MAIN);
    }

    public static boolean isMain(Scope scope) {
        return of(scope).kind == Kind.MAIN;
    }

    /** The contrasts, regions, repeats and points of the learning curve that a pipeline names. */
    public static List<Question> askedBy(Pipeline pipeline) {
        List<Question> asked = new ArrayList<>();
        pipeline.contrasts()
                .forEach(classes ->
                        asked.add(new Question(Kind.CONTRAST, String.join(" against ", classes), classes, 0, 1)));
        pipeline.regions()
                .forEach((name, electrodes) -> asked.add(new Question(
                        Kind.REGION,
                        REGION + name,
                        electrodes.stream()
                                .map(Electrodes::normalise)
                                .distinct()
                                .toList(),
                        0,
                        1)));
        for (int draw = 1; draw < pipeline.validate().repeats(); draw++) {
            asked.add(new Question(Kind.REPEAT, "repeat " + (draw + 1), List.of(), draw, 1));
        }
        for (int quarter = 1; quarter < QUARTERS && pipeline.validate().learningCurve(); quarter++) {
            for (int draw = 1; draw <= DRAWS_OF_PEOPLE; draw++) {
                asked.add(new Question(
                        Kind.LEARNING,
                        quarter + "/4 of the people, draw " + draw,
                        List.of(),
                        draw,
                        (double) quarter / QUARTERS));
            }
        }
        return asked;
    }

    /** Whether it gets a permutation test of its own. */
    public boolean isTested() {
        return kind == Kind.MAIN || kind == Kind.CONTRAST || kind == Kind.REGION;
    }

    /** That branch of a split, for this question. */
    public Part asking(Part part, Pipeline pipeline) {
        Part own = part.and(this).labelled(LABEL, name);
        return switch (kind) {
            case MAIN -> part;
            case UNCALIBRATED -> own.with(Given.of("no calibration", new Uncalibrated(), List.of()));
            case REGION ->
                own.with(Given.of(
                        "the " + name,
                        new Region(
                                members.stream().sorted().toList(),
                                pipeline.covariance().shrinkage()),
                        List.of()));
            case CONTRAST, REPEAT, LEARNING -> own;
        };
    }
}
