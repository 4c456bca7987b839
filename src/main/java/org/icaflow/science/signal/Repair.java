package org.icaflow.science.signal;

import java.util.Arrays;
import java.util.List;
import org.icaflow.base.BadInputException;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.science.head.Montage;
import org.icaflow.science.head.Splines;
import org.icaflow.science.numeric.Matrix;

/**
 * A recording's bad channels, and how they are interpolated from the sound ones.
 *
 * @param weights bad channels by sources
 */
@StoredAs("Repair")
public record Repair(List<BadChannel> bad, List<String> sources, Matrix weights) {
    /** Fewer electrodes do not span a surface. */
    public static final int FEWEST_SOURCES = 3;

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
        UNCORRELATED("uncorrelated with the others");

        private final String words;

        Cause(String words) {
            this.words = words;
        }
    }

    /**
     * A refusal does not name the file.
     *
     * @param montage of the bad channels and of those that may serve as sources
     */
    public static Repair of(Montage montage, List<BadChannel> bad) {
        List<String> names = bad.stream().map(BadChannel::name).toList();
        List<String> unplaced =
                montage.unplaced().stream().filter(names::contains).toList();
        BadInputException.require(
                unplaced.isEmpty(),
                "has the bad channel " + String.join(", ", unplaced)
                        + ", which cannot be interpolated without a position."
                        + " Give the electrodes their 10-05 names or positions, or set preprocess.bad-channels: drop.");
        int[] sources = Arrays.stream(montage.placed())
                .filter(i -> !names.contains(montage.channels().get(i)))
                .toArray();
        BadInputException.require(
                sources.length >= FEWEST_SOURCES,
                "has only " + Words.count(sources.length, "sound channel") + " with a position, too few to interpolate "
                        + String.join(", ", names)
                        + ". Leave it out with data.exclude, or set preprocess.bad-channels: drop.");
        int[] targets = names.stream().mapToInt(montage.channels()::indexOf).toArray();
        return new Repair(
                List.copyOf(bad),
                Arrays.stream(sources).mapToObj(montage.channels()::get).toList(),
                Splines.interpolation(montage.positionsAt(sources), montage.positionsAt(targets)));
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
