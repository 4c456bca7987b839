package org.icaflow.science.signal.quality;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.Preparation.Span;
import org.icaflow.science.signal.Preparations;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Repair;

/**
 * A recording's stored samples in a few figures for each channel, and the faults that those show. They are taken
 * before any filter, which would hide the faults.
 *
 * @param seconds how many were measured
 */
@StoredAs("RecordingLevels")
public record RecordingLevels(int seconds, List<ChannelLevels> channels) {
    public static final RecordingLevels UNMEASURED = new RecordingLevels(0, List.of());

    /** Scalp EEG varies by 5 to 100 microvolts, so a unit that is wrong by a factor of 1000 falls outside these. */
    private static final double LEAST_AMPLITUDE = 0.2;

    private static final double GREATEST_AMPLITUDE = 4000;
    private static final String CHECK_UNIT = "Check the unit, and set data.unit if the file states none.";
    private static final double MOST_FLAT = 0.05;
    private static final double MOST_CLIPPED = 0.005;
    private static final double MOST_MAINS = 0.5;

    /** People differ in amplitude by a factor of two or three. */
    private static final double FAR = 5;

    private static final int MOST_NAMED = 8;
    private static final int VALUES_AT_ONCE = 1 << 20;

    /** Reads the named channels once, a part at a time. They may differ in rate. */
    public static RecordingLevels of(Recording recording, List<String> channels) {
        double rate = Preparation.slowestRate(recording, channels);
        PreprocessSettings none = new PreprocessSettings(null, PreprocessSettings.Reference.NONE, null, null, rate);
        return of(recording, Preparations.of(recording, channels, none));
    }

    /** Of the preparation's channels, within its crop and outside its bad spans. */
    public static RecordingLevels of(Recording recording, Preparation preparation) {
        Map<String, ChannelLevels> levels = new HashMap<>();
        int seconds = 0;
        for (List<String> names : preparation.channelsByRate(recording)) {
            Preparation stored = preparation.asStored(recording, names);
            LevelMeter.Tones tones = LevelMeter.Tones.at(
                    stored.rate(),
                    stored.spans().stream().mapToLong(Span::samples).max().orElseThrow());
            List<LevelMeter> meters =
                    names.stream().map(name -> new LevelMeter(tones)).toList();
            seconds = measure(new PreparedSignal(recording, stored), meters, tones.length());
            for (int i = 0; i < names.size(); i++) {
                levels.put(names.get(i), meters.get(i).levels(names.get(i)));
            }
        }
        return new RecordingLevels(
                seconds, preparation.channels().stream().map(levels::get).toList());
    }

    private static int measure(PreparedSignal stored, List<LevelMeter> meters, int second) {
        int atOnce = Math.max(1, VALUES_AT_ONCE / meters.size() / second) * second;
        List<Span> spans = stored.preparation().spans();
        long samples = 0;
        for (int span = 0; span < spans.size(); span++) {
            long whole = spans.get(span).samples() / second * second;
            for (long from = 0; from < whole; from += atOnce) {
                Matrix part = stored.read(span, from, (int) Math.min(atOnce, whole - from));
                for (int channel = 0; channel < meters.size(); channel++) {
                    for (int at = 0; at < part.columns(); at += second) {
                        meters.get(channel).add(part.row(channel), at);
                    }
                }
                samples += part.columns();
            }
        }
        return (int) Math.round(samples / stored.preparation().rate());
    }

    /** The median channel's amplitude in microvolts, which stands for the recording's gain. NaN if all are flat. */
    public double amplitude() {
        return median(ChannelLevels::amplitude);
    }

    public boolean hasImplausibleUnit() {
        return amplitude() < LEAST_AMPLITUDE || amplitude() > GREATEST_AMPLITUDE;
    }

    /** Likewise in the median second, which bursts do not move. */
    private double usualAmplitude() {
        return median(ChannelLevels::usualAmplitude);
    }

    /** The median channel's distance from zero, in microvolts. */
    public double offset() {
        return median(channel -> Math.abs(channel.offset()));
    }

    /** The share of the median channel's variance that is mains. */
    public double mains() {
        return median(ChannelLevels::mains);
    }

    /** Without the channels that are interpolated. */
    public RecordingLevels without(List<Repair.BadChannel> repaired) {
        List<String> names = repaired.stream().map(Repair.BadChannel::name).toList();
        return new RecordingLevels(
                seconds,
                channels.stream().filter(one -> !names.contains(one.channel())).toList());
    }

    /** Those that show without a comparison. */
    public List<Fault> faults() {
        return Stream.of(dead(), tiny(), huge(), partlyFlat(), clipped(), mostlyMains(), bursts())
                .flatMap(Optional::stream)
                .toList();
    }

