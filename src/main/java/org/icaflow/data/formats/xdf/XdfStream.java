package org.icaflow.data.formats.xdf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.binary.Bytes;
import org.icaflow.data.formats.binary.FileBytes;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.recording.JoinedSamples;
import org.icaflow.data.formats.recording.Samples;
import org.icaflow.data.formats.recording.Triggers;

/** One stream of an XDF file. Its chunks are only located, and are read when the stream proves to be needed. */
final class XdfStream {
    /** Its time is on the recorder's clock. */
    record Marker(double time, String label) {}

    private record Chunk(long start, long end, int samples) {}

    private interface Visitor {
        /** Has to step over the sample's values. */
        void sample(int index, double time, Cursor values) throws IOException;
    }

    /** A time stamp for each is held in memory. */
    private static final int MOST_SAMPLES = 50_000_000;

    private static final double LATEST = 1e12;

    private final Path file;
    private final StreamHeader header;
    private final ClockOffsets clock = new ClockOffsets();
    private final List<Chunk> chunks = new ArrayList<>();
    private long samples;
    private long textBytes;

    XdfStream(Path file, StreamHeader header) {
        this.file = file;
        this.header = header;
    }

    StreamHeader header() {
        return header;
    }

    ClockOffsets clock() {
        return clock;
    }

    long samples() {
        return samples;
    }

    void addChunk(Cursor chunk) throws IOException {
        long count = chunk.length();
        if (count < 0 || count > Math.min(Integer.MAX_VALUE, chunk.left() / (1 + frameBytes()))) {
            throw new EOFException("a chunk promises more samples than it holds");
        }
        chunks.add(new Chunk(chunk.position(), chunk.position() + chunk.left(), (int) count));
        samples += count;
    }

    /** The time of each sample, on the recorder's clock. */
    double[] times() throws IOException {
        if (samples > MOST_SAMPLES) {
            throw Refusal.of(
                    file,
                    "its stream " + Refusal.quote(header.name()) + " has more than " + MOST_SAMPLES
                            + " samples. Export it in parts.");
        }
        double[] times = new double[(int) samples];
        visit((index, time, values) -> {
            times[index] = time;
            values.pass(frameBytes());
        });
        return times;
    }

    /** A stream of codes at a fixed rate is read as a trigger channel is. */
    List<Marker> markers() throws IOException {
        List<Marker> markers = new ArrayList<>();
        int channel = markerChannel();
        if (header.values() != null && header.rate() > 0) {
            double[] times = times();
            return Triggers.onsets(Triggers.runs(file, values(), channel, samples, code -> code)).stream()
                    .map(run -> new Marker(times[(int) run.start()], run.label()))
                    .toList();
        }
        visit((index, time, values) -> {
            String label = label(values, channel);
            if (!label.isEmpty()) {
                Limits.requireEvents(file, markers.size() + 1);
                markers.add(new Marker(time, label));
            }
        });
        return markers;
    }

    /** Of several channels, such as Emotiv's time, value and time again, the one that is called a value. */
    private int markerChannel() {
        return IntStream.range(0, header.entries().size())
                .filter(i ->
                        header.entries().get(i).label().toLowerCase(Locale.ROOT).contains("value"))
                .findFirst()
                .orElse(0);
    }

    private String label(Cursor values, int channel) throws IOException {
        SampleType type = header.values();
        if (type != null) {
            ByteBuffer frame = values.take(frameBytes());
            double code = type.get(frame, frame.position() + channel * type.bytes);
            return Double.isFinite(code) ? Numerals.plain(code) : "";
        }
        String label = "";
        for (int i = 0; i < header.channels(); i++) {
            Cursor text = values.next(values.length());
            textBytes += text.left();
            if (textBytes > Limits.TEXT_BYTES) {
                throw Refusal.of(
                        file,
                        "its stream " + Refusal.quote(header.name()) + " holds more than " + (Limits.TEXT_BYTES >> 20)
                                + " MB of text. Name the stream of markers in data.events.");
            }
            label = i == channel ? text.text(text.left()).trim() : label;
        }
        return label;
    }

    /** A sample without a time stamp follows the one before at the nominal rate. */
    private void visit(Visitor visitor) throws IOException {
        double period = header.rate() > 0 ? 1 / header.rate() : 0;
        double stamp = 0;
        int index = 0;
        try (Bytes bytes = new FileBytes(file, 1 << 15)) {
            for (Chunk chunk : chunks) {
                Cursor cursor = new Cursor(bytes, chunk.start(), chunk.end());
                for (int i = 0; i < chunk.samples(); i++) {
                    double stated = cursor.stamp();
                    stamp = Double.isNaN(stated) ? stamp + period : stated;
                    double time = clock.corrected(stamp, chunk.start()) - header.lag();
                    if (!(Math.abs(time) < LATEST)) {
                        throw new IOException("the time stamp near byte " + cursor.position() + " is no time");
                    }
                    visitor.sample(index++, time, cursor);
                }
            }
        }
    }

    /** The values of a stream of numbers. */
    Samples values() {
        JoinedSamples joined = new JoinedSamples();
        chunks.forEach(
                chunk -> joined.add((channels, from, into) -> read(chunk, channels, from, into), chunk.samples()));
        // Programs that send real numbers state the factor that they have applied already.
        boolean counts = header.values() != SampleType.FLOAT32 && header.values() != SampleType.FLOAT64;
        return counts && !header.entries().isEmpty() && header.holdsSignals()
                ? joined.scaled(header.entries().stream()
                        .mapToDouble(StreamHeader.Entry::scale)
                        .toArray())
                : joined;
    }

    private void read(Chunk chunk, int[] channels, long from, double[][] into) throws IOException {
        SampleType type = Objects.requireNonNull(header.values());
        try (Bytes bytes = new FileBytes(file, (int) Math.min(Bytes.WINDOW, chunk.end() - chunk.start()))) {
            Cursor cursor = new Cursor(bytes, chunk.start(), chunk.end());
            for (int i = (int) -from; i < into[0].length; i++) {
                cursor.stamp();
                ByteBuffer frame = cursor.take(frameBytes());
                for (int k = 0; i >= 0 && k < channels.length; k++) {
                    into[k][i] = type.get(frame, frame.position() + channels[k] * type.bytes);
                }
            }
        }
    }

    /** The bytes of one sample's values; for text, the fewest. */
    private int frameBytes() {
        return header.channels() * (header.values() == null ? 2 : header.values().bytes);
    }
}
