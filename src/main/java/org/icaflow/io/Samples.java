package org.icaflow.io;

import java.io.IOException;

/** Fetches a file's samples in the units that it states. Safe to call from several threads. */
interface Samples {
    /**
     * Fills each row of {@code into} with samples of one channel, starting at {@code from}.
     *
     * @param channels ascending, at one rate; at least one
     * @param into channels by samples; at least one sample
     */
    void read(int[] channels, long from, double[][] into) throws IOException;
}
