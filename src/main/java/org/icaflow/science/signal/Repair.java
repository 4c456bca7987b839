package org.icaflow.science.signal;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Splines;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/**
 * A recording's bad channels, and how they are interpolated from the sound ones.
 *
 * @param weights bad channels by sources
 */
@StoredAs("Repair")
public record Repair(List<BadChannel> bad, List<String> sources, Matrix weights) {
    /** Fewer electrodes do not span a surface. */
    private static final int FEWEST_SOURCES = 3;

    @StoredAs("BadChannel")
    public record BadChannel(String name, Cause cause) {
        /** "Pz (flat)". */
        public String described() {
            return name + " (" + cause.words + ")";
        }
    }

    public enum Cause {
        MARKED("marked as bad"),
        FLAT("flat"),
        AMPLITUDE("extreme amplitude"),
        NOISE("high-frequency noise"),
        UNCORRELATED("uncorrelated with the others"),
        ELSEWHERE("bad in another recording of the subject");

        private final String words;

        Cause(String words) {
            this.words = words;
        }
    }

    /**
     * A channel that splines cannot reach, for want of positions, becomes the mean of the sound ones.
     *
     * @param montage of the bad channels and of those that may serve as sources, of which there is at least one
     */
    public static Repair of(Montage montage, List<BadChannel> bad) {
        List<String> names = bad.stream().map(BadChannel::name).toList();
        List<String> sources = montage.channels().stream()
                .filter(name -> !names.contains(name))
                .toList();
        int[] placed = Arrays.stream(montage.placed())
                .filter(i -> !names.contains(montage.channels().get(i)))
                .toArray();
        int[] targets = Arrays.stream(montage.placed())
                .filter(i -> placed.length >= FEWEST_SOURCES
                        && names.contains(montage.channels().get(i)))
                .toArray();
        double[][] weights = new double[names.size()][];
        Arrays.setAll(weights, row -> Vectors.filled(sources.size(), 1.0 / sources.size()));
        Matrix splines = targets.length == 0
                ? Matrix.zeros(0, 0)
                : Splines.interpolation(montage.positionsAt(placed), montage.positionsAt(targets));
        for (int target = 0; target < targets.length; target++) {
            double[] row = weights[names.indexOf(montage.channels().get(targets[target]))];
            Arrays.fill(row, 0);
            for (int i = 0; i < placed.length; i++) {
                row[sources.indexOf(montage.channels().get(placed[i]))] = splines.get(target, i);
            }
        }
        return new Repair(List.copyOf(bad), sources, Matrix.of(weights));
    }

    /** Whether a channel had to take the mean of the others. */
    public boolean lackedPositions() {
        return Arrays.stream(weights.values())
                .anyMatch(row -> Arrays.stream(row).allMatch(weight -> weight == row[0]));
    }

    public List<String> names() {
        return bad.stream().map(BadChannel::name).toList();
    }

    /** Replaces the bad channels' rows. */
    void apply(List<String> rowNames, double[][] rows) {
        Matrix sound = Matrix.of(
                sources.stream().map(name -> rows[rowNames.indexOf(name)]).toArray(double[][]::new));
        Matrix repaired = weights.times(sound);
        for (int i = 0; i < bad.size(); i++) {
            rows[rowNames.indexOf(bad.get(i).name())] = repaired.row(i);
        }
    }
}
