package org.icaflow.data.study;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Recording;

/**
 * A fingerprint of a channel that survives another gain, offset or rounding, and the loss of most of its samples.
 *
 * <p>A peak is a sample higher than all near it. The distances between a few peaks in a row make a key, which does not
 * depend on where the file begins. Only the smallest keys are kept (Broder's min-wise sketch), so a part of a
 * recording keeps some of the keys of the whole.
 */
final class Landmarks {
    private static final int REACH = 8;
    private static final int PEAKS_A_KEY = 10;
    private static final int KEPT = 256;
    private static final int BLOCK = 1 << 19;

    private Landmarks() {}

    /**
     * Keys, each with the sample at which it was first found.
     *
     * @param channels at one rate
     */
    static Map<Long, Long> of(Recording recording, int[] channels) {
        long samples = recording.channels().get(channels[0]).samples();
        List<TreeMap<Long, Long>> kept =
                Stream.generate(TreeMap<Long, Long>::new).limit(channels.length).toList();
        for (long from = 0; from < samples; from += BLOCK) {
            Matrix block = recording.read(channels, from, (int) Math.min(BLOCK, samples - from));
            for (int row = 0; row < channels.length; row++) {
                addKeys(block.row(row), from, kept.get(row));
            }
        }
        Map<Long, Long> all = new TreeMap<>();
        kept.forEach(all::putAll);
        return all;
    }

    private static void addKeys(double[] values, long first, NavigableMap<Long, Long> kept) {
        int[] peaks = new int[PEAKS_A_KEY];
        int found = 0;
        long largest = kept.size() < KEPT ? Long.MAX_VALUE : kept.lastKey();
        for (int i = REACH; i < values.length - REACH; i++) {
            if (!isPeak(values, i)) {
                continue;
            }
            peaks[found++ % PEAKS_A_KEY] = i;
            long key = 0;
            for (int k = 0; k < PEAKS_A_KEY; k++) {
                key = key * 1_000_003 + (i - peaks[(found + k) % PEAKS_A_KEY]);
            }
            key = mixed(key);
            if (found >= PEAKS_A_KEY
                    && key < largest
                    && kept.putIfAbsent(key, first + i) == null
                    && kept.size() > KEPT) {
                kept.pollLastEntry();
                largest = kept.lastKey();
            }
        }
    }

    /** Of equal samples the first counts. */
    private static boolean isPeak(double[] values, int at) {
        for (int step = 1; step <= REACH; step++) {
            if (!(values[at] > values[at - step] && values[at] >= values[at + step])) {
                return false;
            }
        }
        return true;
    }

    /** Spreads a number over all 64 bits, by multiplying with 2^64 over the golden ratio and folding. */
    static long mixed(long value) {
        long once = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
        long twice = (once ^ (once >>> 29)) * 0x9E3779B97F4A7C15L;
        return twice ^ (twice >>> 32);
    }
}
