package org.icaflow.data.formats.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.dataset.ChunkedDataset;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.icaflow.data.formats.binary.SampleType;
import org.icaflow.data.formats.recording.Samples;
import org.icaflow.data.formats.variables.Value;

/**
 * Signals in a chunked HDF5 dataset, of which only the chunks that a range touches are unpacked.
 *
 * @param dimensions as HDF5 has them, the last running fastest
 * @param channelAxis the other axes are time
 */
record ChunkedSamples(
        Path file, String name, int[] dimensions, int[] chunk, SampleType type, ByteOrder order, int channelAxis)
        implements Samples {

    private static final long LARGEST_CHUNK = 64 << 20;
    private static final long CACHED_BYTES = 16 << 20;

    static Value.Storage storage(Path file, ChunkedDataset dataset, SampleType type, ByteOrder order) {
        requireModestChunks(dataset);
        String name = dataset.getPath();
        int[] dimensions = dataset.getDimensions();
        int[] chunk = dataset.getChunkDimensions();
        return channelsFirst -> new ChunkedSamples(
                file, name, dimensions, chunk, type, order, dimensions.length - (channelsFirst ? 1 : 2));
    }

    static void requireModestChunks(ChunkedDataset dataset) {
        double bytes = Arrays.stream(dataset.getChunkDimensions())
                .asDoubleStream()
                .reduce(dataset.getDataType().getSize(), (a, b) -> a * b);
        if (!(bytes > 0 && bytes <= LARGEST_CHUNK)) {
            throw new IllegalStateException(dataset.getPath() + " has chunks of over " + (LARGEST_CHUNK >> 20) + " MB");
        }
    }

    @Override
    public void read(int[] channels, long from, double[][] into) throws IOException {
        try (HdfFile hdf = Mat73File.open(file)) {
            ChunkedDataset dataset = (ChunkedDataset) hdf.getDatasetByPath(name);
            Map<List<Integer>, ByteBuffer> unpacked = new HashMap<>();
            int timeAxis = dimensions.length - (channelAxis == dimensions.length - 1 && channelAxis > 0 ? 2 : 1);
            int stride = timeAxis == dimensions.length - 1 ? type.bytes : chunk[channelAxis] * type.bytes;
            int done = 0;
            while (done < into[0].length) {
                int[] index = instant(from + done);
                int left = Math.min(
                        chunk[timeAxis] - index[timeAxis] % chunk[timeAxis], dimensions[timeAxis] - index[timeAxis]);
                int count = Math.min(left, into[0].length - done);
                for (int k = 0; k < channels.length; k++) {
                    if (channelAxis >= 0) {
                        index[channelAxis] = channels[k];
                    }
                    type.decode(chunkAt(index, dataset, unpacked), offsetInChunk(index), stride, into[k], done, count);
                }
                done += count;
            }
        } catch (RuntimeException e) {
            throw Mat73File.damaged(e);
        }
    }

    private int[] instant(long sample) {
        int[] index = new int[dimensions.length];
        long rest = sample;
        for (int axis = dimensions.length - 1; axis >= 0; axis--) {
            if (axis != channelAxis) {
                index[axis] = (int) (rest % dimensions[axis]);
                rest /= dimensions[axis];
            }
        }
        return index;
    }

    private ByteBuffer chunkAt(int[] index, ChunkedDataset dataset, Map<List<Integer>, ByteBuffer> unpacked) {
        int[] corner = IntStream.range(0, index.length)
                .map(axis -> index[axis] - index[axis] % chunk[axis])
                .toArray();
        List<Integer> key = Arrays.stream(corner).boxed().toList();
        ByteBuffer bytes = unpacked.get(key);
        if (bytes == null) {
            bytes = ByteBuffer.wrap(dataset.getDecompressedChunk(corner)).order(order);
            if ((long) unpacked.size() * bytes.capacity() > CACHED_BYTES) {
                unpacked.clear();
            }
            unpacked.put(key, bytes);
        }
        return bytes;
    }

    private int offsetInChunk(int[] index) {
        int offset = 0;
        for (int axis = 0; axis < index.length; axis++) {
            offset = offset * chunk[axis] + index[axis] % chunk[axis];
        }
        return offset * type.bytes;
    }
}
