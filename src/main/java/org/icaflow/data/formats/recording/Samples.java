package org.icaflow.data.formats.recording;

import java.io.IOException;
import org.icaflow.science.numeric.Vectors;

/** Fetches a file's samples in the units that it states. Safe to call from several threads. */
public interface Samples {
    /**
     * Fills each row of {@code into} with samples of one channel, starting at {@code from}.
     *
     * @param channels ascending, at one rate; at least one
     * @param into channels by samples; at least one sample
     */
    void read(int[] channels, long from, double[][] into) throws IOException;

    /** These samples, each multiplied by its channel's gain. */
    default Samples scaled(double[] gains) {
        return (channels, from, into) -> {
            read(channels, from, into);
            for (int k = 0; k < channels.length; k++) {
                if (gains[channels[k]] != 1) {
                    Vectors.scale(into[k], gains[channels[k]]);
                }
            }
        };
    }
}
