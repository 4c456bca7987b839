package org.icaflow.science.signal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Position;
import org.icaflow.science.numeric.Matrix;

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

    /** The names of the channels that the file, a sidecar or the manifest marks as bad. */
    default Set<String> markedBad() {
        return Set.of();
    }

    /** The electrode positions that the file or a sidecar gives, by channel name, in any one unit. */
    default Map<String, Position> positions() {
        return Map.of();
    }

    /** Where these channels lie: as the file says, or else at the standard places of their names. */
    default Montage montage(List<String> channels) {
        return Montage.of(channels, positions());
    }

    default Acquisition acquisition() {
        return Acquisition.UNSTATED;
    }
}
