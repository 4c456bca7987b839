package org.icaflow.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** EDF, EDF+, BDF and BDF+. */
final class EdfReader implements Samples {
    private static final int TRIGGER_BITS = 0xFFFF;

    private final Path file;
    private final EdfHeader header;
    private final List<EdfHeader.Entry> entries;

    private EdfReader(Path file, EdfHeader header) {
        this.file = file;
        this.header = header;
        entries = header.entries().stream()
                .filter(entry -> !entry.isAnnotation() && entry.samplesPerRecord() > 0)
                .toList();
    }

    static Contents open(Path file, Consumer<String> warn) throws IOException {
        EdfHeader header = EdfHeader.read(file, warn);
        EdfAnnotations annotations = new EdfAnnotations(file, header, warn);
        EdfReader reader = new EdfReader(file, header);
        String format = (header.type() == SampleType.INT24 ? "BDF" : "EDF") + (header.isPlus() ? "+" : "");
        List<Signal> signals = reader.entries.stream().map(reader::signal).toList();
        return new Contents(
                format, signals, reader, annotations.stretches(), annotations.events(), true, List.of(file));
    }

    private Signal signal(EdfHeader.Entry entry) {
        double rate = Numbers.rate(entry.samplesPerRecord(), header.recordSeconds());
        long samples = entry.samplesPerRecord() * header.records();
        return new Signal(
                entry.label(), null, entry.unit(), rate, samples, isStatus(entry) ? null : fault(entry), false);
    }

    private static @Nullable String fault(EdfHeader.Entry entry) {
        if (Double.isFinite(entry.gain()) && entry.gain() != 0) {
            return null;
        }
        return "its header gives no usable range (physical " + Numbers.plain(entry.physicalMin()) + " to "
                + Numbers.plain(entry.physicalMax()) + ", digital " + Numbers.plain(entry.digitalMin()) + " to "
                + Numbers.plain(entry.digitalMax()) + ")";
    }

    /** BioSemi keeps the triggers in the low 16 bits, and the amplifier's state above them. */
    private boolean isStatus(EdfHeader.Entry entry) {
        return header.type() == SampleType.INT24 && entry.label().equalsIgnoreCase("Status");
    }

    @Override
    public void read(int[] channels, long from, double[][] into) throws IOException {
        int perRecord = entries.get(channels[0]).samplesPerRecord();
        int count = into[0].length;
        int width = header.type().bytes;
        try (Bytes bytes = new FileBytes(file, readAhead(channels, count))) {
            int done = 0;
            while (done < count) {
                long record = (from + done) / perRecord;
                int skipped = (int) ((from + done) % perRecord);
                int length = Math.min(Math.min(count - done, perRecord - skipped), Bytes.WINDOW / width);
                for (int i = 0; i < channels.length; i++) {
                    EdfHeader.Entry entry = entries.get(channels[i]);
                    ByteBuffer block =
                            bytes.at(header.position(record, entry) + (long) skipped * width, length * width);
                    header.type()
                            .decode(
                                    block.order(ByteOrder.LITTLE_ENDIAN),
                                    block.position(),
                                    width,
                                    into[i],
                                    done,
                                    length);
                    calibrate(entry, into[i], done, done + length);
                }
                done += length;
            }
        }
    }

    /** Reads across the channels that were not asked for only where that saves calls and wastes little. */
    private int readAhead(int[] channels, int count) {
        int perRecord = entries.get(channels[0]).samplesPerRecord();
        long wanted = (long) channels.length * perRecord * header.type().bytes;
        boolean dense = header.recordBytes() < 4096 || 4 * wanted > header.recordBytes();
        return dense ? (int) Math.min(Bytes.WINDOW, (count / perRecord + 1) * header.recordBytes()) : 0;
    }

    private void calibrate(EdfHeader.Entry entry, double[] values, int from, int to) {
        if (isStatus(entry)) {
            for (int i = from; i < to; i++) {
                values[i] = (int) values[i] & TRIGGER_BITS;
            }
            return;
        }
        double gain = entry.gain();
        double offset = entry.physicalMin() - gain * entry.digitalMin();
        for (int i = from; i < to; i++) {
            values[i] = gain * values[i] + offset;
        }
    }
}
