package org.icaflow.numeric;

/**
 * Vectors of one length, interleaved in panels so that the dot products of all pairs run near the processor's peak.
 * Each dot product is one chain of fused multiply-adds, from the first component to the last.
 */
public final class Panels {
    /** The vectors in a panel. The last panel is filled up with zero vectors. */
    public static final int WIDTH = 24;

    private static final PanelKernel KERNEL = Simd.fastest(PanelKernel.class, new PanelKernel());
    /** So many components of two panels stay in the first-level cache. */
    private static final int COMPONENTS_AT_ONCE = 96;

    private final int vectors;
    private final int length;
    /** For each panel, components by vectors. */
    private final double[][] panels;

    /** Zero vectors, to be filled in. */
    public Panels(int vectors, int length) {
        this.vectors = vectors;
        this.length = length;
        panels = new double[(vectors + WIDTH - 1) / WIDTH][length * WIDTH];
    }

    /** Takes each row of the matrix as a vector. */
    public static Panels of(Matrix matrix) {
        return of(matrix, 0);
    }

    /** Likewise, from this column on. */
    public static Panels of(Matrix matrix, int from) {
        Panels packed = new Panels(matrix.rows(), matrix.columns() - from);
        for (int vector = 0; vector < matrix.rows(); vector++) {
            spread(matrix.row(vector), from, packed.panels[vector / WIDTH], vector % WIDTH);
        }
        return packed;
    }

    private static void spread(double[] row, int from, double[] panel, int lane) {
        for (int component = from; component < row.length; component++) {
            panel[(component - from) * WIDTH + lane] = row[component];
        }
    }

    /** Takes each column of the matrix as a vector. */
    public static Panels ofColumns(Matrix matrix) {
        Panels packed = new Panels(matrix.columns(), matrix.rows());
        for (int component = 0; component < matrix.rows(); component++) {
            packed.setComponent(component, matrix.row(component));
        }
        return packed;
    }

    /** A copy of some of the vectors. */
    public Panels pick(int[] indices) {
        Panels picked = new Panels(indices.length, length);
        for (int i = 0; i < indices.length; i++) {
            double[] source = panels[indices[i] / WIDTH];
            for (int start = 0; start < source.length; start += WIDTH) {
                picked.panels[i / WIDTH][start + i % WIDTH] = source[start + indices[i] % WIDTH];
            }
        }
        return picked;
    }

    public int panels() {
        return panels.length;
    }

    /** Sets one component of every vector. */
    public void setComponent(int component, double[] values) {
        for (int first = 0; first < vectors; first += WIDTH) {
            System.arraycopy(values, first, panels[first / WIDTH], component * WIDTH, Math.min(WIDTH, vectors - first));
        }
    }

    /** The sum of squared differences, which keeps the digits that dot products lose between close vectors. */
    public double squaredDistance(int vector, Panels others, int other) {
        double[] left = panels[vector / WIDTH];
        double[] right = others.panels[other / WIDTH];
        double sum = 0;
        for (int start = 0; start < left.length; start += WIDTH) {
            double gap = left[start + vector % WIDTH] - right[start + other % WIDTH];
            sum += gap * gap;
        }
        return sum;
    }

    /** The dot products of one panel's vectors with another's, row by row in a square of the width. */
    public double[] tile(int panel, Panels others, int otherPanel) {
        double[] tile = new double[WIDTH * WIDTH];
        for (int from = 0; from < length; from += COMPONENTS_AT_ONCE) {
            int to = Math.min(length, from + COMPONENTS_AT_ONCE);
            KERNEL.accumulate(panels[panel], others.panels[otherPanel], from, to, tile);
        }
        return tile;
    }

    /** Each vector through the recursion y[k] = (x[k] - carried[k] y[k - 1]) factors[k], which a panel runs side by side. */
    Panels recursed(double[] carried, double[] factors) {
        Panels recursed = new Panels(vectors, length);
        for (int panel = 0; panel < panels.length; panel++) {
            recurse(panels[panel], recursed.panels[panel], carried, factors);
        }
        return recursed;
    }

    private static void recurse(double[] x, double[] y, double[] carried, double[] factors) {
        for (int k = 0; k < factors.length; k++) {
            double carry = carried[k];
            double factor = factors[k];
            int before = k == 0 ? 0 : WIDTH;
            for (int at = k * WIDTH; at < (k + 1) * WIDTH; at++) {
                y[at] = (x[at] - carry * y[at - before]) * factor;
            }
        }
    }

    /** The dot product of every vector with every other. */
    public Matrix gram() {
        Matrix gram = Matrix.zeros(vectors, vectors);
        Parallel.forEach(panels.length, panel -> {
            for (int other = 0; other <= panel; other++) {
                mirror(tile(panel, this, other), panel * WIDTH, other * WIDTH, gram);
            }
        });
        return gram;
    }

    /** The dot products of these vectors, by row, with the others, by column. */
    public Matrix dots(Panels others) {
        Matrix dots = Matrix.zeros(vectors, others.vectors);
        for (int other = 0; other < others.panels.length; other++) {
            int width = Math.min(WIDTH, others.vectors - other * WIDTH);
            for (int panel = 0; panel < panels.length; panel++) {
                double[] tile = tile(panel, others, other);
                for (int i = 0; i < Math.min(WIDTH, vectors - panel * WIDTH); i++) {
                    System.arraycopy(tile, i * WIDTH, dots.row(panel * WIDTH + i), other * WIDTH, width);
                }
            }
        }
        return dots;
    }

    private void mirror(double[] tile, int firstRow, int firstColumn, Matrix gram) {
        for (int i = 0; i < Math.min(WIDTH, vectors - firstRow); i++) {
            for (int j = 0; j < Math.min(WIDTH, vectors - firstColumn); j++) {
                gram.set(firstRow + i, firstColumn + j, tile[i * WIDTH + j]);
                gram.set(firstColumn + j, firstRow + i, tile[i * WIDTH + j]);
            }
        }
    }
}
