package org.icaflow.analysis.decoding.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.icaflow.analysis.decoding.Method;
import org.icaflow.analysis.decoding.PrimaryOutcome;
import org.icaflow.analysis.decoding.ProtocolStatistics;
import org.icaflow.base.Words;
import org.icaflow.report.Prose;
import org.icaflow.science.features.FeatureSettings;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.select.SubjectShare;
import org.icaflow.science.validate.InputKind;
import org.icaflow.science.validate.Labels;
import org.icaflow.science.validate.StudyCounts;

/** What only the user can judge about a comparison. A sound study gets none. */
record Cautions(Comparison comparison) {
    /** By how much {@code paper} must beat the held-out error to be warned of. */
    private static final double FLATTERY = 0.1;

    /** A person with this share of a class, and so many times the rows of the others, decides its error. */
    private static final double LARGE_SHARE = 0.25;

    private static final double TIMES_THE_OTHERS = 3;

    List<String> all() {
        StudyCounts study = comparison.validation().studyCounts();
        Stream<String> flaws =
                comparison.validation().protocols().stream().flatMap(protocol -> protocol.flaw(study).stream());
        return Stream.concat(
                        flaws,
                        Stream.of(leakage(), individualDifferences(), calibrationDeclined(), dominantPerson())
                                .flatMap(Optional::stream))
                .toList();
    }

    private Optional<String> leakage() {
        PrimaryOutcome headline = comparison.headline();
        if (!headline.protocol().isHeldOut()) {
            return Optional.of(
                    "Only the paper protocol was run. Its selection has seen the test rows, and a person's segments are in both training and test, so the accuracy is optimistic. Add subjects or recordings to validate.protocols.");
        }
        ProtocolStatistics heldOut = comparison.statistics().get(0);
        // The headline's own gap speaks first; else that of the figure a reader would be most tempted to quote.
        return comparison.statistics().stream()
                .filter(statistics -> !statistics.protocol().isHeldOut()
                        && headline.performance().regression() == null)
                .flatMap(paper -> Stream.of(headline.method(), paper.best())
                        .filter(method -> error(heldOut, method) - error(paper, method) > FLATTERY)
                        .filter(method ->
                                error(paper, method) < headline.performance().chance() - FLATTERY / 2)
                        .map(method -> "The paper-protocol figure is not to be trusted: " + method.describe()
                                + " has " + Words.percent(1 - error(paper, method))
                                + " balanced accuracy under it, but "
                                + Words.percent(1 - error(heldOut, method))
                                + " held out. That protocol selects features on all segments, and tests on the people that it trained on, so it rewards recognising them."
                                + ownIca(method)))
                .findFirst();
    }

    private String ownIca(Method method) {
        IcaSettings.Fit fit = comparison.validation().pipeline().components().fit();
        return method.inputs() == InputKind.COMPONENTS && fit != IcaSettings.Fit.POOLED
                ? " An ICA fitted to each " + Words.of(fit) + " makes that easy, even for labels assigned at random."
                : "";
    }

    private static double error(ProtocolStatistics statistics, Method method) {
        return statistics.of(method).error().value();
    }

    private Optional<String> individualDifferences() {
        PrimaryOutcome headline = comparison.headline();
        double[] shares = comparison.selections().stream()
                .filter(some -> some.protocol() == headline.protocol()
                        && some.inputs() == headline.method().inputs()
                        && some.selection().equals(headline.method().select()))
                .flatMap(some -> some.chosen().stream())
                .flatMapToDouble(chosen -> Arrays.stream(chosen.subjectShares()))
                .toArray();
        long high =
                Arrays.stream(shares).filter(share -> share > SubjectShare.HIGH).count();
        return comparison.validation().studyCounts().repeatsSubjects() && 2 * high > shares.length
                ? Optional.of(
                        "The selected features mostly tell people apart: in " + high + " of the " + shares.length
                                + " that the folds chose, over half of the variation within a class lies between subjects. preselect.max-subject-share: 0.5 bars such features.")
                : Optional.empty();
    }

    /** Where most people have every class, the few others are more likely a gap than the design. */
    private Optional<String> calibrationDeclined() {
        StudyCounts study = comparison.validation().studyCounts();
        List<String> lacking = study.subjectsLackingAClass();
        FeatureSettings.Normalise asked =
                comparison.validation().pipeline().features().normalise();
        if (lacking.isEmpty() || asked == FeatureSettings.Normalise.NONE) {
            return Optional.empty();
        } else if (asked == FeatureSettings.Normalise.SUBJECT) {
            return Optional.of(
                    "features.normalise: subject erases the difference that is looked for in those who lack a class: "
                            + Prose.list(lacking, 8) + ". Use normalise: auto or none.");
        }
        return Optional.of("Nobody was calibrated, since a class is missing for " + Prose.list(lacking, 8)
                        + ". Without them in the study, the accuracy may be much higher.")
                .filter(text -> 2 * lacking.size() < study.subjects().size()
                        && comparison.headline().protocol().allowsCalibration(study));
    }

    private Optional<String> dominantPerson() {
        StudyCounts study = comparison.validation().studyCounts();
        Labels labels = comparison.names().labels();
        List<String> found = new ArrayList<>();
        int[][] rowsOfClass = Indices.members(labels.classOf());
        for (int label = 0; label < rowsOfClass.length && study.namesSubjects(); label++) {
            double[] sizes = Arrays.stream(Indices.members(
                            Indices.pick(comparison.names().layout().subjects(), rowsOfClass[label])))
                    .mapToDouble(rows -> rows.length)
                    .toArray();
            double[] ofHolders = Arrays.stream(sizes).filter(size -> size > 0).toArray();
            int most = Vectors.indexOfLargest(sizes);
            if (ofHolders.length > 2
                    && sizes[most] >= LARGE_SHARE * rowsOfClass[label].length
                    && sizes[most] > TIMES_THE_OTHERS * Descriptive.median(ofHolders)) {
                found.add(
                        study.subjects().get(most) + " has " + Math.round(100 * sizes[most] / rowsOfClass[label].length)
                                + "% of the " + Terms.row(comparison) + "s"
                                + (labels.numbers() == null
                                        ? " of the class " + labels.classes().get(label)
                                        : ""));
            }
        }
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        Prose.list(found)
                                + ", so one person weighs heavily in the result. See subjects.csv for each person's own, or give everyone about the same amount of data.");
    }
}
