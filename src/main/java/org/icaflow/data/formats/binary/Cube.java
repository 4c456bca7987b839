package org.icaflow.data.formats.binary;

import java.nio.ByteOrder;
import java.util.Arrays;
import org.icaflow.data.formats.recording.Samples;

/**
 * An array of numbers that lie one after another.
 *
 * @param firstFastest whether the first index runs fastest, as in MATLAB, or the last, as by default in NumPy
 */
public record Cube(
        Bytes.Source source, long offset, SampleType type, ByteOrder order, long[] shape, boolean firstFastest) {
    /** The signals whose channel is the first index, or else the second of two. */
    public Samples samples(boolean channelsFirst) {
        int channels = (int) shape[channelsFirst ? 0 : 1];
        return BinarySamples.of(
                source, offset, type, order, channels, size() / channels, channelsFirst == firstFastest);
    }

    /** One trial of an array of three dimensions. */
    public Samples trial(long trial, int trialAxis, int channelAxis) {
        // Where the trials run fastest, each is spread over the whole array.
        boolean spread = stride(trialAxis) == type.bytes && !(source instanceof HeldBytes);
        return new BinarySamples(
                spread ? HeldBytes.of(source, offset + size() * type.bytes) : source,
                offset + trial * stride(trialAxis),
                type,
                order,
                stride(channelAxis),
                stride(3 - trialAxis - channelAxis));
    }

    private long size() {
        return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    }

    private long stride(int axis) {
        long stride = type.bytes;
        for (int other = 0; other < shape.length; other++) {
            stride *= (firstFastest ? other < axis : other > axis) ? shape[other] : 1;
        }
        return stride;
    }
}
