package org.icaflow.signal;

import java.util.List;
import org.icaflow.numeric.Matrix;

/** Signals with their events. Samples are fetched on demand, from any thread; there is nothing to close. */
public interface Recording {
    /** In stored order, without annotation signals. */
    List<Channel> channels();

    /** By onset. */
    List<Event> events();

    /** At least one, in stored order. */
    List<Stretch> stretches();

    /**
     * Reads a range of stored samples from channels that share a rate.
     *
     * @param channels indices into {@link #channels()}
     * @return channels by samples, in microvolts, with NaN for a missing sample; the caller may write to it
     */
    Matrix read(int[] channels, long from, int count);
}
