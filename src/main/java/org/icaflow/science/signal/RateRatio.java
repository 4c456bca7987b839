package org.icaflow.science.signal;

/** A change of rate as a fraction in lowest terms: {@code up} new samples for every {@code down} old ones. */
record RateRatio(int up, int down) {
    /** The resampling filter has 20 taps for each unit of the larger term. */
    private static final long LARGEST_TERM = 100_000;

    /** Exact for whole rates; for others, the last convergent of the continued fraction whose terms are small enough. */
    static RateRatio of(double oldRate, double newRate) {
        double ratio = newRate / oldRate;
        long up = (long) ratio;
        long down = 1;
        long upBefore = 1;
        long downBefore = 0;
        double rest = ratio - up;
        while (Math.abs(up - ratio * down) > 1e-12 * up) {
            long term = (long) Math.min(1 / rest, Integer.MAX_VALUE);
            long nextUp = term * up + upBefore;
            long nextDown = term * down + downBefore;
            if (up > 0 && Math.max(nextUp, nextDown) > LARGEST_TERM) {
                break;
            }
            rest = 1 / rest - term;
            upBefore = up;
            downBefore = down;
            up = nextUp;
            down = nextDown;
        }
        return new RateRatio(Math.toIntExact(up), Math.toIntExact(down));
    }

    /** How many new samples this many old ones give, which is also the first new sample not before that old one. */
    long outputs(long inputs) {
        return -Math.floorDiv(-inputs * up, down);
    }

    /** The last old sample that is not after the new one. */
    long inputAt(long output) {
        return Math.floorDiv(output * down, up);
    }
}
