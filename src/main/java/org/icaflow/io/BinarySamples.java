package org.icaflow.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A block of binary numbers that holds every channel.
 *
 * @param multiplexed whether the channels of one instant lie together, rather than the samples of one channel
 */
record BinarySamples(
        Bytes.Source source,
        long offset,
        SampleType type,
        ByteOrder order,
        int channels,
        long samples,
        boolean multiplexed)
        implements Samples {

    /** A MATLAB array of that shape. */
    static MatValue.Storage storage(Bytes.Source source, long offset, SampleType type, ByteOrder order, long[] shape) {
        return channelsFirst -> {
            int channels = (int) shape[channelsFirst ? 0 : 1];
            long size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
            return new BinarySamples(source, offset, type, order, channels, size / channels, channelsFirst);
        };
    }

    @Override
    public void read(int[] picked, long from, double[][] into) throws IOException {
        try (Bytes bytes = source.open()) {
            if (multiplexed) {
                readFrames(bytes, offset + from * channels * type.bytes, channels, picked, into);
            } else {
                for (int i = 0; i < picked.length; i++) {
                    long start = offset + (picked[i] * samples + from) * type.bytes;
                    readFrames(bytes, start, 1, new int[] {0}, new double[][] {into[i]});
                }
            }
        }
    }

    private void readFrames(Bytes bytes, long start, int width, int[] picked, double[][] into) throws IOException {
        int frame = width * type.bytes;
        int count = into[0].length;
        int done = 0;
        while (done < count) {
            int frames = Math.min(count - done, Bytes.WINDOW / frame);
            ByteBuffer block =
                    bytes.at(start + (long) done * frame, frames * frame).order(order);
            for (int i = 0; i < picked.length; i++) {
                type.decode(block, block.position() + picked[i] * type.bytes, frame, into[i], done, frames);
            }
            done += frames;
        }
    }
}
