package org.icaflow.science.signal.eyes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Position;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Vectors;

/**
 * The electrodes that show the eyes best, and what a pattern must look like to come from the eyes.
 *
 * @param front one or two, whose mean shows blinks
 * @param sides a left and a right one, whose difference shows sideways movements; or none
 */
record EyeProbes(Montage montage, List<String> front, List<String> sides) {
    /** How far forward F7 and F3 lie at least, on the unit sphere. FCz lies behind it. */
    private static final double FRONTAL = 0.45;

    /** How much further back than the probes a blink may have its peak: from Fp1 to AF7. */
    private static final double SLACK = 0.2;

    /** A pattern of the eyes has at least this share of its peak at a second electrode. */
    private static final double SHARED = 0.3;

    private static final Position EYE = new Position(0.35, 0.9, -0.3);
    private static final Position TEMPLE = new Position(0.8, 0.55, -0.25);

    /** Without frontal electrodes there are no probes. */
    static EyeProbes of(Montage montage) {
        List<String> front = nearest(montage, EYE);
        List<String> sides = nearest(montage, TEMPLE);
        return new EyeProbes(
                montage,
                front,
                sides.size() == 2
                                && sides.stream()
                                        .allMatch(name ->
                                                Math.abs(place(montage, name).x()) > FRONTAL)
                        ? sides
                        : List.of());
    }

    /** The frontal electrodes nearest to a place and to its mirror image. */
    private static List<String> nearest(Montage montage, Position right) {
        return Stream.of(new Position(-right.x(), right.y(), right.z()), right)
                .flatMap(target -> montage.channels().stream()
                        .filter(name -> place(montage, name).y() > FRONTAL)
                        .min(Comparator.comparingDouble(
                                name -> place(montage, name).angleTo(target)))
                        .stream())
                .distinct()
                .toList();
    }

    /** An electrode without a position counts as lying at the vertex. */
    private static Position place(Montage montage, String name) {
        return montage.positions().getOrDefault(name, new Position(0, 0, 1)).unit();
    }

    List<String> all() {
        return Stream.concat(front.stream(), sides.stream()).distinct().toList();
    }

    /** It peaks at the front. Where that is unknown, it peaks near the probe's value and is not one electrode's alone. */
    boolean looksLikeBlink(double[] pattern) {
        double[] sizes = sizes(pattern);
        int[] order = Vectors.descending(sizes);
        if (!montage.positions().containsKey(front.get(0))) {
            return sizes[order[1]] > SHARED * sizes[order[0]] && sizes[index(front.get(0))] > SHARED * sizes[order[0]];
        }
        return forward(order[0]) > place(montage, front.get(0)).y() - SLACK;
    }

    /** It peaks at the front, and has opposite signs at the sides. */
    boolean looksSideways(double[] pattern) {
        double middle = Descriptive.median(pattern);
        double ratio = (middle - pattern[index(sides.get(0))]) / (pattern[index(sides.get(1))] - middle);
        return ratio > SHARED
                && ratio < 1 / SHARED
                && forward(Vectors.indexOfLargest(sizes(pattern))) > FRONTAL - SLACK;
    }

    /** From the median, so that the reference does not matter. */
    private static double[] sizes(double[] pattern) {
        double middle = Descriptive.median(pattern);
        return Arrays.stream(pattern).map(value -> Math.abs(value - middle)).toArray();
    }

    private double forward(int channel) {
        return place(montage, montage.channels().get(channel)).y();
    }

    private int index(String name) {
        return montage.channels().indexOf(name);
    }
}
