package org.icaflow.data.formats.fif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.recording.Samples;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.science.head.Position;
import org.icaflow.science.signal.Acquisition;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.jspecify.annotations.Nullable;

/**
 * What a FIF file says about its channels. The block that describes the subject is never read.
 *
 * @param date when the measurement began, in seconds; NaN if it is not given
 */
record FifInfo(
        double rate,
        double date,
        List<Entry> entries,
        Set<Integer> bad,
        Acquisition acquisition,
        Projection projection) {
    record Entry(String name, int kind, double range, double calibration, int unit, Position position) {}

    static final int MEASUREMENT_DATE = 204;

    private static final int INFO_BLOCK = 101;
    private static final int CHANNEL_BLOCK = 113;
    private static final int BAD_CHANNELS_BLOCK = 359;
    private static final int RATE = 201;
    private static final int CHANNEL = 203;
    private static final int LOWPASS = 219;
    private static final int HIGHPASS = 223;
    private static final int FULL_NAME = 258;
    private static final int NAME_LIST = 3507;
    private static final int CHANNEL_BYTES = 96;
    private static final int NAME_AT = 80;
    private static final int VOLT = 107;

    /** Neuromag records each trigger line, and their sum in one of these channels. */
    private static final Set<String> SUMS_OF_TRIGGERS = Set.of("STI101", "STI 014");

    /** @param alsoBad channels that are to be treated as if the file marked them */
    static FifInfo read(FifFile fif, List<String> alsoBad) throws IOException {
        FifFile.Block info = fif.root().first(INFO_BLOCK);
        if (info == null && FifEvents.areIn(fif)) {
            throw Refusal.of(
                    fif.path(), "is a FIF file of events only, and no signal. Give the recording that they belong to.");
        } else if (info == null) {
            throw Refusal.of(
                    fif.path(),
                    "is a FIF file that describes no channels, so it is damaged or no recording. Give a raw or epochs file, or copy it again.");
        }
        List<FifFile.Tag> tags =
                info.tags().stream().filter(tag -> tag.kind() == CHANNEL).toList();
        Limits.requireChannels(fif.path(), tags.size());
        double stored = fif.number(info.tag(RATE), Double.NaN);
        if (!Limits.isEegRate(stored) || tags.isEmpty() || tags.stream().anyMatch(tag -> tag.size() != CHANNEL_BYTES)) {
            throw fif.damaged("its sampling rate or its channels are missing");
        }
        // Names of over 15 characters stand in blocks of their own.
        List<FifFile.Block> extended = info.all(CHANNEL_BLOCK).toList();
        List<Entry> entries = new ArrayList<>();
        // Lists of channels may use either name.
        Map<String, Integer> indices = new HashMap<>();
        for (int i = 0; i < tags.size(); i++) {
            String fullName =
                    extended.size() == tags.size() ? fif.text(extended.get(i).tag(FULL_NAME)) : "";
            byte[] content = new byte[CHANNEL_BYTES];
            fif.content(tags.get(i)).get(content);
            entries.add(entry(content, fullName));
            indices.putIfAbsent(entry(content, "").name(), i);
            indices.put(entries.get(i).name(), i);
        }
        Set<Integer> bad = new HashSet<>();
        for (FifFile.Block block : fif.root().all(BAD_CHANNELS_BLOCK).toList()) {
            fif.names(block.tag(NAME_LIST)).stream()
                    .filter(indices::containsKey)
                    .map(indices::get)
                    .forEach(bad::add);
        }
        Set<String> unusable = alsoBad.stream().map(Electrodes::normalise).collect(Collectors.toSet());
        indices.values()
                .removeIf(i -> bad.contains(i)
                        || unusable.contains(Electrodes.normalise(entries.get(i).name()))
                        || typeOf(entries.get(i), false) != Channel.Type.EEG);
        Projection projection = Projection.read(fif, info, indices, entries.size());
        Acquisition acquisition = new Acquisition(
                projection.averages() ? "average" : "",
                Numbers.written(fif.number(info.tag(HIGHPASS), Double.NaN)),
                Numbers.written(fif.number(info.tag(LOWPASS), Double.NaN)));
        return new FifInfo(
                Numbers.written((float) stored),
                date(fif, info.tag(MEASUREMENT_DATE)),
                entries,
                bad,
                acquisition,
                projection);
    }

    /** Seconds, and perhaps microseconds. */
    static double date(FifFile fif, FifFile.@Nullable Tag tag) throws IOException {
        double[] parts = fif.numbers(tag);
        boolean unset = parts.length == 0 || (parts.length > 1 && parts[1] == Integer.MAX_VALUE);
        return unset ? Double.NaN : parts[0] + (parts.length > 1 ? parts[1] / 1e6 : 0);
    }

    private static Entry entry(byte[] content, String fullName) {
        ByteBuffer bytes = ByteBuffer.wrap(content);
        String name = TextFiles.field(content, NAME_AT, CHANNEL_BYTES - NAME_AT);
        Position position = new Position(bytes.getFloat(24), bytes.getFloat(28), bytes.getFloat(32));
        return new Entry(
                fullName.isEmpty() ? name : fullName,
                bytes.getInt(8),
                bytes.getFloat(12),
                bytes.getFloat(16),
                bytes.getInt(72),
                position);
    }

    List<String> names() {
        return entries.stream().map(Entry::name).toList();
    }

    /** The stored numbers in their units, and projected. The amplifier's range applies to continuous data only. */
    Samples calibrated(Samples stored, boolean continuous) {
        return projection.of(stored.scaled(entries.stream()
                .mapToDouble(entry -> entry.calibration() * (continuous ? entry.range() : 1))
                .toArray()));
    }

    List<Signal> signals(long samples) {
        boolean summed = !Collections.disjoint(names(), SUMS_OF_TRIGGERS);
        List<Signal> signals = new ArrayList<>();
        for (Entry entry : entries) {
            Channel.Type type = typeOf(entry, summed);
            String unit = entry.unit() == VOLT ? "V" : entry.unit() <= 0 ? "" : "code " + entry.unit();
            signals.add(new Signal(entry.name(), Signal.unlessDoubted(type, entry.name()), unit, rate, samples)
                    .withBad(bad.contains(signals.size()))
                    .withAcquisition(acquisition)
                    .withPosition(type == Channel.Type.EEG ? entry.position() : null));
        }
        return signals;
    }

    private static Channel.Type typeOf(Entry entry, boolean summed) {
        return switch (entry.kind()) {
            // On the scalp, in depth, at a stimulator and on the cortex.
            case 2, 802, 803, 902 -> Channel.Type.EEG;
            case 3 -> summed && !SUMS_OF_TRIGGERS.contains(entry.name()) ? Channel.Type.OTHER : Channel.Type.TRIGGER;
            case 202 -> Channel.Type.EOG;
            case 302 -> Channel.Type.EMG;
            case 402 -> Channel.Type.ECG;
            default -> Channel.Type.OTHER;
        };
    }
}
