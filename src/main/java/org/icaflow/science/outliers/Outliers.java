package org.icaflow.science.outliers;

import static org.icaflow.science.numeric.Panels.WIDTH;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.base.Checkpoints;
import org.icaflow.base.Numerals;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.outliers.Slabs.Slab;
import org.icaflow.science.select.Training;

/** Finds the rows that lie far from many others of their class. Each pair of rows is visited once, and none is kept. */
public final class Outliers {
    /** The distances so far. The next to count are from a panel of one slab, and those after it, to another slab. */
    @StoredAs("State")
    public record State(int slab, int otherSlab, int panel, long tilesDone, DistanceTally tally) {}

    private static final int VALUES_PER_SLAB = 12 << 20;
    /** So many panels stay in the last-level cache while the others pass by. */
    private static final int BAND = 8;

    private final Training training;
    private final OutlierSettings settings;
    private final Checkpoints<State> checkpoints;
    private final Slabs slabs;
    private final DistanceTally tally;
    private State position;
    private int heldIndex;
    private Slab held;

    private Outliers(Training training, OutlierSettings settings, Checkpoints<State> checkpoints, int valuesPerSlab) {
        this.training = training;
        this.settings = settings;
        this.checkpoints = checkpoints;
        slabs = new Slabs(training, valuesPerSlab);
        State saved = checkpoints.last();
        heldIndex = saved == null ? 0 : saved.slab();
        held = slabs.read(heldIndex);
        tally = saved == null
                ? DistanceTally.empty(slabs.typicalDistances(), training.rows())
                : saved.tally().copy();
        position = saved == null ? new State(0, 0, 0, 0, tally) : saved;
    }

    /** The rows to drop, in rising order. */
    public static int[] find(Training training, OutlierSettings settings, Checkpoints<State> checkpoints) {
        return find(training, settings, checkpoints, VALUES_PER_SLAB);
    }

    static int[] find(Training training, OutlierSettings settings, Checkpoints<State> checkpoints, int valuesPerSlab) {
        if (!settings.enabled() || training.rows() == 0) {
            return new int[0];
        }
        Outliers outliers = new Outliers(training, settings, checkpoints, valuesPerSlab);
        outliers.tallyAll();
        return outliers.dropped();
    }

    private void tallyAll() {
        State start = position;
        for (int slab = start.slab(); slab < slabs.count(); slab++) {
            int first = slab == start.slab() ? start.otherSlab() : slab;
            for (int other = first; other < slabs.count() && slabs.shareAClass(slab, other); other++) {
                tallySlabs(slab, other, slab == start.slab() && other == first ? start.panel() : 0);
            }
        }
    }

    private void tallySlabs(int slab, int other, int firstPanel) {
        Slab left = hold(slab);
        Slab right = other == slab ? left : slabs.read(other);
        for (int band = firstPanel; band < left.panels(); band += BAND) {
            int end = Math.min(left.panels(), band + BAND);
            int tiles = tallyBand(left, band, end, right, other == slab);
            position = new State(slab, other, end, position.tilesDone() + tiles, tally);
            offerCheckpoint();
        }
    }

    private int tallyBand(Slab left, int from, int to, Slab right, boolean sameSlab) {
        record Tile(int panel, int otherPanel, double[] distances) {}
        int firstOther = sameSlab ? from : 0;
        List<List<Tile>> tiles = Parallel.map(right.panels() - firstOther, task -> {
            int other = firstOther + task;
            return IntStream.range(from, sameSlab ? Math.min(to, other + 1) : to)
                    .filter(panel -> label(left, panel) == label(right, other))
                    .mapToObj(panel -> new Tile(panel, other, left.distances(panel, right, other)))
                    .toList();
        });
        int count = 0;
        for (List<Tile> ofOther : tiles) {
            for (Tile tile : ofOther) {
                int label = label(left, tile.panel);
                tally.add(
                        label, tile.distances, left.rows(), tile.panel * WIDTH, right.rows(), tile.otherPanel * WIDTH);
                count++;
            }
        }
        return count;
    }

    private void offerCheckpoint() {
        State at = position;
        checkpoints.reached(
                () -> new State(at.slab, at.otherSlab, at.panel, at.tilesDone, tally.copy()),
                () -> Numerals.percent(at.tilesDone / totalTiles()) + " of the pairs of segments");
    }

    private double totalTiles() {
        return IntStream.range(0, training.classCount())
                .mapToDouble(label -> Math.ceil(slabs.classSize(label) / (double) WIDTH))
                .map(panels -> panels * (panels + 1) / 2)
                .sum();
    }

    private int[] dropped() {
        int[] classes = training.classes();
        double[] limits = new double[training.classCount()];
        Arrays.setAll(limits, label -> tally.limit(label, settings.sigmas()));
        int[] longDistances = new int[classes.length];
        boolean[] unsure = new boolean[classes.length];
        for (int row = 0; row < classes.length; row++) {
            int label = classes[row];
            longDistances[row] = tally.atLeast(row, label, limits[label]);
            unsure[row] =
                    !areTooMany(longDistances[row], row) && areTooMany(tally.atMost(row, label, limits[label]), row);
        }
        for (int slab = slabs.count() - 1; slab >= 0; slab--) {
            recount(slab, unsure, limits, longDistances);
        }
        return IntStream.range(0, classes.length)
                .filter(row -> areTooMany(longDistances[row], row))
                .toArray();
    }

    private boolean areTooMany(int longDistances, int row) {
        return longDistances > settings.fraction() * slabs.classSize(training.classes()[row]);
    }

    /** Counts the long distances of the slab's rows that their histograms left open. */
    private void recount(int slab, boolean[] unsure, double[] limits, int[] longDistances) {
        int[] rows = slabs.rows(slab);
        int[] places = IntStream.range(0, rows.length)
                .filter(place -> rows[place] >= 0 && unsure[rows[place]])
                .toArray();
        if (places.length == 0) {
            return;
        }
        Slab open = hold(slab).pick(places);
        Arrays.stream(places).forEach(place -> longDistances[rows[place]] = 0);
        for (int other = 0; other < slabs.count(); other++) {
            if (slabs.shareAClass(Math.min(slab, other), Math.max(slab, other))) {
                Slab all = other == slab ? held : slabs.read(other);
                Parallel.forEach(open.panels(), panel -> countLong(open, panel, all, limits, longDistances));
                offerCheckpoint();
            }
        }
    }

    private void countLong(Slab open, int panel, Slab all, double[] limits, int[] longDistances) {
        for (int other = 0; other < all.panels(); other++) {
            int label = label(all, other);
            double[] distances = open.distances(panel, all, other);
            for (int cell = 0; cell < distances.length; cell++) {
                int row = open.rows()[panel * WIDTH + cell / WIDTH];
                if (distances[cell] > limits[label] && training.classes()[row] == label) {
                    longDistances[row]++;
                }
            }
        }
    }

    private Slab hold(int slab) {
        if (slab != heldIndex) {
            held = slabs.read(slab);
            heldIndex = slab;
        }
        return held;
    }

    private int label(Slab slab, int panel) {
        return training.classes()[slab.rows()[panel * WIDTH]];
    }
}
