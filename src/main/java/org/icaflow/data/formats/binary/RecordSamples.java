package org.icaflow.data.formats.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.icaflow.data.formats.recording.Samples;
import org.icaflow.data.formats.recording.Signal;

/** Little-endian records, each of which holds a run of samples of every channel in turn, as in EDF and GDF. */
public record RecordSamples(Path file, long dataStart, long recordBytes, List<Slot> slots) implements Samples {
    /**
     * A channel's place in each record. Its value is gain times the stored number, plus shift.
     *
     * @param offset in bytes
     * @param floor stored numbers at or beyond this and the ceiling stand for missing samples
     */
    public record Slot(
            long offset, int samples, SampleType type, double gain, double shift, double floor, double ceiling) {
        /** Maps the range of the stored numbers onto that of the values; each is a least and a most. */
        public static Slot of(long offset, int samples, SampleType type, double[] digital, double[] physical) {
            double gain = (physical[1] - physical[0]) / (digital[1] - digital[0]);
            return new Slot(
                    offset,
                    samples,
                    type,
                    gain,
                    physical[0] - gain * digital[0],
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY);
        }

        public Slot missingBeyond(double floor, double ceiling) {
            return new Slot(offset, samples, type, gain, shift, floor, ceiling);
        }

        public long bytes() {
            return (long) samples * type.bytes;
        }

        /** The channel, over so many records. */
        public Signal signal(String label, String unit, double rate, long records) {
            boolean usable = Double.isFinite(gain + shift) && gain != 0;
            return new Signal(label, null, unit, rate, samples * records)
                    .withFault(usable ? null : "its header gives no usable range of physical or digital values");
        }
    }

    @Override
    public void read(int[] channels, long from, double[][] into) throws IOException {
        int perRecord = slots.get(channels[0]).samples();
        int count = into[0].length;
        try (Bytes bytes = new FileBytes(file, readAhead(channels, count))) {
            int done = 0;
            while (done < count) {
                long record = dataStart + (from + done) / perRecord * recordBytes;
                int skipped = (int) ((from + done) % perRecord);
                int length = Math.min(Math.min(count - done, perRecord - skipped), Bytes.WINDOW / Double.BYTES);
                for (int i = 0; i < channels.length; i++) {
                    Slot slot = slots.get(channels[i]);
                    int width = slot.type().bytes;
                    ByteBuffer block = bytes.at(record + slot.offset() + (long) skipped * width, length * width);
                    slot.type()
                            .decode(
                                    block.order(ByteOrder.LITTLE_ENDIAN),
                                    block.position(),
                                    width,
                                    into[i],
                                    done,
                                    length);
                    calibrate(slot, into[i], done, done + length);
                }
                done += length;
            }
        }
    }

    /** Reads across the channels that were not asked for only where that saves calls and wastes little. */
    private int readAhead(int[] channels, int count) {
        Slot first = slots.get(channels[0]);
        long wanted = (long) channels.length * first.samples() * first.type().bytes;
        boolean dense = recordBytes < 4096 || 4 * wanted > recordBytes;
        return dense ? (int) Math.min(Bytes.WINDOW, (count / first.samples() + 1) * recordBytes) : 0;
    }

    private static void calibrate(Slot slot, double[] values, int from, int to) {
        double gain = slot.gain();
        double shift = slot.shift();
        for (int i = from; i < to && slot.floor() > Double.NEGATIVE_INFINITY; i++) {
            values[i] = values[i] > slot.floor() && values[i] < slot.ceiling() ? values[i] : Double.NaN;
        }
        for (int i = from; i < to; i++) {
            values[i] = gain * values[i] + shift;
        }
    }
}
