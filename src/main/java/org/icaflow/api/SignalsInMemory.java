package org.icaflow.api;

import java.util.Arrays;
import java.util.List;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.UnbrokenRecording;

/** @param signals channels by samples */
record SignalsInMemory(Matrix signals, List<String> names, double rate) implements UnbrokenRecording {
    @Override
    public long samples() {
        return signals.columns();
    }

    @Override
    public Matrix read(int[] channels, long from, int count) {
        return Matrix.of(Arrays.stream(channels)
                .mapToObj(channel -> Arrays.copyOfRange(signals.row(channel), (int) from, (int) from + count))
                .toArray(double[][]::new));
    }
}
