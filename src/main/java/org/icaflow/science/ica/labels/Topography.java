package org.icaflow.science.ica.labels;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Position;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Vectors;

/** What the labels read from a component's pattern. Weights count from their median, so the reference does not matter. */
final class Topography {
    /** On fewer channels the median is no neutral level, and most patterns have one dominant weight. */
    private static final int LEAST_CHANNELS = 8;

    /** On the unit sphere: the electrodes from F7 round the forehead to F8. */
    private static final double FOREHEAD = 0.5;

    private static final double RIM = 0.45;

    private final Montage montage;
    private final double[] sizes;
    private final int peak;

    Topography(double[] pattern, Montage montage) {
        this.montage = montage;
        double level = pattern.length < LEAST_CHANNELS ? 0 : Descriptive.median(pattern);
        sizes = Arrays.stream(pattern).map(weight -> Math.abs(weight - level)).toArray();
        peak = Vectors.indexOfLargest(sizes);
    }

    static boolean seesEyes(Montage montage) {
        return montage.positionsAt(montage.placed()).stream().anyMatch(Topography::isNearEyes);
    }

    static boolean tellsOneChannel(Montage montage) {
        return montage.channels().size() >= LEAST_CHANNELS;
    }

    private static boolean isNearEyes(Position place) {
        return place.y() > FOREHEAD && place.z() < RIM;
    }

    String peakChannel() {
        return montage.channels().get(peak);
    }

    /** The second largest weight over the largest; 1 where there are too few channels to tell. */
    double runnerUp() {
        return tellsOneChannel(montage) ? Arrays.stream(sizes).sorted().toArray()[sizes.length - 2] / sizes[peak] : 1;
    }

    boolean peaksAtRim() {
        return montage.position(peak).filter(place -> place.z() < RIM).isPresent();
    }

    boolean peaksNearEyes() {
        return isNearEyes(peak);
    }

    /** The mean square weight near the eyes over that elsewhere. */
    double eyeDominance() {
        return meanSquare(true) / meanSquare(false);
    }

    private boolean isNearEyes(int channel) {
        return montage.position(channel).filter(Topography::isNearEyes).isPresent();
    }

    private double meanSquare(boolean nearEyes) {
        return IntStream.range(0, sizes.length)
                .filter(c -> isNearEyes(c) == nearEyes)
                .mapToDouble(c -> sizes[c] * sizes[c])
                .average()
                .orElse(0);
    }
}
