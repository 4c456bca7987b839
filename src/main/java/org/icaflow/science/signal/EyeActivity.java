package org.icaflow.science.signal;

import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/**
 * The blinks of one recording, and the projection that takes eye activity out of all its person's recordings.
 *
 * @param seconds how much of the recording was searched
 * @param patterns directions by channels: how each spreads over the scalp
 * @param filters likewise: the weights that give each direction's time course
 * @param rejects whether segments with a blink are dropped, as the electrodes are too few to project
 */
@StoredAs("EyeActivity")
public record EyeActivity(List<Blink> blinks, double seconds, Matrix patterns, Matrix filters, boolean rejects) {
    /** In seconds from the beginning of a span. */
    @StoredAs("Blink")
    public record Blink(int span, double from, double to) {}

    public double blinksPerMinute() {
        return seconds > 0 ? 60 * blinks.size() / seconds : 0;
    }

    /** How many are projected out. */
    public int directions() {
        return patterns.rows();
    }

    public boolean blinksDuring(Segment segment, double rate) {
        return blinks.stream()
                .anyMatch(blink -> blink.span() == segment.span()
                        && segment.touches(Math.round(blink.from() * rate), Math.round(blink.to() * rate)));
    }

    /** In place, from channels by samples. */
    void removeFrom(Matrix signal) {
        if (directions() > 0) {
            Matrix courses = filters.times(signal);
            for (int channel = 0; channel < signal.rows(); channel++) {
                for (int k = 0; k < directions(); k++) {
                    Vectors.addScaled(signal.row(channel), -patterns.get(k, channel), courses.row(k));
                }
            }
        }
    }
}
