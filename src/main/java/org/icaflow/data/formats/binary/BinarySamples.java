package org.icaflow.data.formats.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.icaflow.data.formats.recording.Samples;

/** Binary numbers at even steps: so many bytes from one channel to the next, and from one sample to the next. */
public record BinarySamples(
        Bytes.Source source, long offset, SampleType type, ByteOrder order, long channelStep, long sampleStep)
        implements Samples {
    /** Channels that lie together are parted so many samples at a time, which then stay in the fastest cache. */
    private static final int TILE = 64;

    /** @param multiplexed whether the channels of one instant lie together, rather than the samples of one channel */
    public static Samples of(
            Bytes.Source source,
            long offset,
            SampleType type,
            ByteOrder order,
            int channels,
            long samples,
            boolean multiplexed) {
        return new BinarySamples(
                source,
                offset,
                type,
                order,
                type.bytes * (multiplexed ? 1 : samples),
                type.bytes * (multiplexed ? (long) channels : 1));
    }

    /** The bytes are visited in rising order, since a compressed array cannot be read backwards. */
    @Override
    public void read(int[] picked, long from, double[][] into) throws IOException {
        boolean together = channelStep < sampleStep && sampleStep <= Bytes.LONGEST;
        try (Bytes bytes = source.open()) {
            for (int first = 0; first < picked.length; first += together ? picked.length : 1) {
                read(bytes, picked, first, together ? picked.length - 1 : first, from, into);
            }
        }
    }

    private void read(Bytes bytes, int[] picked, int first, int last, long from, double[][] into) throws IOException {
        int span = (int) ((picked[last] - picked[first]) * channelStep) + type.bytes;
        long atOnce = first < last ? Math.min(TILE, 1 + Bytes.WINDOW / sampleStep) : 1 + Bytes.WINDOW / sampleStep;
        for (int done = 0; done < into[0].length; done += (int) atOnce) {
            int count = (int) Math.min(atOnce, into[0].length - done);
            ByteBuffer block = bytes.at(
                            offset + picked[first] * channelStep + (from + done) * sampleStep,
                            (int) ((count - 1) * sampleStep) + span)
                    .order(order);
            for (int k = first; k <= last; k++) {
                int at = block.position() + (int) ((picked[k] - picked[first]) * channelStep);
                type.decode(block, at, (int) sampleStep, into[k], done, count);
            }
        }
    }
}
