package org.icaflow.data.formats.brainvision;

import static org.icaflow.data.formats.brainvision.BrainVisionHeader.COMMON;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Words;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Numbers;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Separators;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.data.formats.TextLines;
import org.icaflow.data.formats.VoltageUnits;
import org.icaflow.data.formats.binary.BinarySamples;
import org.icaflow.data.formats.binary.FileBytes;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.recording.Companions;
import org.icaflow.data.formats.recording.Contents;
import org.icaflow.data.formats.recording.Format;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.Samples;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.data.formats.text.TextMatrix;
import org.icaflow.science.head.Position;
import org.icaflow.science.signal.Acquisition;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;
import org.jspecify.annotations.Nullable;

/** The BrainVision Core Data Format 1.0, and the text and vectorized data that Analyzer exports. */
public final class BrainVisionReader {
    public static final Format FORMAT = new Format(
            "BrainVision",
            List.of("vhdr", "ahdr"),
            head -> BrainVisionHeader.matches(TextFiles.decode(head)),
            file -> new BrainVisionReader(file).read(),
            3);

    private static final String BINARY = "Binary Infos";
    private static final String ASCII = "ASCII Infos";
    private static final String CHANNELS = "Channel Infos";

    private final InputFile file;
    private final BrainVisionHeader header;
    private final int channels;
    private final boolean multiplexed;
    private final long declared;
    private @Nullable TextMatrix text;
    private long samples;

    private BrainVisionReader(InputFile file) {
        this.file = file;
        header = new BrainVisionHeader(file.path());
        header.choice(COMMON, "DataType", "TIMEDOMAIN");
        long count = header.count(COMMON, "NumberOfChannels");
        if (count < 1 || count > Limits.CHANNELS) {
            throw header.invalid(COMMON, "NumberOfChannels", "a number from 1 to " + Limits.CHANNELS);
        }
        channels = (int) count;
        multiplexed = header.choice(COMMON, "DataOrientation", "MULTIPLEXED", "VECTORIZED")
                .equals("MULTIPLEXED");
        declared = header.count(COMMON, "DataPoints");
    }

    /** Whether a header leads to that file for its samples or markers. A header that cannot be read leads nowhere. */
    public static boolean leadsTo(Path header, Path file) {
        try {
            BrainVisionHeader text = new BrainVisionHeader(header);
            InputFile quiet = InputFile.quiet(header);
            return Stream.of(dataFile(quiet, text), markerFile(quiet, text))
                    .anyMatch(found -> found != null && FileNames.name(found).equalsIgnoreCase(FileNames.name(file)));
        } catch (BadInputException e) {
            return false;
        }
    }

    private static @Nullable Path dataFile(InputFile file, BrainVisionHeader header) {
        return Companions.find(file, header.text(COMMON, "DataFile"), List.of("eeg", "dat", "seg"));
    }

    private static @Nullable Path markerFile(InputFile file, BrainVisionHeader header) {
        return Companions.find(file, header.text(COMMON, "MarkerFile"), List.of("vmrk", "amrk"));
    }

    private Contents read() throws IOException {
        double rate = rate();
        Path data = dataFile(file, header);
        if (data == null) {
            throw file.refusal(
                    "its data file " + Refusal.quote(header.text(COMMON, "DataFile")) + " is not beside it, nor is "
                            + FileNames.stem(file.path()) + ".eeg. Copy the .vhdr, .vmrk and .eeg files together.");
        }
        Samples stored;
        try {
            stored = header.choice(COMMON, "DataFormat", "BINARY", "ASCII").equals("ASCII") ? text(data) : binary(data);
        } catch (IOException e) {
            throw Refusal.unreadable(data, e);
        }

        BrainVisionMarkers markers = new BrainVisionMarkers(samples, rate);
        Path markerFile = markerFile(file, header);
        if (markerFile == null) {
            file.warn("no marker file is beside it, so it is read without events or gaps.");
        } else {
            markers.read(file.companion(markerFile));
        }
        Map<Integer, Acquisition> filters = header.filters();
        List<Signal> signals = IntStream.range(0, channels)
                .mapToObj(i -> signal(i, rate, filters.getOrDefault(i + 1, Acquisition.UNSTATED)))
                .toList();
        List<Stretch> stretches = markers.stretches(segmentLength());
        List<Event> events = markers.events(stretches);
        return file.contents(
                        "BrainVision",
                        signals,
                        stored.scaled(IntStream.range(0, channels)
                                .mapToDouble(this::resolution)
                                .toArray()),
                        stretches,
                        events,
                        events.isEmpty())
                .withFile(data)
                .withFile(markerFile)
                .withTiming(markers.start(), 0, null);
    }

    private long segmentLength() {
        String type = header.text(COMMON, "SegmentationType");
        long length =
                type.isEmpty() || type.equalsIgnoreCase("NOTSEGMENTED") ? 0 : header.count(COMMON, "SegmentDataPoints");
        file.requireEvents(length == 0 ? 0 : (int) Math.min(Integer.MAX_VALUE, samples / length));
        return length;
    }

    private double rate() {
        double microseconds = Numbers.parseField(header.text(COMMON, "SamplingInterval"));
        if (!Limits.isEegRate(1e6 / microseconds)) {
            throw header.invalid(COMMON, "SamplingInterval", "a number of microseconds from 10 to 1000000");
        }
        return Numbers.rate(1e6, microseconds);
    }

