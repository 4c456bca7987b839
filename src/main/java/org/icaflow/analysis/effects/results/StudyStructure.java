package org.icaflow.analysis.effects.results;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.table.Covariates;
import org.icaflow.data.study.Study;
import org.icaflow.data.study.StudyColumn;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Prose;
import org.icaflow.science.effects.Covariate;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.RowOrigins;
import org.icaflow.science.validate.StudyCounts;

/** Who was measured in which class, and the words for it. */
final class StudyStructure {
    private static final int MOST_NAMES = 8;

    private final StudyCounts counts;
    private final RowOrigins layout;
    private final Labels labels;
    private final Observations observations;
    private final List<String> covariates;
    private final String target;

    StudyStructure(Outputs outputs) {
        counts = outputs.scope().get(StudyCounts.class);
        layout = outputs.first(RowOrigins.class).value();
        labels = outputs.first(Labels.class).value();
        observations = Observations.of(layout, labels);
        target = Optional.ofNullable(outputs.scope().get(Study.class).target())
                .map(StudyColumn::name)
                .orElse("");
        covariates = Covariates.namesIn(outputs.scope().get(Pipeline.class));
    }

    StudyCounts counts() {
        return counts;
    }

    RowOrigins layout() {
        return layout;
    }

    Labels labels() {
        return labels;
    }

    Observations observations() {
        return observations;
    }

    List<String> covariates() {
        return covariates;
    }

    boolean isNumeric() {
        return labels.numbers() != null;
    }

    /** What the numeric target is called. */
    String target() {
        return target;
    }

    /** "the classes", or the target. */
    String subject() {
        return isNumeric() ? target() : "the classes";
    }

    String sizeName() {
        return isNumeric() ? (covariates.isEmpty() ? "Pearson's r" : "partial r") : "Hedges' g";
    }

    boolean isAcrossPeople() {
        return observations.design().level() == Design.Level.PERSON;
    }

    /** How many classes there are, or the two halves in which a numeric target is drawn. */
    int groups() {
        return Math.max(2, observations.classes());
    }

    /** Of such a group. A bare number would not read as a name. */
    String name(int label) {
        if (isNumeric()) {
            return (label == 0 ? "lower" : "upper") + " half of " + target();
        }
        String name = labels.classes().get(label);
        return Covariate.isNumber(name) ? "class " + name : name;
    }

    /** "rest against arithmetic". */
    String contrast(int label) {
        return isNumeric()
                ? target()
                : name(label) + " against " + (observations.classes() == 2 ? name(1 - label) : "the other classes");
    }

    /** "higher in rest", or "rising with age". */
    String direction(int label, double statistic) {
        return isNumeric()
                ? (statistic > 0 ? "rising with " : "falling with ") + target()
                : (statistic > 0 ? "higher in " : "lower in ") + name(label);
    }

    /** The same with its verb: "is higher in rest", or "rises with age". */
    String verb(int label, double statistic) {
        return isNumeric()
                ? (statistic > 0 ? "rises with " : "falls with ") + target()
                : "is " + direction(label, statistic);
    }

    /** In the singular. */
    String unit() {
        return switch (observations.design().level()) {
            case PERSON -> counts.namesSubjects() ? "person" : counts.namesRecordings() ? "recording" : "row";
            case RECORDING -> "recording";
            case EVENT -> "trial";
            case BLOCK -> "block";
        };
    }

    String units() {
        return unit().equals("person") ? "people" : unit() + "s";
    }

    /** Likewise, but where each unit has one class, "9 people in patient and 12 in control". */
    String countedByClass() {
        int[][] groups = observations.groups();
        return isNumeric() || observations.strata() > 1 || groups.length > 3
                ? counted()
                : Prose.list(IntStream.range(0, groups.length)
                        .mapToObj(label ->
                                groups[label].length + (label == 0 ? " " + units() : "") + " in " + name(label))
                        .toList());
    }

    /** "18 people". */
    String counted() {
        long count = isAcrossPeople()
                ? people().count()
                : observations.design().level() == Design.Level.RECORDING
                        ? tested(layout.recordings()).count()
                        : observations.count();
        return count + " " + (count == 1 ? unit() : units());
    }

    /** For whom a result holds that was not tested across people; else empty. */
    String reach() {
        if (isAcrossPeople()) {
            return counts.namesSubjects()
                    ? ""
                    : "The table names no subjects, so its " + units() + " were taken as independent.";
        }
        long people = people().count();
        return "This was tested across " + counted() + ", so it holds for "
                + (people == 1 ? "this one person" : "these " + people + " people") + " and not for people in general.";
    }

    /** Those whom the tests could not use; empty if there are none. */
    String leftOut() {
        Set<Integer> used = people().boxed().collect(Collectors.toSet());
        List<String> others = Arrays.stream(layout.subjects())
                .distinct()
                .filter(subject -> !used.contains(subject))
                .mapToObj(counts.subjects()::get)
                .toList();
        if (!others.isEmpty()) {
            return "The tests leave out " + Prose.list(others, MOST_NAMES) + ", for having "
                    + (observations.strata() > 1 || !isAcrossPeople()
                            ? "too few of the classes to be compared within a person."
                            : "several classes where most have one.");
        }
        Set<Integer> recordings = tested(layout.recordings()).boxed().collect(Collectors.toSet());
        List<String> files = Arrays.stream(layout.recordings())
                .distinct()
                .filter(one -> !recordings.contains(one))
                .mapToObj(counts.recordings()::get)
                .toList();
        return files.isEmpty() ? "" : "The tests leave out " + Prose.list(files, MOST_NAMES) + ", for lacking a class.";
    }

    String test() {
        return !covariates.isEmpty()
                ? "the t of a linear model with " + Prose.list(covariates)
                : isNumeric()
                        ? "the t of its correlation"
                        : observations.isPaired() ? "a paired t-test" : "Welch's t-test";
    }

    private IntStream people() {
        return tested(layout.subjects());
    }

    private IntStream tested(int[] groupOf) {
        return IntStream.range(0, groupOf.length)
                .filter(row -> observations.observationOf()[row] != Observations.LEFT_OUT)
                .map(row -> groupOf[row])
                .distinct();
    }
}
