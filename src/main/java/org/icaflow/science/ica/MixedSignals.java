package org.icaflow.science.ica;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * What an ICA is fitted to.
 *
 * @param values channels by samples
 * @param runs the lengths of the unbroken runs of samples, which lie end to end; no lag reaches from one into the next
 * @param rounding the covariance of the error that the rounding of stored samples leaves in the channels, if known
 */
public record MixedSignals(
        Matrix values, int[] runs, @Nullable Matrix rounding) {
    public MixedSignals {
        if (Arrays.stream(runs).sum() != values.columns()) {
            throw new IllegalArgumentException("the runs do not add up to " + values.columns() + " samples");
        }
    }

    /** Exact values without a gap. */
    public static MixedSignals of(Matrix values) {
        return new MixedSignals(values, new int[] {values.columns()}, null);
    }

    public int channels() {
        return values.rows();
    }

    public MixedSignals channelsAt(int... channels) {
        Matrix picked =
                rounding == null ? null : rounding.rowsAt(channels).transpose().rowsAt(channels);
        return new MixedSignals(values.rowsAt(channels), runs, picked);
    }

    /** A copy of so many samples. */
    public MixedSignals window(int from, int count) {
        IntStream.Builder within = IntStream.builder();
        int start = 0;
        for (int run : runs) {
            within.add(Math.min(start + run, from + count) - Math.max(start, from));
            start += run;
        }
        double[][] rows = Arrays.stream(values.values())
                .map(row -> Arrays.copyOfRange(row, from, from + count))
                .toArray(double[][]::new);
        return new MixedSignals(
                Matrix.of(rows), within.build().filter(length -> length > 0).toArray(), rounding);
    }
}
