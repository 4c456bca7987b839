package org.icaflow.science.signal;

/**
 * Filtered samples of some interleaved channels, none of them missing. They last only until the next run is filtered.
 *
 * @param channel the first of so many channels, which take the first lanes
 * @param border how many samples lie before and after the run
 * @param start the run's position in its span
 */
record FilteredRun(int channel, int channels, double[] samples, int lanes, int border, long start, int length) {
    long end() {
        return start + length;
    }

    /** Where the first channel's sample at a position lies. */
    int indexOf(long position) {
        return (int) (border + position - start) * lanes;
    }
}
