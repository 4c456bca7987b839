package org.icaflow.analysis.recording;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.study.Member;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Prose;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.EyeActivity;
import org.icaflow.science.signal.Loss;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.PreprocessSettings.Crop;
import org.icaflow.science.signal.Repair;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.SegmentSettings.Window;
import org.icaflow.science.signal.quality.Screening;
import org.jspecify.annotations.Nullable;

/** The sentences of a methods paragraph that say how recordings were prepared and cut. */
public final class SignalMethods {

    private static final Citation PREP = new Citation(
            "Bigdely-Shamlo et al., 2015",
            "Bigdely-Shamlo N, Mullen T, Kothe C, Su K-M, Robbins KA (2015). The PREP pipeline: standardized preprocessing for large-scale EEG analysis. Frontiers in Neuroinformatics 9, 16.");
    private static final Citation SPLINES = new Citation(
            "Perrin et al., 1989",
            "Perrin F, Pernier J, Bertrand O, Echallier JF (1989). Spherical splines for scalp potential and current density mapping. Electroencephalography and Clinical Neurophysiology 72(2), 184-187.");

    private SignalMethods() {}

    /** @param units of the stage preprocess; there may be none */
    public static void preprocessing(Methods methods, List<? extends Outputs.Made<? extends Record>> units) {
        if (units.isEmpty()) {
            return;
        }
        PreprocessSettings settings = units.get(0).scope().get(Pipeline.class).preprocess();
        Map<String, Preparation> byFile = new LinkedHashMap<>();
        Map<String, Preparation> byPerson = new LinkedHashMap<>();
        for (Outputs.Made<? extends Record> unit : units) {
            Member member = unit.scope().get(Member.class);
            byFile.put(member.name(), (Preparation) unit.value());
            byPerson.put(member.subject(), (Preparation) unit.value());
        }
        List<Preparation> recordings = List.copyOf(byFile.values());
        badData(methods, settings, recordings);
        boolean resampled = units.stream()
                .anyMatch(unit -> changesRate(unit.scope().get(Member.class), (Preparation) unit.value()));
        methods.say(filters(settings, recordings, resampled, methods));
        eyes(methods, byPerson.values());
    }

    private static void badData(Methods methods, PreprocessSettings settings, List<Preparation> recordings) {
        double seconds = recordings.stream()
                .mapToDouble(one -> one.badSamples() / one.rate())
                .sum();
        if (seconds > 0) {
            methods.say("Spans marked as bad (" + Numerals.significant(seconds, 3)
                    + " s in all) were left out, and no filter ran across them.");
        }
        if (recordings.stream().anyMatch(one -> one.repair() != null)) {
            IntSummaryStatistics counts =
                    recordings.stream().mapToInt(one -> one.repaired().size()).summaryStatistics();
            String which = settings.badChannels() == PreprocessSettings.BadChannels.AUTO
                    ? "Channels that were marked as bad, or were flat, extreme in amplitude or high-frequency noise (robust z above 5) or uncorrelated with all others, by criteria adapted from PREP "
                            + methods.cite(PREP) + ","
                    : "Channels that were marked as bad";
            methods.say(which + " were interpolated in each recording by spherical splines " + methods.cite(SPLINES)
                    + (recordings.stream()
                                    .map(Preparation::repair)
                                    .anyMatch(repair -> repair != null && repair.lackedPositions())
                            ? ", or replaced by the mean of the others where positions were lacking"
                            : "")
                    + ": " + counts.getSum() + " in all, and at most " + counts.getMax() + " in one recording."
                    + (recordings.stream()
                                    .flatMap(one -> one.repaired().stream())
                                    .anyMatch(bad -> bad.cause() == Repair.Cause.ELSEWHERE)
                            ? " A channel that was bad in one of a participant's recordings was interpolated in all of them."
                            : ""));
        }
    }

    /** Says how many segments were dropped, if any were. */
    public static void losses(Methods methods, List<CutSegments> recordings) {
        long lost = recordings.stream()
                .flatMap(one -> one.losses().stream())
                .filter(loss -> loss.reason().costsSegment())
                .count();
        long all =
                lost + recordings.stream().mapToLong(one -> one.kept().size()).sum();
        if (lost > 0) {
            methods.say("In all, " + lost + " of " + Words.count(all, "segment") + " ("
                    + Words.percent((double) lost / all) + ") " + (lost == 1 ? "was" : "were") + " dropped.");
        }
        long blinks = recordings.stream()
                .flatMap(one -> one.losses().stream())
                .filter(loss -> loss.reason() == Loss.Reason.BLINK)
                .count();
        if (blinks > 0) {
            methods.say("Of those, " + blinks + " held a blink, which so few electrodes could not project out.");
        }
        long copies = recordings.stream()
                .flatMap(one -> one.losses().stream())
                .filter(loss -> loss.reason() == Loss.Reason.COPY)
                .count();
        if (copies > 0) {
            methods.say("Trials that were stored twice counted once, which left out " + copies + ".");
        }
        long unused = recordings.stream().filter(one -> one.kept().isEmpty()).count();
        if (unused > 0) {
            methods.say("Of the recordings, " + unused + " gave no segment and " + (unused == 1 ? "was" : "were")
                    + " left out.");
        }
    }

    /** @param people one recording of each */
    private static void eyes(Methods methods, Collection<Preparation> people) {
        List<EyeActivity> eyes =
                people.stream().map(Preparation::eyes).filter(Objects::nonNull).toList();
        IntSummaryStatistics directions = eyes.stream()
                .mapToInt(EyeActivity::directions)
                .filter(count -> count > 0)
                .summaryStatistics();
        if (directions.getCount() > 0) {
            methods.say("Blinks and sideways eye movements were projected out of the recordings of "
                    + directions.getCount() + " of " + Words.count(people.size(), "participant")
                    + ", with one spatial filter for each that was fitted without the labels: it removed up to "
                    + Words.count(directions.getMax(), "generalised eigenvector")
                    + " of the covariance (1 to 10 Hz) during such events against the remaining time.");
        }
    }

