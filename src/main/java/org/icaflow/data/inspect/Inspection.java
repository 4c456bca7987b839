package org.icaflow.data.inspect;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.recording.RunningMoments;
import org.icaflow.data.formats.recording.StoredRecording;
import org.icaflow.data.formats.registry.RecordingFile;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * What a recording holds and what looks wrong with it, from one pass over all its samples.
 *
 * @param seconds stored, without the gaps
 */
public record Inspection(
        Path file,
        String format,
        List<Path> files,
        double seconds,
        List<ChannelFacts> channels,
        List<Stretch> stretches,
        List<Event> events,
        List<String> warnings) {

    /**
     * Mean and standard deviation are in microvolts where the channel is a voltage, and null where it has no values.
     *
     * @param missing how many samples are not numbers
     */
    public record ChannelFacts(
            String label,
            String name,
            Channel.Type type,
            double rate,
            long samples,
            @Nullable Double mean,
            @Nullable Double std,
            long missing) {}

    private static final int VALUES_AT_ONCE = 1 << 21;

    /** In microvolts. A DC-coupled amplifier gives such offsets; they are no part of the EEG. */
    private static final double LARGE_OFFSET = 5000;

    public static Inspection of(Path file, ReadHints hints) {
        return new Survey().recording(file, hints);
    }

    /** With further warnings. */
    Inspection with(List<String> more) {
        return new Inspection(
                file,
                format,
                files,
                seconds,
                channels,
                stretches,
                events,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }

    static Inspection of(Path file, RecordingFile opened) {
        StoredRecording recording = opened.recording();
        List<ChannelFacts> channels = measure(recording);
        List<String> warnings = new ArrayList<>(opened.warnings());
        for (int i = 0; i < channels.size(); i++) {
            if (recording.signal(i).fault() != null) {
                warnings.add(file + ": channel " + channels.get(i).name() + " cannot be read: "
                        + recording.signal(i).fault() + ".");
            }
        }
        int[] eeg = recording.readableEeg();
        warnings.addAll(opened.check(eeg));
        doubts(Arrays.stream(eeg).mapToObj(channels::get).toList()).forEach(doubt -> warnings.add(file + ": " + doubt));
        if (!recording.markedBad().isEmpty()) {
            warnings.add(file + ": marked as bad: " + Refusal.some(new TreeSet<>(recording.markedBad()))
                    + ". A study leaves such channels out, unless preprocess.bad-channels is interpolate or auto.");
        }

        long late = recording.events().stream()
                .filter(event -> event.onset() > recording.end())
                .count();
        if (late > 0) {
            warnings.add(file + ": the signals end before " + late + " of its "
                    + Words.count(recording.events().size(), "event") + ".");
        }
        double seconds = channels.get(0).samples() / channels.get(0).rate();
        return new Inspection(
                file,
                opened.format(),
                opened.files(),
                seconds,
                channels,
                recording.stretches(),
                recording.events(),
                warnings);
    }

    private static List<ChannelFacts> measure(Recording recording) {
        List<Channel> channels = recording.channels();
        List<RunningMoments> moments =
                channels.stream().map(channel -> new RunningMoments()).toList();
        Map<Double, List<Integer>> byRate = IntStream.range(0, channels.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> channels.get(i).rate()));
        for (List<Integer> group : byRate.values()) {
            int[] indices = group.stream().mapToInt(i -> i).toArray();
            long samples = channels.get(indices[0]).samples();
            int block = VALUES_AT_ONCE / indices.length;
            for (long from = 0; from < samples; from += block) {
                Matrix values = recording.read(indices, from, (int) Math.min(block, samples - from));
                for (int row = 0; row < indices.length; row++) {
                    moments.get(indices[row]).add(values.row(row));
                }
            }
        }
        return IntStream.range(0, channels.size())
                .mapToObj(i -> facts(channels.get(i), moments.get(i)))
                .toList();
    }

    private static ChannelFacts facts(Channel channel, RunningMoments moments) {
        Double mean = Double.isFinite(moments.mean()) ? moments.mean() : null;
        Double std = Double.isFinite(moments.std()) ? moments.std() : null;
        return new ChannelFacts(
                channel.label(),
                channel.name(),
                channel.type(),
                channel.rate(),
                channel.samples(),
                mean,
                std,
                moments.missing());
    }

    private static List<String> doubts(List<ChannelFacts> eeg) {
        List<String> doubts = new ArrayList<>();
        if (eeg.isEmpty()) {
            doubts.add("no channel looks like EEG. Name those to use in data.channels.");
        }
        List<String> rates = eeg.stream()
                .map(channel -> Numerals.plain(channel.rate()))
                .distinct()
                .toList();
        if (rates.size() > 1) {
            doubts.add("its EEG channels have different rates (" + Refusal.some(rates)
                    + " Hz). Set preprocess.resample, or pick channels of one rate.");
        }

        note(
                doubts,
                eeg,
                channel -> channel.missing() > 0,
                "samples are missing in ",
                ". Segments that hold them are dropped.");
        note(
                doubts,
                eeg,
                channel -> channel.mean() != null && Math.abs(channel.mean()) > LARGE_OFFSET,
                "a constant offset of over " + Numerals.plain(LARGE_OFFSET) + " microvolts in ",
                ". preprocess.bandpass removes it.");
        return doubts;
    }

    private static void note(
            List<String> doubts,
            List<ChannelFacts> eeg,
            Predicate<ChannelFacts> affected,
            String before,
            String after) {
        List<String> names =
                eeg.stream().filter(affected).map(ChannelFacts::name).toList();
        if (!names.isEmpty()) {
            doubts.add(before + Refusal.some(names) + after);
        }
    }
}
