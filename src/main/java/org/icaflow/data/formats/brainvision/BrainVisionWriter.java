package org.icaflow.data.formats.brainvision;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.recording.Clock;
import org.icaflow.science.head.Position;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Markers;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Stretch;
import org.jspecify.annotations.Nullable;

/** Writes a recording in the BrainVision Core Data Format 1.0, with nothing about the person or the day. */
public final class BrainVisionWriter {
    private static final int VALUES_AT_ONCE = 1 << 20;

    /** The format gives the length of a gap only by dates, so these count from an arbitrary one. */
    private static final LocalDateTime ORIGIN = LocalDateTime.of(1985, 1, 1, 0, 0);

    private BrainVisionWriter() {}

    /** Writes the header, and a .vmrk and an .eeg file of the same stem. The channels must share a rate. */
    public static void write(Path header, Recording recording) throws IOException {
        String stem = FileNames.stem(header);
        try (OutputStream out = Files.newOutputStream(header.resolveSibling(stem + ".eeg"))) {
            writeSamples(out, recording);
        }
        Files.writeString(header.resolveSibling(stem + ".vmrk"), markers(stem, recording));
        Files.writeString(header, header(stem, recording));
    }

    /** The .eeg file: microvolts in single precision, multiplexed. */
    public static void writeSamples(OutputStream out, Recording recording) throws IOException {
        int[] channels = IntStream.range(0, recording.channels().size()).toArray();
        long samples = recording.channels().get(0).samples();
        int block = VALUES_AT_ONCE / channels.length;
        for (long from = 0; from < samples; from += block) {
            double[][] values = recording
                    .read(channels, from, (int) Math.min(block, samples - from))
                    .values();
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * channels.length * values[0].length)
                    .order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; i < values[0].length; i++) {
                for (double[] channel : values) {
                    bytes.putFloat((float) channel[i]);
                }
            }
            out.write(bytes.array());
        }
    }

    /** The text of the .vhdr file. */
    public static String header(String stem, Recording recording) {
        List<Channel> channels = recording.channels();
        List<String> lines = new ArrayList<>(List.of(
                "Brain Vision Data Exchange Header File Version 1.0",
                "[Common Infos]",
                "Codepage=UTF-8",
                "DataFile=" + stem + ".eeg",
                "MarkerFile=" + stem + ".vmrk",
                "DataFormat=BINARY",
                "DataOrientation=MULTIPLEXED",
                "NumberOfChannels=" + channels.size(),
                "SamplingInterval=" + Numerals.plain(1e6 / channels.get(0).rate()),
                "[Binary Infos]",
                "BinaryFormat=IEEE_FLOAT_32",
                "[Channel Infos]"));
        for (int i = 0; i < channels.size(); i++) {
            lines.add("Ch" + (i + 1) + "=" + field(channels.get(i).name()) + ","
                    + field(recording.acquisition().reference()) + ",1,µV");
        }
        Map<String, Position> positions = recording.positions();
        if (!positions.isEmpty()) {
            lines.add("[Coordinates]");
            for (int i = 0; i < channels.size(); i++) {
                lines.add("Ch" + (i + 1) + "="
                        + angles(positions.get(channels.get(i).name())));
            }
        }
        return String.join("\r\n", lines) + "\r\n";
    }

    /** On a unit sphere, since positions may be in any unit. */
    private static String angles(@Nullable Position at) {
        return at == null
                ? "0,0,0"
                : String.format(
                        Locale.ROOT,
                        "1,%.2f,%.2f",
                        Math.toDegrees(Math.acos(at.z() / at.length())),
                        Math.toDegrees(Math.atan2(at.y(), at.x())));
    }

    /** The text of the .vmrk file. Markers count stored samples, so an event that lies wholly within a gap is left out. */
    public static String markers(String stem, Recording recording) {
        double rate = recording.channels().get(0).rate();
        Clock clock = new Clock(recording.stretches(), rate);
        List<Map.Entry<Long, String>> markers = new ArrayList<>();
        for (Stretch stretch : recording.stretches()) {
            String date = BrainVisionMarkers.DATE.format(ORIGIN.plusNanos(1000 * Math.round(stretch.start() * 1e6)));
            long first = clock.sample(stretch.start());
            markers.add(Map.entry(
                    first,
                    "New Segment,," + (first + 1) + ",1,0"
                            + (recording.stretches().size() > 1 ? "," + date : "")));
        }
        for (Event event : recording.events()) {
            long first = clock.sample(event.onset());
            long length = clock.sample(event.onset() + Math.max(event.duration(), 1 / rate)) - first;
            boolean bad = Markers.isBadSpan(event.marker());
            String type = bad ? "Bad Interval" : Objects.requireNonNullElse(event.type(), "Comment");
            if (length > 0) {
                markers.add(Map.entry(
                        first, field(type) + "," + field(event.label()) + "," + (first + 1) + "," + length + ",0"));
            }
        }
        markers.sort(Map.Entry.comparingByKey());
        return "Brain Vision Data Exchange Marker File, Version 1.0\r\n[Common Infos]\r\nCodepage=UTF-8\r\nDataFile="
                + stem + ".eeg\r\n[Marker Infos]\r\n"
                + IntStream.range(0, markers.size())
                        .mapToObj(i -> "Mk" + (i + 1) + "=" + markers.get(i).getValue() + "\r\n")
                        .collect(Collectors.joining());
    }

    private static String field(String text) {
        return text.replaceAll("\\R", " ").replace(",", "\\1");
    }
}
