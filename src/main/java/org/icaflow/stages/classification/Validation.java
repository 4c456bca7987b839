package org.icaflow.stages.classification;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.classify.ClassifierSettings;
import org.icaflow.engine.Scope;
import org.icaflow.numeric.Indices;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.select.Selection;
import org.icaflow.stages.table.Census;
import org.icaflow.validate.FoldChoice;
import org.icaflow.validate.Folds;
import org.icaflow.validate.Protocol;

/** What the section {@code validate} comes to for one study. */
public record Validation(Pipeline pipeline, Census census) {
    public static Validation of(Scope scope) {
        return new Validation(scope.get(Pipeline.class), scope.get(Census.class));
    }

    /** With {@code paper} first. */
    public List<Protocol> protocols() {
        Protocol heldOut = census.namesSubjects() ? Protocol.SUBJECTS : Protocol.RECORDINGS;
        return Objects.requireNonNullElse(
                pipeline.validate().protocols(),
                census.namesSubjects() || census.namesRecordings()
                        ? List.of(Protocol.PAPER, heldOut)
                        : List.of(Protocol.PAPER));
    }

    /** The strictest that was asked for. */
    public Protocol headlineProtocol() {
        return Stream.of(Protocol.SUBJECTS, Protocol.RECORDINGS, Protocol.PAPER)
                .filter(protocols()::contains)
                .findFirst()
                .orElseThrow();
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

    /** What the protocol keeps whole, by name. */
    List<String> groups(Protocol protocol) {
        return protocol == Protocol.RECORDINGS ? census.recordings() : census.subjects();
    }

    /** Under {@code paper}, "all" and named folds only say how many folds of segments there are. */
    public int foldCount(Protocol protocol) {
        FoldChoice folds = pipeline.validate().folds();
        if (folds.count() != null) {
            return folds.count();
        }
        int count = folds.members().isEmpty()
                ? groups(protocol.isHeldOut() ? protocol : headlineProtocol()).size()
                : folds.members().size();
        return protocol.isHeldOut() ? count : Math.max(2, count);
    }

    /** The fold of each subject or recording where the pipeline names them; else empty. */
    int[] namedFolds(Protocol protocol) {
        List<List<String>> members = pipeline.validate().folds().members();
        if (members.isEmpty() || !protocol.isHeldOut()) {
            return new int[0];
        }
        List<String> groups = groups(protocol);
        int[] foldOf = new int[groups.size()];
        Arrays.fill(foldOf, Folds.NEVER);
        for (int fold = 0; fold < members.size(); fold++) {
            for (String name : members.get(fold)) {
                for (int group : groupsNamed(name, protocol)) {
                    BadInputException.require(
                            foldOf[group] == Folds.NEVER,
                            "validate.folds names " + name + " twice. Keep it in one fold.");
                    foldOf[group] = fold;
                }
            }
        }
        return foldOf;
    }

    /** Where recordings are held out, a subject's name stands for all of theirs. */
    private int[] groupsNamed(String name, Protocol protocol) {
        List<String> groups = groups(protocol);
        int[] named = Indices.where(groups.size(), group -> groups.get(group).equals(name));
        if (named.length == 0) {
            int subject = census.subjects().indexOf(name);
            named = census.counts().stream()
                    .filter(count -> count.subject() == subject)
                    .mapToInt(Census.Count::recording)
                    .distinct()
                    .toArray();
        }
        if (named.length == 0) {
            throw new BadInputException("validate.folds names '" + name + "', which the study lacks ("
                    + Spelling.advice(name, groups) + ")");
        }
        return named;
    }
}
