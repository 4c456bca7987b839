package org.icaflow.data.formats.binary;

import java.nio.ByteBuffer;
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
        long size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        return new BinarySamples(source, offset, type, order, channels, size / channels, channelsFirst == firstFastest);
    }

    /** One trial of an array of three dimensions. */
    public Samples trial(long trial, int trialAxis, int channelAxis) {
        long start = offset + trial * stride(trialAxis);
        long channelStride = stride(channelAxis);
        long sampleStride = stride(3 - trialAxis - channelAxis);
        return (channels, from, into) -> {
            // The bytes are visited in rising order, since a compressed array cannot be read backwards.
            boolean byChannel = channelStride > sampleStride;
            int inner = byChannel ? into[0].length : channels.length;
            try (Bytes bytes = source.open()) {
                for (long n = 0; n < (long) channels.length * into[0].length; n++) {
                    int k = (int) (byChannel ? n / inner : n % inner);
                    int i = (int) (byChannel ? n % inner : n / inner);
                    ByteBuffer value =
                            bytes.at(start + channels[k] * channelStride + (from + i) * sampleStride, type.bytes);
                    into[k][i] = type.get(value.order(order), value.position());
                }
            }
        };
    }

    private long stride(int axis) {
        long stride = type.bytes;
        for (int other = 0; other < shape.length; other++) {
            stride *= (firstFastest ? other < axis : other > axis) ? shape[other] : 1;
        }
        return stride;
    }
}