    /** Name, reference, resolution and unit. */
    private List<String> entry(int channel) {
        String entry = header.text(CHANNELS, "Ch" + (channel + 1));
        if (entry.isEmpty() && header.has(CHANNELS)) {
            throw header.invalid(CHANNELS, "Ch" + (channel + 1), "an entry for each of the " + channels + " channels");
        }
        return BrainVisionHeader.fields(entry, 4);
    }

    private double resolution(int channel) {
        String resolution = entry(channel).get(2);
        return resolution.isEmpty() ? 1 : Numbers.parse(resolution);
    }

    private Signal signal(int channel, double rate, Acquisition filters) {
        List<String> entry = entry(channel);
        String fault = text == null ? null : text.fault(channel);
        if (!(Math.abs(resolution(channel)) > 0) || !Double.isNaN(Numbers.parse(entry.get(3)))) {
            fault = "its resolution, " + Refusal.quote(entry.get(2) + "," + entry.get(3))
                    + ", is not a number with a decimal point and a unit";
        }
        String unit = entry.get(3).isEmpty() ? "µV" : entry.get(3);
        // MNE writes n/a for what is no voltage.
        boolean unstated = VoltageUnits.isUnstated(unit)
                && (Electrodes.typeOf(entry.get(0)) != null || VoltageUnits.isUnstated(entry(0).get(3)));
        Channel.Type type = VoltageUnits.microvolts(unit) == null && !unstated ? Channel.Type.OTHER : null;
        String reference = entry.get(1).isEmpty() ? header.text("Comment", "Reference Channel Name") : entry.get(1);
        return new Signal(
                entry.get(0),
                type,
                unit,
                rate,
                samples,
                fault,
                false,
                position(channel),
                new Acquisition(reference, filters.highpass(), filters.lowpass()));
    }

    /** A radius, the angle from the vertex and that from the right ear. A radius of 0 stands for no position. */
    private Position position(int channel) {
        List<String> fields = BrainVisionHeader.fields(header.text("Coordinates", "Ch" + (channel + 1)), 3);
        return Position.ofAngles(Numbers.parse(fields.get(1)), Numbers.parse(fields.get(2)))
                .times(Numbers.parse(fields.get(0)));
    }

    private Samples binary(Path data) throws IOException {
        SampleType type = switch (header.choice(
                BINARY, "BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32", "IEEE_FLOAT_64")) {
            case "INT_16" -> SampleType.INT16;
            case "UINT_16" -> SampleType.UINT16;
            case "INT_32" -> SampleType.INT32;
            case "IEEE_FLOAT_32" -> SampleType.FLOAT32;
            default -> SampleType.FLOAT64;
        };
        header.choice(BINARY, "SegmentHeaderSize", "0");
        header.choice(BINARY, "ChannelOffset", "0");
        // The format applies this key to integers only.
        boolean bigEndian =
                header.choice(BINARY, "UseBigEndianOrder", "NO", "YES").equals("YES")
                        && type != SampleType.FLOAT32
                        && type != SampleType.FLOAT64;
        long offset = header.count(BINARY, "DataOffset");
        long bytes = Math.max(0, Files.size(data) - offset - header.count(BINARY, "TrailerSize"));
        int stored = channels + (header.isVAmp() ? 1 : 0);
        long frame = (long) stored * type.bytes;
        settleLength(data, bytes / frame, bytes % frame != 0);
        ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return BinarySamples.of(() -> new FileBytes(data), offset, type, order, stored, samples, multiplexed);
    }

    private Samples text(Path data) throws IOException {
        int skipped = (int) Math.min(header.count(ASCII, "SkipColumns"), Limits.CHANNELS);
        TextMatrix matrix = textMatrix(data, header.count(ASCII, "SkipLines"));
        text = matrix;
        Samples stored;
        if (multiplexed) {
            stored = matrix.scanRows(
                    new TextMatrix.Shape(skipped + channels, skipped + channels, true, false),
                    IntStream.range(skipped, skipped + channels).toArray(),
                    (sample, cells) -> {});
        } else {
            List<String> heads = new ArrayList<>();
            stored = matrix.scanChannels(skipped, heads);
            if (heads.size() != channels) {
                throw Refusal.of(
                        data,
                        "has " + Words.count(heads.size(), "line") + " of samples, and its header "
                                + Words.count(channels, "channel") + ". Copy or export it again.");
            }
        }
        settleLength(data, matrix.samples(), false);
        return stored;
    }

    private TextMatrix textMatrix(Path data, long skippedLines) throws IOException {
        try (TextLines lines = new TextLines(data)) {
            String line = lines.next();
            while (line != null && lines.number() <= skippedLines) {
                line = lines.next();
            }
            if (line == null) {
                throw new EOFException("it holds no line of samples");
            }
            return new TextMatrix(
                    file.companion(data),
                    lines.charset(),
                    Separators.of(line),
                    new TextMatrix.Place(lines.lineStart(), lines.number() - 1));
        }
    }

    /** In vectorized data the length says where each channel begins, so it cannot be guessed. */
    private void settleLength(Path data, long held, boolean remainder) {
        String counts = Words.count(held, "whole sample") + " of " + Words.count(channels, "channel")
                + (declared > 0 ? ", and its header promises " + declared : "");
        boolean cut = declared > 0 ? held < declared : remainder;
        if (held == 0 || (cut && !multiplexed)) {
            throw Refusal.of(data, "is cut short: it has room for " + counts + ". Copy or export it again.");
        }
        samples = declared > 0 ? Math.min(held, declared) : held;
        if (cut || held > samples) {
            file.companion(data)
                    .warn((cut ? "is cut short: it " : "") + "holds " + counts + "; reading ends at sample " + samples
                            + ".");
        }
    }
}
