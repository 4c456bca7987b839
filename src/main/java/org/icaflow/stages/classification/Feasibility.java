package org.icaflow.stages.classification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.base.Words;
import org.icaflow.numeric.Indices;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.select.Search;
import org.icaflow.select.Selection;
import org.icaflow.stages.table.Census;
import org.icaflow.validate.Folds;
import org.icaflow.validate.InputKind;
import org.icaflow.validate.Protocol;

/** Refuses, before any work, a comparison that the study is too small or too plain for. */
final class Feasibility {
    private final Validation validation;
    private final Census census;
    private final Pipeline pipeline;
    private final List<String> problems = new ArrayList<>();

    private Feasibility(Validation validation) {
        this.validation = validation;
        this.census = validation.census();
        this.pipeline = validation.pipeline();
    }

    static void check(Validation validation) {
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
        census.counts().stream()
                .filter(count -> count.label() == null)
                .findFirst()
                .ifPresent(count -> {
                    throw new BadInputException(
                            census.recordings().get(count.recording()) + " has no label. Give each recording "
                                    + "one in a manifest's label column, or take labels from markers with segment.events.");
                });
        pipeline.segment()
                .events()
                .forEach((marker, label) -> BadInputException.require(
                        pipeline.data().table() != null || census.classes().contains(label),
                        "segment.events: no recording has a segment at the marker " + marker + ", so the class '"
                                + label
                                + "' is empty. Correct or remove it; 'icaflow inspect FILE' lists a file's markers."));
        BadInputException.require(
                census.classes().size() > 1,
                "The study has one class, '" + census.classes().get(0) + "', so there is nothing to tell apart. "
                        + "Add data with another label, or use route: features.");
    }

    private void checkFolds(Protocol protocol) {
        int folds = validation.foldCount(protocol);
        if (protocol == Protocol.PAPER) {
            BadInputException.require(
                    census.rows() >= folds,
                    "The study has " + Words.count(census.rows(), "row") + ", too few for " + folds
                            + " folds. Lower validate.folds.");
            return;
        }
        boolean bySubject = protocol == Protocol.SUBJECTS;
        BadInputException.require(
                bySubject ? census.namesSubjects() : census.namesRecordings(),
                "The protocol " + Words.of(protocol) + " needs a " + (bySubject ? "subject" : "file")
                        + " column in the table. Add one, or set validate.protocols: [paper].");
        String noun = bySubject ? "subject" : "recording";
        String otherwise = bySubject
                ? "; for a study of one person, set validate.protocols: [recordings]"
                : "; or set validate.protocols: [paper]";
        int groups = validation.groups(protocol).size();
        BadInputException.require(
                groups >= Math.max(2, folds),
                "The study has " + Words.count(groups, noun) + ", too few for " + Math.max(2, folds) + " folds. Add "
                        + noun + "s" + (groups > 1 ? ", or set validate.folds: " + groups : "") + otherwise + ".");
        int[] named = validation.namedFolds(protocol);
        for (String label : census.classes()) {
            int[] holders = census.counts().stream()
                    .filter(count -> Objects.equals(count.label(), label))
                    .mapToInt(count -> bySubject ? count.subject() : count.recording())
                    .distinct()
                    .toArray();
            if (holders.length < 2) {
                problems.add("The class '" + label + "' has one " + noun + ", "
                        + validation.groups(protocol).get(holders[0])
                        + ", so it cannot be both learned and tested. " + misspelling(label) + "Add another" + otherwise
                        + ".");
            } else if (named.length > 0 && Arrays.stream(holders).allMatch(holder -> named[holder] == Folds.NEVER)) {
                problems.add("validate.folds tests no " + noun + " of the class '" + label + "'. Name one in a fold.");
            } else if (named.length > 0 && isOneFold(Indices.pick(named, holders))) {
                problems.add("validate.folds puts every " + noun + " of the class '" + label
                        + "' into one fold, which leaves none to learn it from. Spread them over the folds.");
            }
        }
        if (validation.isNested(protocol) && groups - largestFold(groups, folds, named) < Folds.INNER_COUNT) {
            problems.add(
                    "validate.nested needs " + Folds.INNER_COUNT + " " + noun + "s to train on in every fold, and the "
                            + "study has " + groups + " in all. Raise validate.folds, or turn nested off.");
        }
    }

    private String misspelling(String label) {
        return Spelling.nearest(
                        label,
                        census.classes().stream()
                                .filter(other -> !other.equals(label))
                                .toList())
                .filter(other -> label.length() > 2)
                .map(other -> "Is it a misspelling of '" + other + "'? ")
                .orElse("");
    }

    private void checkNested() {
        if (pipeline.validate().nested() && !validation.headlineProtocol().isHeldOut()) {
            problems.add("validate.nested holds out whole subjects or recordings, and the table names none."
                    + " Add a subject column, or turn nested off.");
        }
    }

    private void checkSubjectShare() {
        if (pipeline.preselect().maxSubjectShare() != null && !census.repeatsSubjects()) {
            problems.add(
                    "preselect.max-subject-share needs a subject column and several rows a subject. Leave it out.");
        }
    }

    private static boolean isOneFold(int[] folds) {
        return folds[0] != Folds.NEVER && Arrays.stream(folds).allMatch(fold -> fold == folds[0]);
    }

    private static int largestFold(int groups, int folds, int[] named) {
        int[] tested = Arrays.stream(named).filter(fold -> fold != Folds.NEVER).toArray();
        return Arrays.stream(Indices.members(tested))
                .mapToInt(members -> members.length)
                .max()
                .orElse((groups + folds - 1) / folds);
    }

    private void checkSize(Selection selection) {
        Integer size = selection.size().count();
        if (selection.search() != Search.NONE
                && size != null
                && size > pipeline.preselect().keep()) {
            problems.add("select asks for " + size + " columns, but preselect.keep leaves "
                    + pipeline.preselect().keep() + ". Lower the size, or raise keep.");
        }
    }

    private void checkHeadlineInputs() {
        InputKind wanted = pipeline.validate().headline().inputs();
        List<InputKind> made = pipeline.data().table() == null ? pipeline.inputs() : List.of(InputKind.TABLE);
        if (wanted != null && !made.contains(wanted)) {
            problems.add("validate.headline.inputs is " + Words.of(wanted) + ", but this run has only "
                    + String.join(" and ", made.stream().map(Words::of).toList()) + ". Change it, or leave it out.");
        }
    }
}
