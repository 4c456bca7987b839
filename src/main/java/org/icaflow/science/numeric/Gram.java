package org.icaflow.science.numeric;

import static org.icaflow.science.numeric.FloatMatrix.WIDTH;

import java.util.Arrays;

/**
 * The dot products of many long vectors with each other, summed block by block so that the vectors need never be whole.
 * Products are in single precision and long sums in double, which leaves about six digits of the vectors' lengths.
 */
public final class Gram {
    /** So many components are summed in single precision. */
    private static final int SLAB = 768;

    /** Right only on and above the diagonal. */
    private final Matrix sums;

    public Gram(int vectors) {
        sums = Matrix.zeros(vectors, vectors);
    }

    /** The rows' covariances, divided by the number of samples. Works on the calling thread. */
    public static Matrix covariance(Matrix rowsBySamples) {
        double[] means = Arrays.stream(rowsBySamples.values())
                .mapToDouble(Descriptive::mean)
                .toArray();
        return new Gram(means.length)
                .add(rowsBySamples, means, 1.0 / rowsBySamples.columns(), false)
                .matrix();
    }

    /** Likewise, of samples by variables whose means are zero. */
    public static Matrix covarianceOfCentred(FloatMatrix samples) {
        Gram gram = new Gram(samples.columns);
        for (int panel = 0; panel < samples.panels.length; panel++) {
            gram.addTiles(samples, panel, 1.0 / samples.rows);
        }
        return gram.matrix();
    }

    /** Adds further components of each vector, one vector to a row, on all threads. Hundreds at a time are quickest. */
    public Gram add(Matrix block) {
        return add(block, new double[block.rows()], 1, true);
    }

    /** Likewise, with one component of every vector in each column, less the column's mean. Each column is read once. */
    Gram addCentred(Columns columns) {
        int[] order = columns.readingOrder();
        FloatMatrix slab = slabFor(order.length);
        double[] zeros = new double[columns.rows()];
        for (int start = 0; start < order.length; start += slab.rows) {
            int first = start;
            Parallel.forEach(
                    slab.rows,
                    i -> slab.setRow(
                            i,
                            first + i < order.length ? Descriptive.centred(columns.column(order[first + i])) : zeros,
                            0,
                            1));
            Parallel.forEach(slab.panels.length, panel -> addTiles(slab, panel, 1));
        }
        return this;
    }

    /** Likewise, with one component of every vector in each row, less the vectors' centres. Works on the calling thread. */
    public Gram addObservations(Matrix rows, double[] centres) {
        FloatMatrix slab = slabFor(rows.rows());
        double[] centred = new double[centres.length];
        for (int first = 0; first < rows.rows(); first += slab.rows) {
            for (int i = 0; i < slab.rows; i++) {
                System.arraycopy(
                        first + i < rows.rows() ? rows.row(first + i) : centres, 0, centred, 0, centred.length);
                Vectors.addScaled(centred, -1, centres);
                slab.setRow(i, centred, 0, 1);
            }
            for (int panel = 0; panel < slab.panels.length; panel++) {
                addTiles(slab, panel, 1);
            }
        }
        return this;
    }

    private FloatMatrix slabFor(int components) {
        int slabs = 1 + components / SLAB;
        return new FloatMatrix((components + slabs - 1) / slabs, sums.rows());
    }

    private Gram add(Matrix block, double[] centres, double weight, boolean parallel) {
        FloatMatrix slab = slabFor(block.columns());
        for (int start = 0; start < block.columns(); start += slab.rows) {
            int first = start;
            Parallel.forEach(slab.panels.length, parallel, panel -> {
                for (int vector = panel * WIDTH; vector < panel * WIDTH + slab.width(panel); vector++) {
                    slab.setColumn(vector, block.row(vector), first, centres[vector], 1);
                }
            });
            Parallel.forEach(slab.panels.length, parallel, panel -> addTiles(slab, panel, weight));
        }
        return this;
    }

    private void addTiles(FloatMatrix slab, int panel, double weight) {
        float[] tile = new float[WIDTH * WIDTH];
        for (int other = panel; other < slab.panels.length; other++) {
            for (int from = 0; from < slab.rows; from += SLAB) {
                Arrays.fill(tile, 0);
                FloatMatrix.addTile(
                        slab.panels[panel],
                        slab.width(panel),
                        slab.panels[other],
                        slab.width(other),
                        from,
                        Math.min(slab.rows, from + SLAB),
                        other == panel,
                        tile,
                        0);
                for (int i = 0; i < slab.width(panel); i++) {
                    FloatMatrix.addRow(tile, i, slab.width(other), weight, sums.row(panel * WIDTH + i), other * WIDTH);
                }
            }
        }
    }

    /** The sums themselves, not a copy. */
    public Matrix matrix() {
        return sums.mirrorUpper();
    }
}
