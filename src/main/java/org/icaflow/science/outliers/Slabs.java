package org.icaflow.science.outliers;

import static org.icaflow.science.numeric.Panels.WIDTH;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Panels;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.select.Training;

/**
 * A table's rows, centred on their class means and laid out for dot products, with one class to a panel. A large table
 * is read a slab of panels at a time, and only one class's slabs are kept, while memory allows.
 */
final class Slabs {
    /** Below this part of two rows' squared lengths, their dot product has lost too many digits of their distance. */
    private static final double CLOSE = 1e-4;

    private static final int COLUMNS_PER_TASK = 64;

    /** Some rows of the table, or -1 for padding, with their vectors and squared lengths. */
    record Slab(int[] rows, Panels vectors, double[] lengths) {
        static Slab of(int[] rows, Panels vectors) {
            double[] lengths = new double[vectors.panels() * WIDTH];
            Parallel.forEach(vectors.panels(), panel -> {
                double[] products = vectors.tile(panel, vectors, panel);
                for (int i = 0; i < WIDTH; i++) {
                    lengths[panel * WIDTH + i] = products[i * WIDTH + i];
                }
            });
            return new Slab(padded(rows), vectors, lengths);
        }

        int panels() {
            return vectors.panels();
        }

        Slab pick(int[] places) {
            return of(Arrays.stream(places).map(place -> rows[place]).toArray(), vectors.pick(places));
        }

        /** The distances from one panel's rows to another's, row by row; zero for padding. */
        double[] distances(int panel, Slab others, int otherPanel) {
            double[] tile = vectors.tile(panel, others.vectors, otherPanel);
            for (int i = 0; i < WIDTH; i++) {
                for (int j = 0; j < WIDTH; j++) {
                    int cell = i * WIDTH + j;
                    tile[cell] = distance(panel * WIDTH + i, others, otherPanel * WIDTH + j, tile[cell]);
                }
            }
            return tile;
        }

        private double distance(int place, Slab others, int other, double product) {
            if (rows[place] < 0 || others.rows[other] < 0 || rows[place] == others.rows[other]) {
                return 0;
            }
            double both = lengths[place] + others.lengths[other];
            double squared = both - 2 * product;
            return Math.sqrt(squared >= CLOSE * both ? squared : vectors.squaredDistance(place, others.vectors, other));
        }
    }

    private final Columns columns;
    private final int[] classes;
    private final int[] classSizes;
    private final int[] allRows;
    private final int rowsPerSlab;
    /** Columns by classes: sums of squares about the class means, known once a slab has been read. */
    private final double[][] squares;

    /** Likewise, the class means. */
    private final double[][] means;

    private final Map<Integer, SoftReference<Slab>> kept = new HashMap<>();

    Slabs(Training training, int valuesPerSlab) {
        columns = training.columns();
        classes = training.classes();
        classSizes = new int[training.classCount()];
        for (int label : classes) {
            classSizes[label]++;
        }
        allRows = Arrays.stream(training.rowsByClass())
                .flatMapToInt(members -> Arrays.stream(padded(members)))
                .toArray();
        rowsPerSlab = Math.max(1, valuesPerSlab / Math.max(1, columns.count()) / WIDTH) * WIDTH;
        squares = new double[columns.count()][];
        means = new double[columns.count()][];
    }

    int count() {
        return (allRows.length + rowsPerSlab - 1) / rowsPerSlab;
    }

    int classSize(int label) {
        return classSizes[label];
    }

    /** The slab's rows, class by class. */
    int[] rows(int slab) {
        return Arrays.copyOfRange(allRows, slab * rowsPerSlab, Math.min(allRows.length, (slab + 1) * rowsPerSlab));
    }

    /** Whether a class runs from one slab to another that is not before it. */
    boolean shareAClass(int slab, int later) {
        return slab == later
                || classes[allRows[(slab + 1) * rowsPerSlab - WIDTH]] == classes[allRows[later * rowsPerSlab]];
    }

    /** Reading works out every column for the whole table, which costs about as much as a slab's pairs do. */
    Slab read(int slab) {
        kept.keySet().removeIf(other -> !shareAClass(Math.min(slab, other), Math.max(slab, other)));
        SoftReference<Slab> known = kept.get(slab);
        Slab read = known == null ? null : known.get();
        if (read == null) {
            read = layOut(slab);
            kept.put(slab, new SoftReference<>(read));
        }
        return read;
    }

    private Slab layOut(int slab) {
        int[] rows = rows(slab);
        Panels vectors = new Panels(rows.length, columns.count());
        int[] order = columns.readingOrder();
        Parallel.forEach((columns.count() + COLUMNS_PER_TASK - 1) / COLUMNS_PER_TASK, task -> {
            double[] centred = new double[rows.length];
            int end = Math.min(columns.count(), (task + 1) * COLUMNS_PER_TASK);
            for (int turn = task * COLUMNS_PER_TASK; turn < end; turn++) {
                int index = order[turn];
                double[] column = columns.column(index);
                if (means[index] == null) {
                    describe(column, index);
                }
                centre(column, means[index], rows, centred);
                vectors.setComponent(index, centred);
            }
        });
        return Slab.of(rows, vectors);
    }

    /** The root mean square of the distances within each class, which needs no pairs. A slab must have been read. */
    double[] typicalDistances() {
        return IntStream.range(0, classSizes.length)
                .mapToDouble(label -> Arrays.stream(squares)
                                .mapToDouble(column -> column[label])
                                .sum()
                        / Math.max(1, classSizes[label] - 1))
                .map(variance -> Math.sqrt(2 * variance))
                .toArray();
    }

    private void describe(double[] column, int index) {
        means[index] = new double[classSizes.length];
        squares[index] = new double[classSizes.length];
        int first = 0;
        for (int label = 0; label < classSizes.length; label++) {
            int end = first + classSizes[label];
            double sum = 0;
            for (int place = first; place < end; place++) {
                sum += column[allRows[place]];
            }
            double mean = sum / Math.max(1, classSizes[label]);
            double sumOfSquares = 0;
            for (int place = first; place < end; place++) {
                sumOfSquares += (column[allRows[place]] - mean) * (column[allRows[place]] - mean);
            }
            means[index][label] = mean;
            squares[index][label] = sumOfSquares;
            first += wholePanels(classSizes[label]);
        }
    }

    private void centre(double[] column, double[] classMeans, int[] rows, double[] centred) {
        for (int place = 0; place < rows.length; place++) {
            centred[place] = rows[place] < 0 ? 0 : column[rows[place]] - classMeans[classes[rows[place]]];
        }
    }

    private static int[] padded(int[] rows) {
        int[] padded = Arrays.copyOf(rows, wholePanels(rows.length));
        Arrays.fill(padded, rows.length, padded.length, -1);
        return padded;
    }

    private static int wholePanels(int rows) {
        return (rows + WIDTH - 1) / WIDTH * WIDTH;
    }
}
