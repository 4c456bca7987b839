package org.icaflow.analysis.decoding;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.BadInputException;
import org.icaflow.data.study.Member;
import org.icaflow.data.study.Study;
import org.icaflow.report.Prose;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.features.FeatureSettings;
import org.icaflow.science.select.Search;
import org.icaflow.science.select.Selection;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.Protocols;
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

    public static void check(Validation validation, Study study) {
        study.requireClasses();
        // Where every recording holds several classes, recognising its person does not help with a held-out recording.
        Protocol headline = validation.headlineProtocol();
        if (headline.isHeldOut()
                && (!headline.splitsPeople() || validation.studyCounts().someRecordingHasOneClass())) {
            study.requireSubjects();
        }
        Feasibility feasibility = new Feasibility(validation);
        feasibility.requireClasses();
        QuestionChecks questions = new QuestionChecks(validation, study);
        BadInputException.throwIfAny(questions.ofTransfer());
        validation.protocols().forEach(protocol -> feasibility.collect(() -> feasibility.checkFolds(protocol)));
        feasibility.checkClassifiers();
        feasibility.checkCalibration();
        feasibility.checkRegression();
        feasibility.checkReferences(study);
        feasibility.pipeline.select().forEach(feasibility::checkSize);
        feasibility.collect(() -> Validation.headlineSelection(feasibility.pipeline));
        feasibility.collect(() -> Validation.headlineClassifier(feasibility.pipeline));
        feasibility.checkHeadlineInputs();
        feasibility.checkSubjectShare();

        BadInputException.throwIfAny(feasibility.problems);
        BadInputException.throwIfAny(
                validation.headlineProtocol().flaw(validation.inPlay()).stream().toList());
        BadInputException.throwIfAny(questions.ofFurtherQuestions());
    }

    private void collect(Runnable check) {
        try {
            check.run();
        } catch (BadInputException e) {
            problems.addAll(e.problems());
        }
    }

    /** A reference changes every feature, so one that goes with the classes would be decoded in their place. */
    private void checkReferences(Study study) {
        Map<String, Set<String>> ofClasses = new TreeMap<>();
        for (Member member : study.members()) {
            String reference = member.recording().acquisition().reference();
            if (member.label() != null && !reference.isEmpty()) {
                ofClasses
                        .computeIfAbsent(member.label(), label -> new TreeSet<>())
                        .add(reference);
            }
        }
        if (Set.copyOf(ofClasses.values()).size() > 1
                && pipeline.preprocess().reference().equals(PreprocessSettings.Reference.NONE)) {
            problems.add("The files state unlike references for the classes ("
                    + ofClasses.entrySet().stream()
                            .map(own -> own.getKey() + ": " + String.join(", ", own.getValue()))
                            .collect(Collectors.joining("; "))
                    + "), and that alone would tell them apart. Give all one, with preprocess.reference: average.");
        }
    }

    private void checkClassifiers() {
        pipeline.classify().forEach(classifier -> collect(() -> classifier.check(validation.regresses())));
        List<String> names =
                pipeline.classify().stream().map(ClassifierSettings::name).toList();
        names.stream()
                .filter(name -> Collections.frequency(names, name) > 1)
                .findFirst()
                .ifPresent(name -> problems.add("classify has two items that results would both call " + name
                        + ". Keep one, or compare them in a sweep."));
    }

    /** Asked for by name, it is refused where it would leak a label or erase the effect. */
    private void checkCalibration() {
        if (pipeline.features().normalise() != FeatureSettings.Normalise.SUBJECT) {
            return;
        }
        if (studyCounts.everySubjectHasOneClass()) {
            problems.add("features.normalise: subject z-scores each person alone, and each has one "
                    + (validation.regresses() ? "number" : "class")
                    + ", so it would erase the very difference that is looked for. Set it to auto or none.");
        } else if (!validation.headlineProtocol().allowsCalibration(studyCounts)
                && studyCounts.someRecordingHasOneClass()) {
            problems.add(
                    "features.normalise: subject centres a person's training and test recordings together, so under the protocol "
                            + validation.headlineProtocol().word()
                            + " the one gives away the class of the other. Set it to auto or none.");
        }
    }

    private void requireClasses() {
        if (validation.regresses()) {
            return;
        }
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
        problems.addAll(validation.problems(protocol));
    }

    private void checkRegression() {
        List<String> ofClasses = new ArrayList<>();
        pipeline.inputs().stream()
                .filter(input -> input.seesLabels() && pipeline.data().table() == null)
                .forEach(input -> ofClasses.add("the input " + input.word()));
        if (pipeline.select().stream().anyMatch(selection -> selection.search() != Search.NONE)) {
            ofClasses.add("feature selection (set select: [{search: none}])");
        }
        if (pipeline.outliers().enabled()) {
            ofClasses.add("outlier removal (set outliers: false)");
        }
        if (validation.regresses() && validation.protocols().contains(Protocols.PAPER)) {
            ofClasses.add("the protocol paper");
        }
        if (validation.regresses() && !ofClasses.isEmpty()) {
            problems.add("data.target is a number, but " + Prose.list(ofClasses)
                    + " can only work on classes. Take that out.");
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
