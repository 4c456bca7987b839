package org.icaflow.analysis.recording.quality;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.icaflow.base.Words;
import org.icaflow.report.Prose;
import org.icaflow.science.signal.Loss;
import org.icaflow.science.signal.Loss.Reason;

/** The segments and recordings that a study lost, counted by class and put into words. */
final class Losses {
    /** From this share on, what is left may no longer stand for the study. */
    private static final double LARGE = 0.2;

    /** From this difference between two classes' shares on, the loss itself tells them apart. */
    private static final double UNEVEN = 0.1;

    private static final double FEW = 0.01;
    private static final int MOST_NAMES = 8;

    private final List<RecordingAccount> recordings;
    private final Map<String, Share> byClass = new TreeMap<>();

    record Share(int lost, int all) {
        Share plus(Share other) {
            return new Share(lost + other.lost, all + other.all);
        }

        double fraction() {
            return (double) lost / all;
        }
    }

    Losses(List<RecordingAccount> recordings) {
        this.recordings = recordings;
        for (RecordingAccount one : recordings) {
            one.kept().forEach(segment -> byClass.merge(one.label(segment.label()), new Share(0, 1), Share::plus));
            one.lostSegments().forEach(loss -> byClass.merge(one.label(loss.label()), new Share(1, 1), Share::plus));
        }
    }

    Map<String, Share> byClass() {
        return byClass;
    }

    Share total() {
        return byClass.values().stream().reduce(new Share(0, 0), Share::plus);
    }

    Map<Reason, Long> byReason() {
        return recordings.stream()
                .flatMap(one -> one.lostSegments().stream())
                .collect(Collectors.groupingBy(Loss::reason, TreeMap::new, Collectors.counting()));
    }

    /** The files, the counts by class and the reasons, if any segment was dropped. */
    Optional<String> ofSegments() {
        Share total = total();
        if (total.lost() == 0) {
            return Optional.empty();
        }
        List<String> files = recordings.stream()
                .filter(one -> !one.lostSegments().isEmpty())
                .sorted(Comparator.comparingInt(one -> -one.lostSegments().size()))
                .map(one -> one.member().name() + " (" + one.lostSegments().size() + ")")
                .toList();
        String classes = byClass.size() == 1
                ? ""
                : ": "
                        + Prose.list(
                                byClass.entrySet().stream()
                                        .map(one -> one.getValue().lost() + " of "
                                                + one.getValue().all() + " "
                                                + (one.getKey().isEmpty() ? "without a label" : one.getKey()))
                                        .toList(),
                                20);
        String reasons = byReason().entrySet().stream()
                .map(one -> one.getKey().words() + " (" + one.getValue()
                        + (one.getKey().advice().isEmpty()
                                ? ""
                                : "; " + one.getKey().advice()) + ")")
                .collect(Collectors.joining(", "));
        return Optional.of("Dropped " + total.lost() + " of " + Words.count(total.all(), "segment") + " ("
                + Words.percent(total.fraction()) + ")" + classes + ". Why: " + reasons + ". Where: "
                + Prose.list(files, MOST_NAMES) + ".");
    }

    /** Whether anything was lost other than by cleaning, or than a trial here and there at the end of a recording. */
    boolean needExplaining() {
        Set<Reason> expected = EnumSet.of(Reason.AMPLITUDE, Reason.BLINK, Reason.FLAT);
        return byReason().entrySet().stream()
                .anyMatch(one -> !expected.contains(one.getKey())
                        && (one.getKey() != Reason.OUTSIDE || one.getValue() > FEW * total().all()));
    }

    /** Why that loss bears on the finding, if it does. */
    Optional<String> concern() {
        List<String> gone = byClass.entrySet().stream()
                .filter(one -> one.getValue().fraction() == 1)
                .map(Map.Entry::getKey)
                .toList();
        if (!gone.isEmpty()) {
            return Optional.of("Nothing is left of the class " + Prose.list(gone) + ".");
        }
        double least =
                byClass.values().stream().mapToDouble(Share::fraction).min().orElse(0);
        if (byClass.values().stream()
                .anyMatch(share -> share.lost() > 1 && share.fraction() - least >= UNEVEN - 1e-9)) {
            return Optional.of(
                    "The classes lost unequal shares of their segments, so what is left of them may differ for that reason alone.");
        }
        return total().fraction() >= LARGE
                ? Optional.of("A large share of the data was dropped, and the results hold only for the rest.")
                : Optional.empty();
    }

    /** The recordings that gave no segment, if any, with their classes and reasons. */
    Optional<String> ofRecordings() {
        List<RecordingAccount> unused = unused();
        if (unused.isEmpty()) {
            return Optional.empty();
        }
        String classes = unused.stream()
                .map(one -> one.label(null))
                .filter(label -> !label.isEmpty())
                .collect(Collectors.groupingBy(label -> label, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(one -> one.getValue() + " of "
                        + recordings.stream()
                                .filter(other -> other.label(null).equals(one.getKey()))
                                .count() + " " + one.getKey())
                .collect(Collectors.joining(", "));
        List<String> files = unused.stream()
                .map(one -> one.member().name() + " (" + commonestReason(one).words() + ")")
                .toList();
        List<String> subjects = lostSubjects();
        return Optional.of(unused.size() + " of " + Words.count(recordings.size(), "recording")
                + " gave no segment and " + (unused.size() == 1 ? "is" : "are") + " left out"
                + (classes.isEmpty() ? "" : " (" + classes + ")") + ": " + Prose.list(files, MOST_NAMES) + "."
                + (subjects.isEmpty()
                        ? ""
                        : " Nothing is left of the subject" + (subjects.size() == 1 ? " " : "s ")
                                + Prose.list(subjects, MOST_NAMES) + "."));
    }

    /** Whether those recordings take a subject with them, or are many of the study or of one class. */
    boolean lacksManyRecordings() {
        Map<String, Double> shares = recordings.stream()
                .collect(Collectors.groupingBy(
                        one -> one.label(null), Collectors.averagingDouble(one -> one.isUnused() ? 1 : 0)));
        return !lostSubjects().isEmpty()
                || shares.values().stream().anyMatch(share -> share >= (shares.size() > 1 ? UNEVEN : LARGE));
    }

    List<RecordingAccount> unused() {
        return recordings.stream().filter(RecordingAccount::isUnused).toList();
    }

    private List<String> lostSubjects() {
        Set<String> present = recordings.stream()
                .filter(one -> !one.isUnused())
                .map(one -> one.member().subject())
                .collect(Collectors.toSet());
        return unused().stream()
                .map(one -> one.member().subject())
                .filter(subject -> !present.contains(subject))
                .distinct()
                .toList();
    }

    private static Reason commonestReason(RecordingAccount one) {
        Map<Reason, Long> counts =
                one.losses().stream().collect(Collectors.groupingBy(Loss::reason, TreeMap::new, Collectors.counting()));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
