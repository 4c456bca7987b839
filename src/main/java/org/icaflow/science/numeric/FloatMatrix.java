package org.icaflow.science.numeric;

import java.util.Arrays;

/**
 * A matrix in single precision, whose products run at twice the speed of {@link Panels}. It is held in panels of columns,
 * filled up with zeros, and is overwritten in place by one thread.
 */
public final class FloatMatrix {
    /** The columns of a panel. */
    public static final int WIDTH = 32;

    /** The rows of a product that stay in registers. */
    static final int STRIP = 4;

    static final FloatKernel KERNEL = Simd.fastest(FloatKernel.class, new FloatKernel());

    private static final int HALF = WIDTH / 2;

    /** So many rows of two panels stay in the first-level cache. */
    private static final int ROWS_AT_ONCE = 128;

    final int rows;
    final int columns;

    /** For each panel, row after row. */
    final float[][] panels;

    public FloatMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        panels = new float[(columns + WIDTH - 1) / WIDTH][];
        Arrays.setAll(panels, panel -> new float[(rows + STRIP - 1) / STRIP * STRIP * WIDTH]);
    }

    public float get(int row, int column) {
        return panels[column / WIDTH][row * WIDTH + column % WIDTH];
    }

    /** To a multiple of the values from one on. */
    public void setRow(int row, double[] values, int first, double factor) {
        setRow(row, 0, values, first, factor);
    }

    /** Likewise, but only from the panel of the diagonal on. */
    public void setUpperRow(int row, double[] values, double factor) {
        setRow(row, row / WIDTH, values, 0, factor);
    }

    private void setRow(int row, int firstPanel, double[] values, int first, double factor) {
        for (int panel = firstPanel; panel < panels.length; panel++) {
            float[] own = panels[panel];
            int from = first + panel * WIDTH;
            for (int j = 0; j < width(panel); j++) {
                own[row * WIDTH + j] = (float) (factor * values[from + j]);
            }
        }
    }

    /** To the values from one on, less their centre and times the factor, and to zeros where they run out. */
    public void setColumn(int column, double[] values, int first, double centre, double factor) {
        float[] panel = panels[column / WIDTH];
        int lane = column % WIDTH;
        int count = Math.min(rows, values.length - first);
        for (int row = 0; row < count; row++) {
            panel[row * WIDTH + lane] = (float) (factor * (values[first + row] - centre));
        }
        for (int row = count; row < rows; row++) {
            panel[row * WIDTH + lane] = 0;
        }
    }

    /** Some columns of one panel, to interleaved values from one on, each lane less its centre. */
    public void setColumns(int column, int count, double[] values, int first, double[] centres) {
        float[] panel = panels[column / WIDTH];
        int lane = 0;
        for (; lane + 4 <= count; lane += 4) {
            double a = centres[lane];
            double b = centres[lane + 1];
            double c = centres[lane + 2];
            double d = centres[lane + 3];
            for (int row = 0, from = first + lane, to = column % WIDTH + lane;
                    row < rows;
                    row++, from += centres.length, to += WIDTH) {
                panel[to] = (float) (values[from] - a);
                panel[to + 1] = (float) (values[from + 1] - b);
                panel[to + 2] = (float) (values[from + 2] - c);
                panel[to + 3] = (float) (values[from + 3] - d);
            }
        }
        for (; lane < count; lane++) {
            for (int row = 0; row < rows; row++) {
                panel[row * WIDTH + column % WIDTH + lane] =
                        (float) (values[first + row * centres.length + lane] - centres[lane]);
            }
        }
    }

    /** To a multiple of a matrix of the same shape. */
    public FloatMatrix set(Matrix matrix, double factor) {
        for (int row = 0; row < rows; row++) {
            setRow(row, matrix.row(row), 0, factor);
        }
        return this;
    }

    /** To a multiple of the symmetric matrix that has this upper triangle, row by row. */
    void setSymmetric(double[] upper, double factor) {
        for (int row = 0, at = 0; row < rows; at += columns - row++) {
            for (int panel = row / WIDTH; panel < panels.length; panel++) {
                float[] own = panels[panel];
                int from = at - row + panel * WIDTH;
                for (int j = Math.max(0, row - panel * WIDTH); j < width(panel); j++) {
                    own[row * WIDTH + j] = (float) (factor * upper[from + j]);
                }
            }
            float[] below = panels[row / WIDTH];
            for (int other = row + 1; other < rows; other++) {
                below[other * WIDTH + row % WIDTH] = (float) (factor * upper[at + other - row]);
            }
        }
    }

    /** Overwrites an upper triangle, row by row, with this one's. */
    void getUpper(double[] upper) {
        for (int row = 0, at = 0; row < rows; at += columns - row++) {
            for (int panel = row / WIDTH; panel < panels.length; panel++) {
                float[] own = panels[panel];
                int to = at - row + panel * WIDTH;
                for (int j = Math.max(0, row - panel * WIDTH); j < width(panel); j++) {
                    upper[to + j] = own[row * WIDTH + j];
                }
            }
        }
    }

    /** Adds a multiple of this to a matrix of the same shape, and gives that. */
    public Matrix addTo(Matrix sum, double factor) {
        for (int row = 0; row < rows; row++) {
            for (int panel = 0; panel < panels.length; panel++) {
                addRow(panels[panel], row, width(panel), factor, sum.row(row), panel * WIDTH);
            }
        }
        return sum;
    }

    public void addColumnSums(double[] sums) {
        for (int panel = 0; panel < panels.length; panel++) {
            float[] own = new float[WIDTH];
            for (int row = 0; row < rows; row++) {
                for (int j = 0; j < WIDTH; j++) {
                    own[j] += panels[panel][row * WIDTH + j];
                }
            }
            addRow(own, 0, width(panel), 1, sums, panel * WIDTH);
        }
    }

    /** The array itself, with its padding, for work entry by entry on matrices of one shape. */
    public float[] panel(int index) {
        return panels[index];
    }

    static void addRow(float[] panel, int row, int width, double factor, double[] sum, int first) {
        for (int j = 0; j < width; j++) {
            sum[first + j] += factor * panel[row * WIDTH + j];
        }
    }

    int width(int panel) {
        return Math.min(WIDTH, columns - panel * WIDTH);
    }

    public FloatMatrix clear() {
        for (float[] panel : panels) {
            Arrays.fill(panel, 0);
        }
        return this;
    }

    /** This becomes a multiple of itself plus a multiple of the other. */
    FloatMatrix mix(double own, double factor, FloatMatrix other) {
        for (int panel = 0; panel < panels.length; panel++) {
            mix(panels[panel], (float) own, (float) factor, other.panels[panel]);
        }
        return this;
    }

    private static void mix(float[] sum, float own, float factor, float[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = own * sum[i] + factor * term[i];
        }
    }

    public FloatMatrix addToDiagonal(double value) {
        for (int i = 0; i < rows; i++) {
            panels[i / WIDTH][i * WIDTH + i % WIDTH] += (float) value;
        }
        return this;
    }

    /** The root of the sum of squares, which no eigenvalue exceeds. */
    double norm() {
        double sum = 0;
        for (float[] panel : panels) {
            for (int i = 0; i < panel.length; i += 4) {
                sum += (panel[i] * panel[i] + panel[i + 1] * panel[i + 1])
                        + (panel[i + 2] * panel[i + 2] + panel[i + 3] * panel[i + 3]);
            }
        }
        return Math.sqrt(sum);
    }

    /** Adds left' right. */
    public FloatMatrix addProduct(FloatMatrix left, FloatMatrix right) {
        for (int panel = 0; panel < panels.length; panel++) {
            for (int leftPanel = 0; leftPanel < left.panels.length; leftPanel++) {
                left.addTile(leftPanel, right, panel, false, panels[panel], leftPanel * WIDTH);
            }
        }
        return this;
    }

    /** Likewise where the sum is known to be symmetric, which saves up to half of the work. */
    FloatMatrix addSymmetricProduct(FloatMatrix left, FloatMatrix right) {
        for (int panel = 0; panel < panels.length; panel++) {
            for (int leftPanel = 0; leftPanel <= panel; leftPanel++) {
                left.addTile(leftPanel, right, panel, leftPanel == panel, panels[panel], leftPanel * WIDTH);
            }
        }
        for (int row = HALF; row < rows; row++) {
            for (int first = 0; first < row / HALF * HALF; first += HALF) {
                mirror(
                        panels[row / WIDTH],
                        first * WIDTH + row % WIDTH,
                        panels[first / WIDTH],
                        row * WIDTH + first % WIDTH);
            }
        }
        return this;
    }

    private static void mirror(float[] source, int from, float[] target, int to) {
        for (int j = 0; j < HALF; j++) {
            target[to + j] = source[from + j * WIDTH];
        }
    }

    /**
     * Adds the products of one panel's columns with another's to a panel, from one of its rows on.
     *
     * @param upper whether the lower left quarter of the tile may be left undefined
     */
    private void addTile(int panel, FloatMatrix right, int rightPanel, boolean upper, float[] out, int firstRow) {
        addTile(
                panels[panel],
                width(panel),
                right.panels[rightPanel],
                right.width(rightPanel),
                0,
                rows,
                upper,
                out,
                firstRow);
    }

    /** Likewise for panels of so many columns, over a range of their rows. */
    static void addTile(
            float[] left,
            int leftWidth,
            float[] right,
            int rightWidth,
            int first,
            int end,
            boolean upper,
            float[] out,
            int firstRow) {
        for (int from = first; from < end; from += ROWS_AT_ONCE) {
            int to = Math.min(end, from + ROWS_AT_ONCE);
            for (int i = 0; i < leftWidth; i += STRIP) {
                KERNEL.addStrip(left, i, right, upper && i >= HALF ? HALF : 0, rightWidth, from, to, out, firstRow + i);
            }
        }
    }
}
