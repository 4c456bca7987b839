package org.icaflow.analysis.decoding;

import java.util.ArrayList;
import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.BadInputException;
import org.icaflow.science.select.Search;
import org.icaflow.science.select.Selection;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.StudyCounts;

/** Refuses, before any work, a comparison that the study is too small or too plain for. */
public final class Feasibility {
    private final Validation validation;
    private final StudyCounts studyCounts;
    private final Pipeline pipeline;
    private final List<String> problems = new ArrayList<>();

    private Feasibility(Validation validation) {
        this.validation = validation;
        this.studyCounts = validation.studyCounts();
        this.pipeline = validation.pipeline();
    }

    public static void check(Validation validation) {
        Feasibility feasibility = new Feasibility(validation);
        feasibility.requireClasses();
        validation.protocols().forEach(protocol -> feasibility.collect(() -> feasibility.checkFolds(protocol)));
        feasibility.pipeline.classify().forEach(classifier -> feasibility.collect(classifier::check));
        feasibility.pipeline.select().forEach(feasibility::checkSize);
        feasibility.collect(() -> Validation.headlineSelection(feasibility.pipeline));
        feasibility.collect(() -> Validation.headlineClassifier(feasibility.pipeline));
        feasibility.checkHeadlineInputs();
        feasibility.checkSubjectShare();
        feasibility.checkNested();
        BadInputException.throwIfAny(feasibility.problems);
    }

    private void collect(Runnable check) {
        try {
            check.run();
        } catch (BadInputException e) {
            problems.addAll(e.problems());
        }
    }

    private void requireClasses() {
        studyCounts.counts().stream()
                .filter(count -> count.label() == null)
                .findFirst()
                .ifPresent(count -> {
                    throw new BadInputException(
                            studyCounts.recordings().get(count.recording()) + " has no label. Give each recording "
                                    + "one in a manifest's label column, or take labels from markers with segment.events.");
                });
        pipeline.segment()
                .events()
                .forEach((marker, label) -> BadInputException.require(
                        pipeline.data().table() != null || studyCounts.classes().contains(label),
                        "segment.events: no recording has a segment at the marker " + marker + ", so the class '"
                                + label
                                + "' is empty. Correct or remove it; 'icaflow inspect FILE' lists a file's markers."));
        BadInputException.require(
                studyCounts.classes().size() > 1,
                "The study has one class, '" + studyCounts.classes().get(0) + "', so there is nothing to tell apart. "
                        + "Add data with another label, or use route: features.");
    }

    private void checkFolds(Protocol protocol) {
        problems.addAll(protocol.problems(
                studyCounts,
                pipeline.validate().folds(),
                validation.foldCount(protocol),
                validation.isNested(protocol)));
    }

    private void checkNested() {
        if (pipeline.validate().nested() && !validation.headlineProtocol().isHeldOut()) {
            problems.add("validate.nested holds out whole subjects or recordings, and the table names none."
                    + " Add a subject column, or turn nested off.");
        }
    }

    private void checkSubjectShare() {
        if (pipeline.preselect().maxSubjectShare() != null && !studyCounts.repeatsSubjects()) {
            problems.add(
                    "preselect.max-subject-share needs a subject column and several rows a subject. Leave it out.");
        }
    }

    private void checkSize(Selection selection) {
        Integer size = selection.size().count();
        if (selection.search() != Search.NONE
                && size != null
                && size > pipeline.preselect().keep()) {
            problems.add("select asks for " + size + " features, but preselect.keep leaves "
                    + pipeline.preselect().keep() + ". Lower the size, or raise keep.");
        }
    }

    private void checkHeadlineInputs() {
        InputKind wanted = pipeline.validate().headline().inputs();
        List<InputKind> made = pipeline.data().table() == null ? pipeline.inputs() : List.of(InputKind.TABLE);
        if (wanted != null && !made.contains(wanted)) {
            problems.add("validate.headline.inputs is " + wanted.word() + ", but this run has only "
                    + String.join(" and ", made.stream().map(InputKind::word).toList())
                    + ". Change it, or leave it out.");
        }
    }
}
