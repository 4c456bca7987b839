package org.icaflow.data.formats.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.icaflow.data.formats.recording.Samples;

/**
 * A block of binary numbers that holds every channel.
 *
 * @param multiplexed whether the channels of one instant lie together, rather than the samples of one channel
 */
public record BinarySamples(
        Bytes.Source source,
        long offset,
        SampleType type,
        ByteOrder order,
        int channels,
        long samples,
        boolean multiplexed)
        implements Samples {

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