    private static boolean changesRate(Member member, Preparation prepared) {
        return member.recording().channels().stream()
                .anyMatch(channel -> prepared.channels().contains(channel.name()) && channel.rate() != prepared.rate());
    }

    private static String filters(
            PreprocessSettings settings, List<Preparation> recordings, boolean resampled, Methods methods) {
        List<String> steps = new ArrayList<>();
        Crop crop = settings.crop();
        if (crop != null && (crop.from() != 0 || crop.to() != 0)) {
            steps.add(
                    "cropped to run from " + time(crop.from(), "the beginning") + " to " + time(crop.to(), "the end"));
        }
        List<String> reference = settings.reference().channels();
        if (settings.reference().laplacian()) {
            steps.add(
                    "transformed to their surface Laplacian by spherical splines of order 4 " + methods.cite(SPLINES));
        } else if (settings.reference().average()) {
            steps.add("re-referenced to the average");
        } else if (!reference.isEmpty()) {
            steps.add("re-referenced to " + (reference.size() > 1 ? "the mean of " : "") + Prose.list(reference));
        }
        List<String> notches = recordings.stream()
                .flatMap(one -> one.notches().stream())
                .distinct()
                .sorted()
                .map(Words::number)
                .toList();
        Bandpass band = settings.bandpass();
        if (!notches.isEmpty()) {
            steps.add("notch-filtered at " + Prose.list(notches) + " ± 1 Hz");
        }
        if (band != null) {
            steps.add(filtered(band));
        }
        Double resample = settings.resample();
        if (resample != null && resampled) {
            steps.add("resampled to " + Words.number(resample) + " Hz (polyphase)");
        }
        return steps.isEmpty()
                ? "The signals were neither filtered nor resampled."
                : "The signals were " + Prose.list(steps) + "."
                        + (notches.isEmpty() && band == null
                                ? ""
                                : " All filters were zero-phase Butterworth filters of order 4.")
                        + storedEpochs(recordings);
    }

    private static String storedEpochs(List<Preparation> recordings) {
        boolean mirrored =
                recordings.stream().anyMatch(one -> one.spans().stream().anyMatch(one::isEpoch));
        boolean levelled =
                recordings.stream().anyMatch(one -> one.spans().stream().anyMatch(one::isTooShortForHighPass));
        return (mirrored ? " Stored epochs were mirrored by 1 s beforehand." : "")
                + (levelled
                        ? " Those shorter than one period of the high-pass had the mean of their first 0.1 s subtracted in its place."
                        : "");
    }

    public static String segments(SegmentSettings settings) {
        SegmentSettings.Baseline baseline = settings.baseline();
        return cutting(settings)
                + (settings.delay() == 0
                        ? ""
                        : " The onsets were corrected for a trigger delay of "
                                + Numerals.significant(1000 * settings.delay(), 4) + " ms.")
                + (baseline == null
                        ? ""
                        : " Each channel's mean from " + Words.number(baseline.from()) + " to "
                                + Words.number(baseline.to()) + " s was subtracted as the baseline.")
                + rejection(settings.reject());
    }

    private static String rejection(SegmentSettings.@Nullable Reject reject) {
        if (reject == null) {
            return "";
        }
        Double limit = reject.limit();
        return " A segment was rejected if any channel was flat or its peak-to-peak amplitude exceeded "
                + (limit != null
                        ? Words.number(limit) + " µV."
                        : "a limit set for each recording and channel without regard to the labels: the median of the log amplitudes plus "
                                + Words.number(Screening.DEVIATIONS) + " robust standard deviations, and at least "
                                + Words.number(Screening.LEAST_FACTOR) + " times the median amplitude.");
    }

    private static String cutting(SegmentSettings settings) {
        String cut = "The signals were cut into segments of " + Words.number(settings.seconds()) + " s"
                + (settings.overlap() == 0
                        ? " without overlap"
                        : " that overlap by " + Numerals.significant(100 * settings.overlap(), 4) + "%");
        if (settings.events().isEmpty()) {
            return cut + ".";
        }
        List<String> events = settings.events().entrySet().stream()
                .map(event ->
                        event.getKey() + (event.getKey().equals(event.getValue()) ? "" : " (" + event.getValue() + ")"))
                .toList();
        Window window = settings.window();
        if (window == null) {
            return cut + " at the events " + Prose.list(events) + ".";
        }
        String where = "from " + Words.number(window.from()) + " to " + Words.number(window.to())
                + " s relative to the onsets of the events " + Prose.list(events) + ".";
        boolean oneSegment = Math.abs(window.to() - window.from() - settings.seconds()) < 1e-9;
        return oneSegment ? "The signals were cut into epochs (segments) " + where : cut + ", " + where;
    }

    private static String filtered(Bandpass band) {
        if (band.low() == 0) {
            return "low-pass filtered at " + Words.number(band.high()) + " Hz";
        }
        return band.high() == 0
                ? "high-pass filtered at " + Words.number(band.low()) + " Hz"
                : "band-pass filtered from " + Words.number(band.low()) + " to " + Words.number(band.high()) + " Hz";
    }

    private static String time(double seconds, String zero) {
        if (seconds == 0) {
            return zero;
        }
        return Words.number(Math.abs(seconds)) + (seconds < 0 ? " s before the end" : " s");
    }
}
