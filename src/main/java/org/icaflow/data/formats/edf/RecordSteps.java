package org.icaflow.data.formats.edf;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Steps between the time stamps of records that are too small to be gaps, but add up: the stamps follow a clock that
 * runs a little faster or slower than the amplifier's. An event keeps its place within its record.
 */
final class RecordSteps {
    /** Writers round stamps to as few decimals as these. */
    private static final double[] RESOLUTIONS = {0.1, 0.01, 0.001, 0.0001};

    private final double[] stamps;
    private final double[] places;
    private final double largestDrift;
    private final boolean matter;

    /**
     * @param stamps of each record, rising
     * @param places where the records lie when they follow one another without these steps
     */
    RecordSteps(double[] stamps, double[] places, double recordSeconds, double halfASample) {
        this.stamps = stamps;
        this.places = places;
        largestDrift = IntStream.range(0, stamps.length)
                .mapToDouble(i -> Math.abs(stamps[i] - places[i]))
                .max()
                .orElse(0);
        double rounding = DoubleStream.of(RESOLUTIONS)
                .filter(unit -> !isMultiple(recordSeconds, unit)
                        && Arrays.stream(stamps).allMatch(stamp -> isMultiple(stamp, unit)))
                .findFirst()
                .orElse(0);
        matter = largestDrift > Math.max(halfASample, 1.01 * rounding);
    }

    /** Whether they add up to more than half a sample, and to more than the rounding of the stamps explains. */
    boolean matter() {
        return matter;
    }

    double largestDrift() {
        return largestDrift;
    }

    /** A time on the stamps' clock, on that of the samples. */
    double placed(double time) {

        int found = Arrays.binarySearch(stamps, time);
        int record = found >= 0 ? found : Math.max(0, -found - 2);
        return places[record] + (time - stamps[record]);
    }

    private static boolean isMultiple(double value, double unit) {
        return Math.abs(value / unit - Math.rint(value / unit)) < 1e-4;
    }
}
