package org.icaflow.science.signal.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.CutSegments;
import org.icaflow.science.signal.EyeActivity;
import org.icaflow.science.signal.Loss;
import org.icaflow.science.signal.Loss.Reason;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.Repair;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;
import org.icaflow.science.signal.SegmentSettings;
import org.icaflow.science.signal.SegmentSettings.Reject;
import org.icaflow.science.signal.Segments;
import org.jspecify.annotations.Nullable;

/** Looks at the samples of the segments that the header allows, and keeps the sound ones. It reads no label. */
public final class Screening {
    /** An automatic limit lies this many robust standard deviations above the median of the log amplitudes. */
    public static final double DEVIATIONS = 4;

    /** It is never nearer the median than this factor, so that a clean and steady recording loses nothing. */
    public static final double LEAST_FACTOR = 2;

    /** Fewer segments do not tell what is usual. */
    public static final int FEWEST_FOR_AUTO = 5;

    private static final double MOST_BLINKING = 0.9;

    private final SegmentReader reader;
    private final List<Segment> planned;
    private final List<String> channels;

    /** Channels by segments, from peak to peak; NaN where a sample is missing. */
    private final double[][] amplitudes;

    /** By index into the planned segments. */
    private final Map<Integer, Loss> lost = new TreeMap<>();

    private Screening(SegmentReader reader, List<Segment> planned) {
        this.reader = reader;
        this.planned = planned;
        channels = reader.preparation().channels();
        amplitudes = new double[channels.size()][planned.size()];
    }

    /** Cuts a recording and screens its segments. */
    public static CutSegments of(SegmentReader reader, SegmentSettings settings) {
        return of(reader, Segments.cut(reader.preparation(), reader.recording().events(), settings), settings.reject());
    }

    /** @param reject null to keep segments of any amplitude */
    public static CutSegments of(SegmentReader reader, CutSegments cut, @Nullable Reject reject) {
        Screening screening = new Screening(reader, cut.kept());
        reader.read(cut.kept(), null, screening::measure);
        screening.dropIncomplete();
        Preparation preparation = reader.preparation();
        boolean ofTrials =
                preparation.spans().size() > 1 || cut.kept().stream().anyMatch(segment -> segment.event() >= 0);
        boolean dropsFlat = reject != null || preparation.found().dropsFlat();
        List<StoredSegments> stored = !dropsFlat && !ofTrials
                ? List.of()
                : preparation.channelsByRate(reader.recording()).stream()
                        .map(names -> new StoredSegments(reader.recording(), preparation, names, cut.kept()))
                        .toList();
        if (ofTrials) {
            screening.dropCopies(stored.get(0));
        }
        screening.dropBlinks();
        if (dropsFlat) {
            screening.dropFlat(stored);
        }
        if (reject != null) {
            screening.dropLarge(reject.limit());
        }
        return new CutSegments(
                screening.left().mapToObj(cut.kept()::get).toList(),
                Stream.concat(cut.losses().stream(), screening.lost.values().stream())
                        .toList(),
                cut.seconds(),
                cut.levels());
    }

    private void measure(Matrix samples, int index) {
        for (int channel = 0; channel < samples.rows(); channel++) {
            amplitudes[channel][index] = peakToPeak(samples.row(channel));
        }
    }

    private void dropIncomplete() {
        for (int index = 0; index < planned.size(); index++) {
            int segment = index;
            if (Arrays.stream(amplitudes).anyMatch(channel -> Double.isNaN(channel[segment]))) {
                lose(
                        index,
                        Reason.MISSING,
                        named(channelsWhere(channel -> Double.isNaN(amplitudes[channel][segment]))));
            }
        }
    }

    /** A trial that is stored twice would be tested on itself. */
    private void dropCopies(StoredSegments stored) {
        stored.copies().filter(copy -> !lost.containsKey(copy)).forEach(copy -> lose(copy, Reason.COPY, ""));
    }

