package org.icaflow.science.numeric;

import java.util.Arrays;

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
        panels = Matrix.zeros((vectors + WIDTH - 1) / WIDTH, length * WIDTH).values();
    }

    /** Takes each row of the matrix as a vector. */
    public static Panels of(Matrix matrix) {
        Panels packed = new Panels(matrix.rows(), matrix.columns());
        for (int vector = 0; vector < matrix.rows(); vector++) {
            packed.setVector(vector, matrix.row(vector), 0);
        }
        return packed;
    }

    /** To the values less their centre. */
    public void setVector(int vector, double[] values, double centre) {
        double[] panel = panels[vector / WIDTH];
        int lane = vector % WIDTH;
        for (int component = 0; component < values.length; component++) {
            panel[component * WIDTH + lane] = values[component] - centre;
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

    /** The dot products of one panel's vectors with another's, in a square of the width. Shorter vectors end in zeros. */
    public double[] tile(int panel, Panels others, int otherPanel) {
        double[] tile = new double[WIDTH * WIDTH];
        addTile(panels[panel], others.panels[otherPanel], 0, Math.min(length, others.length), tile, 0);
        return tile;
    }

    /** Over a range of the components. */
    static void addTile(double[] left, double[] right, int first, int end, double[] sums, int sumsFrom) {
        for (int from = first; from < end; from += COMPONENTS_AT_ONCE) {
            int to = Math.min(end, from + COMPONENTS_AT_ONCE);
            KERNEL.accumulate(left, right, from, to, sums, sumsFrom * WIDTH);
        }
    }

    /** The dot product of every column with every other. It lays out a few rows at a time, so the matrix is not copied. */
    public static Matrix gramOfColumns(Matrix matrix) {
        int slabs = 1 + matrix.rows() / (3 * COMPONENTS_AT_ONCE);
        Panels slab = new Panels(matrix.columns(), (matrix.rows() + slabs - 1) / slabs);
        double[][] tiles = new double[slab.panels()][];
        Arrays.setAll(tiles, panel -> new double[(panel + 1) * WIDTH * WIDTH]);
        double[] zeros = new double[matrix.columns()];
        for (int first = 0; first < matrix.rows(); first += slab.length) {
            for (int i = 0; i < slab.length; i++) {
                slab.setComponent(i, first + i < matrix.rows() ? matrix.row(first + i) : zeros);
            }
            Parallel.forEach(tiles.length, panel -> {
                for (int other = 0; other <= panel; other++) {
                    addTile(slab.panels[panel], slab.panels[other], 0, slab.length, tiles[panel], other * WIDTH);
                }
            });
        }
        Matrix gram = Matrix.zeros(slab.vectors, slab.vectors);
        for (int panel = 0; panel < tiles.length; panel++) {
            for (int other = 0; other <= panel; other++) {
                double[] tile = Arrays.copyOfRange(tiles[panel], other * WIDTH * WIDTH, (other + 1) * WIDTH * WIDTH);
                slab.mirror(tile, panel * WIDTH, other * WIDTH, gram);
            }
        }
        return gram;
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
        Parallel.forEach(
                others.panels.length,
                Parallel.isWorthwhile((long) vectors * length * others.vectors),
                other -> putDots(others, other, dots, other * WIDTH));
        return dots;
    }

    /** As {@link #dots} with the matrix's columns, which it lays out a panel at a time. */
    public Matrix dotsWithColumns(Matrix matrix) {
        return dotsWithColumns(matrix, false);
    }

    /** @param isUpper the matrix is zero below its diagonal, which saves half of the work */
    public Matrix dotsWithColumns(Matrix matrix, boolean isUpper) {
        Matrix dots = Matrix.zeros(vectors, matrix.columns());
        boolean parallel = Parallel.isWorthwhile((long) vectors * length * matrix.columns());
        Parallel.forEach((matrix.columns() + WIDTH - 1) / WIDTH, parallel, panel -> {
            int first = panel * WIDTH;
            Panels some = new Panels(WIDTH, isUpper ? Math.min(length, first + WIDTH) : length);
            int width = Math.min(WIDTH, matrix.columns() - first);
            for (int component = 0; component < some.length; component++) {
                System.arraycopy(matrix.row(component), first, some.panels[0], component * WIDTH, width);
            }
            putDots(some, 0, dots, first);
        });
        return dots;
    }

    private void putDots(Panels others, int other, Matrix dots, int firstColumn) {
        int width = Math.min(WIDTH, dots.columns() - firstColumn);
        for (int panel = 0; panel < panels.length; panel++) {
            double[] tile = tile(panel, others, other);
            for (int i = 0; i < Math.min(WIDTH, vectors - panel * WIDTH); i++) {
                System.arraycopy(tile, i * WIDTH, dots.row(panel * WIDTH + i), firstColumn, width);
            }
        }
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
