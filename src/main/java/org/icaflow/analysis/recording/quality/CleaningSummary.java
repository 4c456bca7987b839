package org.icaflow.analysis.recording.quality;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.Words;
import org.icaflow.report.Prose;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;

/** What cleaning did to a study, in one line for the terminal and the report. */
final class CleaningSummary {
    private CleaningSummary() {}

    /** Empty where it changed nothing. */
    static Optional<String> of(List<RecordingAccount> recordings) {
        List<Preparation> all =
                recordings.stream().map(RecordingAccount::preparation).toList();
        List<String> steps = new ArrayList<>();
        all.stream().filter(one -> one.bandpass() != null).findFirst().ifPresent(one -> steps.add(band(one, all)));
        List<String> notches = all.stream()
                .flatMap(one -> one.notches().stream())
                .distinct()
                .sorted()
                .map(Words::number)
                .toList();
        if (!notches.isEmpty()) {
            steps.add("notch at " + Prose.list(notches) + " Hz");
        }
        IntSummaryStatistics repaired = all.stream()
                .mapToInt(one -> one.repaired().size())
                .filter(count -> count > 0)
                .summaryStatistics();
        if (repaired.getSum() > 0) {
            steps.add(Words.count(repaired.getSum(), "bad channel") + " interpolated in "
                    + Words.count(repaired.getCount(), "recording"));
        }
        long projected = people(recordings.stream()
                .filter(one -> one.preparation().eyes() != null
                        && one.preparation().eyes().directions() > 0));
        if (projected > 0) {
            long people = people(recordings.stream());
            steps.add("eye activity projected out"
                    + (people == 1 ? "" : " for " + projected + " of " + people + " subjects"));
        }
        Losses losses = new Losses(recordings);
        if (losses.total().lost() > 0) {
            steps.add(losses.total().lost() + " of "
                    + Words.count(losses.total().all(), "segment") + " dropped ("
                    + losses.byReason().entrySet().stream()
                            .map(one ->
                                    one.getKey().words() + (losses.byReason().size() > 1 ? ": " + one.getValue() : ""))
                            .collect(Collectors.joining(", "))
                    + ")");
        }
        return steps.isEmpty() ? Optional.empty() : Optional.of("Cleaning: " + String.join("; ", steps) + ".");
    }

    private static String band(Preparation example, List<Preparation> all) {
        Bandpass band = Objects.requireNonNull(example.bandpass());
        boolean levelled = all.stream().allMatch(one -> one.spans().stream().allMatch(one::isTooShortForHighPass));
        String low = levelled
                ? "each epoch's opening level subtracted"
                : band.low() > 0 ? "high-pass at " + Words.number(band.low()) + " Hz" : "";
        String high = band.high() > 0 ? "low-pass at " + Words.number(band.high()) + " Hz" : "";
        return low + (low.isEmpty() || high.isEmpty() ? "" : "; ") + high;
    }

    private static long people(Stream<RecordingAccount> recordings) {
        return recordings.map(one -> one.member().subject()).distinct().count();
    }
}