    /** A channel that is flat throughout, as a stored reference is, would cost every segment and is passed over, unless all are. */
    private void dropFlat(List<StoredSegments> stored) {
        Preparation preparation = reader.preparation();
        List<String> repaired =
                preparation.repaired().stream().map(Repair.BadChannel::name).toList();
        Map<String, BitSet> flat = new LinkedHashMap<>();
        stored.forEach(group -> flat.putAll(group.flat()));
        flat.keySet().removeAll(repaired);
        if (flat.values().stream().anyMatch(segments -> segments.cardinality() < planned.size())) {
            flat.values().removeIf(segments -> segments.cardinality() == planned.size());
        }
        for (int index : left().toArray()) {
            List<String> names = flat.entrySet().stream()
                    .filter(one -> one.getValue().get(index))
                    .map(Map.Entry::getKey)
                    .toList();
            if (!names.isEmpty()) {
                lose(index, Reason.FLAT, named(names));
            }
        }
    }

    /** Where that would leave next to nothing the blinks stay, and their rate is checked as a confound. */
    private void dropBlinks() {
        EyeActivity eyes = reader.preparation().eyes();
        if (eyes != null && eyes.rejects()) {
            int[] blinking = left().filter(index -> eyes.blinksDuring(
                            planned.get(index), reader.preparation().rate()))
                    .toArray();
            if (blinking.length <= MOST_BLINKING * left().count()) {
                Arrays.stream(blinking).forEach(index -> lose(index, Reason.BLINK, ""));
            }
        }
    }

    private void dropLarge(@Nullable Double given) {
        int[] left = left().toArray();
        if (given == null && left.length < FEWEST_FOR_AUTO) {
            return;
        }
        double[] limits = Arrays.stream(amplitudes)
                .mapToDouble(own -> given != null ? given : automaticLimit(Indices.pick(own, left)))
                .toArray();
        String unit = reader.preparation().isLaplacian() ? " microvolts per square centimetre" : " microvolts";
        for (int index : left) {
            IntStream.range(0, channels.size())
                    .filter(channel -> amplitudes[channel][index] > limits[channel])
                    .boxed()
                    .max(Comparator.comparingDouble(channel -> amplitudes[channel][index] / limits[channel]))
                    .ifPresent(worst -> lose(
                            index,
                            Reason.AMPLITUDE,
                            String.format(
                                    Locale.ROOT,
                                    "%s: %.1f%s; limit %.1f",
                                    channels.get(worst),
                                    amplitudes[worst][index],
                                    unit,
                                    limits[worst])));
        }
    }

    /** NaN, which nothing exceeds, for a channel without any amplitude. */
    private static double automaticLimit(double[] amplitudes) {
        double[] logs = Arrays.stream(amplitudes).map(StrictMath::log).toArray();
        return StrictMath.exp(Descriptive.median(logs)
                + Math.max(DEVIATIONS * Descriptive.robustDeviation(logs), StrictMath.log(LEAST_FACTOR)));
    }

    private static double peakToPeak(double[] samples) {
        double least = samples[0];
        double most = samples[0];
        for (double sample : samples) {
            if (!Double.isFinite(sample)) {
                return Double.NaN;
            }
            least = sample < least ? sample : least;
            most = sample > most ? sample : most;
        }
        return most - least;
    }

    private IntStream left() {
        return IntStream.range(0, planned.size()).filter(index -> !lost.containsKey(index));
    }

    private void lose(int index, Reason reason, String detail) {
        lost.put(index, Loss.of(planned.get(index), reason, detail));
    }

    private List<String> channelsWhere(IntPredicate test) {
        return IntStream.range(0, channels.size())
                .filter(test)
                .mapToObj(channels::get)
                .toList();
    }

    private String named(List<String> some) {
        return some.size() == channels.size() && some.size() > 1 ? "every channel" : String.join(", ", some);
    }
}
