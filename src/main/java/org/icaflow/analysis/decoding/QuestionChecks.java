package org.icaflow.analysis.decoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.icaflow.base.Spelling;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.study.Study;
import org.icaflow.science.features.NamedColumns;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Protocols;
import org.icaflow.science.validate.StudyCounts;

/** Why a transfer, a contrast, a region or a learning curve cannot be had of a study, known before any work. */
record QuestionChecks(Validation validation, Study study) {
    private static final int PEOPLE_FOR_A_CURVE = 8;

    List<String> ofTransfer() {
        if (!validation.pipeline().validate().transfers()) {
            return List.of();
        } else if (validation.protocols().contains(Protocols.PAPER)) {
            return List.of(
                    "The protocol paper fits on all rows, so it cannot test a transfer. Take it out of validate.protocols.");
        }
        StudyCounts counts = validation.studyCounts();
        return Stream.of(ofSide("validate.train", counts.trained()), ofSide("validate.test", counts.tested()))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> ofSide(String key, StudyCounts side) {
        if (side.rows() == 0) {
            return Optional.of(key + " picks nothing: no row has all of its values. Correct them.");
        }
        if (validation.regresses() && side.values() < 2) {
            return Optional.of("data.target has one value in all that " + key
                    + " picks, so there is nothing to predict. Pick by a column that does not go with it.");
        }
        return validation.studyCounts().classes().stream()
                .filter(label -> !side.classes().contains(label))
                .findFirst()
                .map(
                        label -> key + " picks nothing of the class '" + label
                                + "', and a transfer needs every class on both sides. Pick by a column that does not go with the classes, or leave the class out with data.where.");
    }

    List<String> ofFurtherQuestions() {
        List<Question> asked = Question.askedBy(validation.pipeline());
        if (!asked.isEmpty() && !validation.headlineProtocol().isHeldOut()) {
            return List.of(
                    "contrasts, regions, validate.repeats and validate.learning-curve repeat a held-out headline. Add subjects to validate.protocols.");
        }
        return asked.stream()
                .flatMap(question -> switch (question.kind()) {
                    case CONTRAST -> ofContrast(question);
                    case REGION -> ofRegion(question);
                    case LEARNING -> ofLearningCurve();
                    default -> Stream.<String>empty();
                })
                .distinct()
                .toList();
    }

    private Stream<String> ofContrast(Question contrast) {
        if (validation.regresses()) {
            return Stream.of("contrasts compare classes, but data.target is a number. Take one of them out.");
        }
        List<String> unknown = unknown(contrast, validation.studyCounts().classes(), "contrasts names the class ");
        return !unknown.isEmpty()
                ? unknown.stream()
                : new Validation(validation.pipeline(), validation.studyCounts(), contrast)
                        .problems(validation.headlineProtocol()).stream()
                                .map(problem -> "For the contrast " + contrast.name() + ": " + problem);
    }

    private Stream<String> ofRegion(Question region) {
        Study.Table table = study.table();
        Stream<String> electrodes = table == null
                ? study.channels().stream()
                : NamedColumns.recognise(table.columns()).stream().flatMap(column -> column.electrodes().stream());
        List<String> problems = new ArrayList<>(unknown(
                region,
                electrodes.map(Electrodes::normalise).distinct().toList(),
                "The " + region.name() + " names the electrode "));
        List<InputKind> inputs =
                table == null && validation.pipeline().validate().nested()
                        ? validation.pipeline().inputs()
                        : validation.headlineParts();
        Stream.of(InputKind.CCA, InputKind.SOURCES)
                .filter(inputs::contains)
                .forEach(
                        input -> problems.add(
                                "The input " + input.word()
                                        + " mixes all electrodes before a region can be picked. Take it out of inputs, or compare regions with a sweep of data.channels."));
        return problems.stream();
    }

    private static List<String> unknown(Question question, List<String> known, String opening) {
        return question.members().stream()
                .filter(member -> !known.contains(member))
                .map(member -> opening + Refusal.quote(member) + ", which the study does not have ("
                        + (known.isEmpty()
                                ? "its columns are not named as in Pz:alpha-power"
                                : Spelling.advice(member, known))
                        + ")")
                .toList();
    }

    private Stream<String> ofLearningCurve() {
        int people = validation.studyCounts().trained().people();
        if (validation.headlineProtocol() != Protocols.SUBJECTS) {
            return Stream.of(
                    "validate.learning-curve varies the number of people to learn from, so the headline must hold out people. Set validate.protocols: [subjects], or turn it off.");
        }
        return people >= PEOPLE_FOR_A_CURVE
                ? Stream.empty()
                : Stream.of("validate.learning-curve needs " + PEOPLE_FOR_A_CURVE
                        + " people to learn from, and the study has " + people + ". Turn it off.");
    }
}
