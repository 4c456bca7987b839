package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.analysis.decoding.Headline;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.publish.StudyReport;
import org.icaflow.base.Words;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Prose;
import org.icaflow.science.classify.Priors;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.validate.Folds;
import org.icaflow.science.validate.Protocol;
import org.icaflow.science.validate.RowOrigins;

/** What in a study's design, or in what the classifier did, makes the headline hard to take at face value. */
record DesignCautions(Outputs outputs, StudyStructure design, Headline headline) {
    /** A person with this share of a class, and so many times the rows of the others, decides its error. */
    private static final double LARGE_SHARE = 0.25;

    private static final double TIMES_THE_OTHERS = 3;

    private static final double HARDLY_FOUND = 0.05;

    List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        dominantPerson().ifPresent(cautions::add);
        neglectedClasses().ifPresent(cautions::add);
        overlap(protocol -> protocol == headline.protocol()).ifPresent(cautions::add);

        return cautions;
    }

    /** They concern figures other than the headline. */
    Optional<String> warning() {
        return overlap(protocol -> protocol != headline.protocol());
    }

    private Optional<String> dominantPerson() {
        if (!design.counts().namesSubjects()) {
            return Optional.empty();
        }
        List<String> found = new ArrayList<>();
        int[][] rowsOfClass = Indices.members(design.labels().classOf());
        for (int label = 0; label < rowsOfClass.length; label++) {
            int[][] bySubject = Indices.members(Indices.pick(design.layout().subjects(), rowsOfClass[label]));
            int[] holders = IntStream.range(0, bySubject.length)
                    .filter(subject -> bySubject[subject].length > 0)
                    .boxed()
                    .sorted(Comparator.comparingInt(subject -> -bySubject[subject].length))
                    .mapToInt(Integer::intValue)
                    .toArray();
            double most = bySubject[holders[0]].length;
            if (holders.length > 2
                    && most >= LARGE_SHARE * rowsOfClass[label].length
                    && most > TIMES_THE_OTHERS * bySubject[holders[holders.length / 2]].length) {
                found.add(design.counts().subjects().get(holders[0]) + " has "
                        + Math.round(100 * most / rowsOfClass[label].length) + "% of the "
                        + StudyReport.rowWord(outputs.scope()) + "s of the class "
                        + design.labels().classes().get(label));
            }
        }
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        Prose.list(found)
                                + ", so one person weighs heavily in the model and in its error. See subjects.csv for each person's own error, or give everyone about the same amount of data.");
    }

    private Optional<String> neglectedClasses() {
        int[][] counts = headline.performance().bySegment().counts();
        int[] sizes =
                Arrays.stream(counts).mapToInt(row -> Arrays.stream(row).sum()).toArray();
        int largest = Arrays.stream(sizes).max().orElse(0);
        boolean observedPriors = outputs.scope().get(Pipeline.class).classify().stream()
                .anyMatch(
                        classifier -> classifier.name().equals(headline.method().classifier())
                                && classifier.priors() == Priors.OBSERVED
                                && classifier.weka() == null);
        IntPredicate outweighed = label -> observedPriors && 2 * sizes[label] <= largest;
        int[] neglected = Indices.where(
                counts.length,
                label -> sizes[label] > 0
                        && (Arrays.stream(counts).allMatch(row -> row[label] == 0)
                                || (outweighed.test(label) && counts[label][label] < HARDLY_FOUND * sizes[label])));
        if (neglected.length == 0) {
            return Optional.empty();
        }
        String rows = StudyReport.rowWord(outputs.scope());
        return Optional.of(Arrays.stream(neglected)
                        .mapToObj(label -> "The class "
                                + design.labels().classes().get(label) + " is "
                                + (counts[label][label] == 0 ? "never" : "hardly ever") + " predicted correctly ("
                                + counts[label][label] + " of its " + Words.count(sizes[label], rows) + ").")
                        .collect(Collectors.joining(" "))
                + (Arrays.stream(neglected).anyMatch(outweighed)
                        ? " The classifier favours the commoner class: set priors: equal in classify."
                        : " The classifier never chooses it; see confusion.csv."));
    }

    /** A held-out protocol keeps such segments on one side. */
    private Optional<String> overlap(Predicate<Protocol> concerned) {
        RowOrigins layout = design.layout();
        if (layout.seconds() == null) {
            return Optional.empty();
        }
        int[] inTime = IntStream.range(0, layout.rows())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(row -> layout.recordings()[row])
                        .thenComparingDouble(row -> layout.starts()[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (Outputs.Made<Folds> made : outputs.all(Folds.class)) {
            Protocol protocol = made.scope().get(Protocol.class);
            if (!protocol.isHeldOut() && concerned.test(protocol)) {
                int[] foldOf = made.value().foldOf();
                if (IntStream.range(1, inTime.length)
                        .anyMatch(i -> layout.shareSamples(inTime[i - 1], inTime[i])
                                && foldOf[inTime[i - 1]] != foldOf[inTime[i]])) {
                    return Optional.of("Under the protocol " + protocol.word()
                            + ", overlapping segments share samples across folds. That is data leakage: its error is too low and its interval too narrow. "
                            + "Use a held-out protocol, or segments that do not overlap.");
                }
            }
        }
        return Optional.empty();
    }
}
