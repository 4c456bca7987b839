package org.icaflow.analysis.decoding;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.table.SubjectScaling;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.engine.Scope;
import org.icaflow.science.classify.ClassifierSettings;
import org.icaflow.science.select.Selection;
import org.icaflow.science.validate.FoldChoice;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.Protocols;
import org.icaflow.science.validate.Side;
import org.icaflow.science.validate.StudyCounts;
import org.jspecify.annotations.Nullable;

/** What the section {@code validate} comes to for one study and one question. */
public record Validation(Pipeline pipeline, StudyCounts studyCounts, Question question) {
    public static Validation of(Scope scope) {
        return new Validation(scope.get(Pipeline.class), scope.get(StudyCounts.class), Question.of(scope));
    }

    /** Null where nobody is calibrated. */
    public @Nullable SubjectScaling calibration() {
        return question.kind() == Question.Kind.UNCALIBRATED ? null : SubjectScaling.of(pipeline, studyCounts);
    }

    /** Those that have a model for {@code predict}. */
    public List<Question> questionsWithModels() {
        return calibration() == null ? List.of(Question.MAIN) : List.of(Question.MAIN, Question.UNCALIBRATED);
    }

    /** Those that repeat the headline under its protocol. */
    public List<Question> furtherQuestions() {
        return Stream.concat(questionsWithModels().stream().skip(1), Question.askedBy(pipeline).stream())
                .toList();
    }

    /** The rows that the question trains or tests on. */
    public StudyCounts inPlay() {
        boolean isContrast = question.kind() == Question.Kind.CONTRAST;
        return !isContrast && !pipeline.validate().transfers()
                ? studyCounts
                : studyCounts.only(count -> count.side() != Side.NEITHER
                        && (!isContrast || question.members().contains(count.label())));
    }

    public boolean regresses() {
        return pipeline.data().target() != null;
    }

    /** With {@code paper} first. */
    public List<Protocol> protocols() {
        return Objects.requireNonNullElseGet(pipeline.validate().protocols(), () -> Protocols.defaultsFor(studyCounts));
    }

    /** The strictest that was asked for. */
    public Protocol headlineProtocol() {
        return Collections.min(protocols(), Protocols.STRICTEST_FIRST);
    }

    public boolean isNested(Protocol protocol) {
        return pipeline.validate().nested() && protocol.isHeldOut() && protocol == headlineProtocol();
    }

    public static Selection headlineSelection(Pipeline pipeline) {
        return pipeline.select().stream()
                .filter(pipeline.validate().headline()::allows)
                .findFirst()
                .orElseThrow(() -> new BadInputException("validate.headline fits no item of select, which has "
                        + String.join(
                                "; ",
                                pipeline.select().stream().map(Method::describe).toList())
                        + ". Name one of those, or add it to select."));
    }

    public static ClassifierSettings headlineClassifier(Pipeline pipeline) {
        String wanted = pipeline.validate().headline().classifier();
        List<ClassifierSettings> all = pipeline.classify();
        if (wanted == null) {
            return all.get(0);
        }
        return Stream.concat(
                        all.stream().filter(classifier -> classifier.name().equalsIgnoreCase(wanted)),
                        all.stream()
                                .filter(classifier ->
                                        classifier.name().split(" ", -1)[0].equalsIgnoreCase(wanted)))
                .findFirst()
                .orElseThrow(() -> new BadInputException("validate.headline.classifier '" + wanted
                        + "' is not in classify ("
                        + Spelling.advice(
                                wanted,
                                all.stream().map(ClassifierSettings::name).toList()) + ")"));
    }

    /** Under {@code paper}, "all" and named folds only say how many folds of segments there are. */
    public int foldCount(Protocol protocol) {
        FoldChoice folds = pipeline.validate().folds();
        return protocol.isHeldOut() || folds.count() != null
                ? protocol.foldCount(inPlay(), folds)
                : Math.max(2, headlineProtocol().foldCount(studyCounts, folds));
    }

    List<String> problems(Protocol protocol) {
        return protocol.problems(inPlay(), pipeline.validate().folds(), foldCount(protocol), isNested(protocol));
    }

    public int[] namedFolds(Protocol protocol) {
        return protocol.namedFolds(inPlay(), pipeline.validate().folds());
    }

    /** The inputs whose tables the headline is made of. */
    public List<InputKind> headlineParts() {
        return headlineMethod().inputs().parts(pipeline.inputs());
    }

    /** The method that the settings name, or that comes first. */
    public Method headlineMethod() {
        InputKind inputs = Objects.requireNonNullElseGet(
                pipeline.validate().headline().inputs(),
                () -> pipeline.data().table() != null ? InputKind.TABLE : InputKind.leading(pipeline.inputs()));
        return new Method(
                inputs,
                headlineSelection(pipeline),
                headlineClassifier(pipeline).name());
    }
}
