package org.icaflow.science.validate.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Bibliography;
import org.icaflow.base.Spelling;
import org.icaflow.base.Words;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.validate.FoldChoice;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;
import org.icaflow.science.validate.StudyCounts.Count;

/** A protocol whose folds hold whole groups of recordings, such as subjects, and that trains on all the others. */
abstract class HeldOutGroups implements Protocol {
    /** With fewer labellings, the least p that a study can reach is felt. */
    private static final double ENOUGH_LABELLINGS = 2000;

    private final String unit;

    HeldOutGroups(String unit) {
        this.unit = unit;
    }

    /** The name of each group; empty if the study does not name them. */
    abstract List<String> names(StudyCounts study);

    /** The group of each count, as a place among the names. */
    abstract ToIntFunction<Count> groupOf(StudyCounts study);

    /** What to do where the groups are too few, as the end of a sentence. */
    abstract String otherwise();

    /** What to say where the study does not name the groups. */
    String unnamed(String column) {
        return "The protocol " + word() + " needs a " + column + " column in the table. Add one.";
    }

    String column() {
        return unit;
    }

    @Override
    public final String unit() {
        return unit;
    }

    @Override
    public final String word() {
        return unit + "s";
    }

    @Override
    public int foldCount(StudyCounts study, FoldChoice choice) {
        int groups = testedGroups(study);
        if (isOneSplit(study) && choice.members().isEmpty()) {
            return 1;
        }
        return choice.adapts() && hasFewLabellings(study.tested(), choice) ? groups : choice.count(groups);
    }

    final int testedGroups(StudyCounts study) {
        return names(study).isEmpty()
                ? 0
                : groupsWith(study, count -> count.side().isTested()).length;
    }

    /** Whether no tested group has anything to learn from, so that all folds would train the same model. */
    private boolean isOneSplit(StudyCounts study) {
        return study.isTransfer()
                && !names(study).isEmpty()
                && testedGroups(study) + groupsWith(study, count -> count.side().isTrained()).length
                        == groupsWith(study, count -> true).length;
    }

    @Override
    public boolean refolds(StudyCounts study, FoldChoice choice) {
        return !choice.adapts() && !isOneSplit(study) && hasFewLabellings(study.tested(), choice);
    }

    /** Whether each group has one class, and few permutations keep those classes inside their stratified folds. */
    private boolean hasFewLabellings(StudyCounts study, FoldChoice choice) {
        int groups = testedGroups(study);
        int folds = choice.count(groups);
        if (choice.count() == null || folds >= groups || study.classes().size() < 2) {
            return false;
        }
        int[] sizes = study.classes().stream()
                .mapToInt(label -> groupsWith(study, count -> label.equals(count.label())).length)
                .toArray();
        int[][] assigned = new int[folds][sizes.length];
        double labellings = 1;
        int turn = 0;
        for (int label = 0; label < sizes.length; label++) {
            for (int left = sizes[label]; left > 0; left--, turn++) {
                labellings *= (1 + Math.floorDiv(turn, folds)) / (double) ++assigned[turn % folds][label];
            }
        }
        return turn <= groups && labellings < ENOUGH_LABELLINGS;
    }

    @Override
    public Design restricted(Design design, RowOrigins layout, Folds folds) {
        return design.within(folds.pools(groups(layout)));
    }

    @Override
    public final int[] namedFolds(StudyCounts study, FoldChoice choice) {
        List<List<String>> members = choice.members();
        if (members.isEmpty()) {
            return new int[0];
        }
        int[] foldOf = new int[names(study).size()];
        Arrays.fill(foldOf, Folds.NEVER);
        for (int fold = 0; fold < members.size(); fold++) {
            for (String name : members.get(fold)) {
                for (int group : groupsNamed(name, study)) {
                    BadInputException.require(
                            foldOf[group] == Folds.NEVER,
                            "validate.folds names " + name + " twice. Keep it in one fold.");
                    foldOf[group] = fold;
                }
            }
        }
        return foldOf;
    }

    /** A subject's name stands for all the groups that they have rows in. */
    private int[] groupsNamed(String name, StudyCounts study) {
        List<String> groups = names(study);
        int[] named = Indices.where(groups.size(), group -> groups.get(group).equals(name));
        if (named.length == 0) {
            int subject = study.subjects().indexOf(name);
            named = groupsWith(study, count -> count.subject() == subject);
        }
        if (named.length == 0) {
            throw new BadInputException("validate.folds names '" + name + "', which the study lacks ("
                    + Spelling.advice(name, groups) + ")");
        }
        return named;
    }

    private int[] groupsWith(StudyCounts study, Predicate<Count> wanted) {
        return study.counts().stream()
                .filter(wanted)
                .mapToInt(groupOf(study))
                .distinct()
                .toArray();
    }