    /** For each recording of a study, its own faults and whether it is far louder or quieter than the others. */
    public static List<List<Fault>> faults(List<RecordingLevels> study) {
        double[] amplitudes =
                study.stream().mapToDouble(RecordingLevels::usualAmplitude).toArray();
        double usual = Arrays.stream(amplitudes).filter(Double::isFinite).count() < 3
                ? Double.NaN
                : Descriptive.median(amplitudes);
        return study.stream()
                .map(one -> Stream.concat(one.faults().stream(), one.farFrom(usual).stream())
                        .toList())
                .toList();
    }

    private Optional<Fault> dead() {
        return fault(
                where(one -> seconds > 0 && !(one.flat() < 1)),
                Fault.Kind.DEAD,
                "has a flat signal, or none,",
                "Set preprocess.bad-channels: auto, or leave such channels out of data.channels.");
    }

    private Optional<Fault> tiny() {
        return fault(
                where(one -> one.amplitude() < LEAST_AMPLITUDE && one.mains() < MOST_MAINS),
                Fault.Kind.TINY,
                "has implausibly small amplitudes (under 0.2 microvolts)",
                CHECK_UNIT);
    }

    private Optional<Fault> huge() {
        return fault(
                where(one -> one.amplitude() > GREATEST_AMPLITUDE),
                Fault.Kind.HUGE,
                "has implausibly large amplitudes (over 4000 microvolts)",
                CHECK_UNIT);
    }

    private Optional<Fault> partlyFlat() {
        List<ChannelLevels> flat = where(one -> one.flat() >= MOST_FLAT && one.flat() < 1);
        double share = flat.stream().mapToDouble(ChannelLevels::flat).max().orElse(0);
        return fault(
                flat,
                Fault.Kind.FLAT,
                "is flat for " + Words.percent(share) + " of its length (" + Math.round(share * seconds) + " of "
                        + seconds + " s)",
                "Set preprocess.bad-channels: auto, which repairs such channels or drops the flat segments.");
    }

    private Optional<Fault> clipped() {
        List<ChannelLevels> clipped = where(one -> one.clipped() >= MOST_CLIPPED);
        double share =
                clipped.stream().mapToDouble(ChannelLevels::clipped).max().orElse(0);
        return fault(
                clipped,
                Fault.Kind.CLIPPED,
                "is clipped at up to " + Words.percent(share) + " of its samples",
                "The signal went beyond the amplifier's range: set segment.reject, or leave it out with data.exclude.");
    }

    private Optional<Fault> mostlyMains() {
        List<ChannelLevels> humming = where(one -> one.mains() > MOST_MAINS);
        return humming.stream()
                .max(Comparator.comparingDouble(ChannelLevels::mains))
                .flatMap(worst -> fault(
                        humming,
                        Fault.Kind.MAINS,
                        "is mostly mains (up to " + Words.percent(worst.mains()) + " of the variance lies at "
                                + worst.mainsFrequency() + " Hz)",
                        "preprocess.notch: auto removes it."));
    }

    private Optional<Fault> bursts() {
        double ratio = median(one -> one.amplitude() / one.usualAmplitude());
        return ratio > FAR
                ? Optional.of(new Fault(
                        Fault.Kind.BURSTS,
                        "has bursts far louder than the rest of it: its amplitude is " + microvolts(amplitude())
                                + " overall, but " + microvolts(usualAmplitude())
                                + " in a usual second",
                        "Set segment.reject: auto to drop such segments."))
                : Optional.empty();
    }

    private Optional<Fault> farFrom(double usual) {
        boolean loud = usualAmplitude() > FAR * usual;
        return loud || usualAmplitude() < usual / FAR
                ? Optional.of(new Fault(
                        loud ? Fault.Kind.LOUD : Fault.Kind.QUIET,
                        "is far " + (loud ? "louder" : "quieter")
                                + " than the study's other recordings: its amplitude is " + microvolts(usualAmplitude())
                                + ", against a median of " + microvolts(usual),
                        "Check its unit" + (loud ? " and its artefacts" : "") + ", or leave it out with data.exclude."))
                : Optional.empty();
    }

    private Optional<Fault> fault(List<ChannelLevels> affected, Fault.Kind kind, String finding, String advice) {
        if (affected.isEmpty()) {
            return Optional.empty();
        }
        String names =
                affected.stream().limit(MOST_NAMED).map(ChannelLevels::channel).collect(Collectors.joining(", "))
                        + (affected.size() > MOST_NAMED ? " and " + (affected.size() - MOST_NAMED) + " more" : "");
        boolean all = affected.size() == channels.size() && channels.size() > 1;
        return Optional.of(new Fault(kind, finding + " in " + (all ? "every channel" : names), advice));
    }

    private List<ChannelLevels> where(Predicate<ChannelLevels> test) {
        return channels.stream().filter(test).toList();
    }

    private double median(ToDoubleFunction<ChannelLevels> figure) {
        return Descriptive.median(channels.stream().mapToDouble(figure).toArray());
    }

    private static String microvolts(double value) {
        return (Double.isFinite(value)
                        ? new BigDecimal(value).round(new MathContext(3)).toPlainString()
                        : "over 1e308") + " microvolts";
    }
}