    @Override
    public List<String> problems(StudyCounts study, FoldChoice choice, int folds, boolean nested) {
        if (names(study).isEmpty()) {
            return List.of(unnamed(column()));
        }
        int groups = groupsWith(study, count -> true).length;
        if (groups < Math.max(2, folds)) {
            return List.of("The study has " + Words.count(groups, unit) + ", too few for " + Math.max(2, folds)
                    + " folds. Add " + word() + (groups > 1 ? ", or set validate.folds: " + groups : "") + otherwise()
                    + ".");
        }
        if (testedGroups(study) < folds) {
            return List.of("validate.test picks " + Words.count(testedGroups(study), unit) + ", too few for " + folds
                    + " folds. Set validate.folds: auto.");
        } else if (study.isTransfer() && study.people() > 1 && splitsSomeone(study)) {
            return List.of(
                    "Under the protocol " + word()
                            + ", a person would be on both sides of the transfer. Set validate.protocols: [subjects] to test new people, or [within] for a model of each person.");
        }
        int[] named = namedFolds(study, choice);
        List<String> problems = new ArrayList<>();
        study.classes().stream()
                .filter(label -> !study.isRegression())
                .forEach(label -> problemOfClass(study, label, named).ifPresent(problems::add));
        if (nested
                && groupsWith(study.trained(), count -> true).length
                                - (isOneSplit(study) ? 0 : largestFold(testedGroups(study), folds, named))
                        < Folds.INNER_COUNT) {
            problems.add("validate.nested needs " + Folds.INNER_COUNT + " " + word()
                    + " to train on in every fold, and the study has " + groups
                    + " in all. Raise validate.folds, or turn nested off.");
        }
        return problems;
    }

    private Optional<String> problemOfClass(StudyCounts study, String label, int[] named) {
        int[] holders = groupsWith(study.trained(), count -> Objects.equals(count.label(), label));
        if (holders.length == 1
                && Arrays.stream(groupsWith(study.tested(), count -> true)).anyMatch(group -> group == holders[0])) {
            return Optional.of(
                    "The class '" + label + "' has one " + unit + (study.isTransfer() ? " in validate.train, " : ", ")
                            + names(study).get(holders[0]) + ", so it cannot be both learned and tested. "
                            + misspelling(study, label) + "Add another" + otherwise() + ".");
        }
        if (named.length == 0) {
            return Optional.empty();
        } else if (Arrays.stream(groupsWith(study.tested(), count -> Objects.equals(count.label(), label)))
                .allMatch(group -> named[group] == Folds.NEVER)) {
            return Optional.of(
                    "validate.folds tests no " + unit + " of the class '" + label + "'. Name one in a fold.");
        }
        return Optional.of("validate.folds puts every " + unit + " of the class '" + label
                        + "' into one fold, which leaves none to learn it from. Spread them over the folds.")
                .filter(problem -> Arrays.stream(holders)
                        .allMatch(group -> named[group] != Folds.NEVER && named[group] == named[holders[0]]));
    }

    private static String misspelling(StudyCounts study, String label) {
        return Spelling.nearest(
                        label,
                        study.classes().stream()
                                .filter(other -> !other.equals(label))
                                .toList())
                .filter(other -> label.length() > 2)
                .map(other -> "Is it a misspelling of '" + other + "'? ")
                .orElse("");
    }

    private static int largestFold(int groups, int folds, int[] named) {
        int[] tested = Arrays.stream(named).filter(fold -> fold != Folds.NEVER).toArray();
        return Arrays.stream(Indices.members(tested))
                .mapToInt(members -> members.length)
                .max()
                .orElse((groups + folds - 1) / folds);
    }

    /** Where each person has one class and rows on both sides, recognising people is enough. */
    @Override
    public Optional<String> flaw(StudyCounts study) {
        return study.everySubjectHasOneClass() && splitsSomeone(study)
                ? Optional.of(
                        "Under the protocol " + word() + ", each person has one "
                                + (study.isRegression() ? "number" : "class")
                                + " and lies in both training and test, so recognising people is enough for a low error. Add subjects to validate.protocols.")
                : Optional.empty();
    }

    private boolean splitsSomeone(StudyCounts study) {
        ToIntFunction<Count> groupOf = groupOf(study);
        return study.counts().stream()
                        .map(count -> List.of(count.subject(), groupOf.applyAsInt(count)))
                        .distinct()
                        .count()
                > study.people();
    }

    @Override
    public String forWhom() {
        return "in new " + word();
    }

    @Override
    public final String methodsSentence(StudyCounts study, int folds, String rows, Bibliography bibliography) {
        return "Performance in new " + word() + " was estimated "
                + (folds == 1 ? "on one test set of whole " : "by " + folds + "-fold cross-validation over whole ")
                + word() + ", with every step that learns across " + word() + " fitted on the training " + word()
                + " alone.";
    }
}
