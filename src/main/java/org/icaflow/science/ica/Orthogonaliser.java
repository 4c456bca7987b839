package org.icaflow.science.ica;

import static org.icaflow.science.ica.Kernels.LANES;
import static org.icaflow.science.ica.Kernels.TILE;

import java.util.Arrays;
import java.util.Random;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Singular;

/**
 * Symmetric orthogonalisation, (PP')^(-1/2) P, by the Newton-Schulz iteration X = (3 I - XX') X / 2 with the scaling of
 * Chen and Chow (2014). It needs only products, which the kernels make several times faster than a decomposition, and
 * does not square the condition number.
 */
public final class Orthogonaliser {
    /** A guess at the smallest singular value over the largest. A wrong one costs only iterations. */
    private static final double GUESSED_SMALLEST = 0.01;

    /** An iteration squares the error, so one more from here reaches rounding. */
    private static final double NEARLY_ORTHOGONAL = 1e-8;

    private static final int MOST_ITERATIONS = 60;

    private final int rows;
    private final int columns;
    private final double[][] transposed;
    private final double[][] gram;
    private final double[][] factor;
    private final double[][] tight;
    private double[][] current;
    private double[][] next;

    private Orthogonaliser(Matrix matrix) {
        rows = matrix.rows();
        columns = matrix.columns();
        int tiledRows = Kernels.roundUp(rows, TILE);
        int wideRows = Kernels.roundUp(rows, TILE * LANES);
        int wideColumns = Kernels.roundUp(columns, TILE * LANES);
        transposed = new double[columns][wideRows];
        gram = new double[tiledRows][wideRows];
        factor = new double[tiledRows][rows];
        tight = new double[tiledRows][columns];
        current = new double[tiledRows][wideColumns];
        next = new double[tiledRows][wideColumns];
        for (int i = 0; i < rows; i++) {
            System.arraycopy(matrix.row(i), 0, current[i], 0, columns);
        }
    }

    /** The nearest matrix with orthonormal rows, of which there may be no more than columns. */
    public static Matrix nearest(Matrix matrix) {
        Orthogonaliser orthogonaliser = new Orthogonaliser(matrix);
        if (orthogonaliser.converge()) {
            return orthogonaliser.result();
        }
        Singular singular = Singular.of(matrix);
        return singular.left().times(singular.right().transpose());
    }

    /** False for a matrix that is singular, or nearly. */
    private boolean converge() {
        updateGram();
        double scale = 1 / Math.sqrt(largestRowSum());
        double smallest = GUESSED_SMALLEST;
        for (int iteration = 0; iteration < MOST_ITERATIONS && Double.isFinite(scale); iteration++) {
            boolean last = iteration > 0 && distanceFromIdentity() < NEARLY_ORTHOGONAL;
            double stretch = last ? 1 : Math.sqrt(3 / (1 + smallest + smallest * smallest));
            step(scale * stretch);
            if (last) {
                return true;
            }
            double stretched = stretch * smallest;
            smallest = stretched * (3 - stretched * stretched) / 2;
            scale = 1;
            updateGram();
        }
        return false;
    }

    private void updateGram() {
        for (int i = 0; i < rows; i++) {
            System.arraycopy(current[i], 0, tight[i], 0, columns);
            copyToColumn(tight[i], i);
        }
        multiply(tight, transposed, gram);
    }

    private void copyToColumn(double[] row, int column) {
        for (int j = 0; j < row.length; j++) {
            transposed[j][column] = row[j];
        }
    }

    /** One iteration from scale X. */
    private void step(double scale) {
        double cubic = -0.5 * scale * scale * scale;
        for (int i = 0; i < rows; i++) {
            scaleInto(factor[i], cubic, gram[i]);
            factor[i][i] += 1.5 * scale;
        }
        multiply(factor, current, next);
        double[][] spare = current;
        current = next;
        next = spare;
    }

    private static void scaleInto(double[] out, double factor, double[] row) {
        for (int j = 0; j < out.length; j++) {
            out[j] = factor * row[j];
        }
    }

    private static void multiply(double[][] left, double[][] right, double[][] out) {
        for (int first = 0; first < left.length; first += TILE) {
            Kernels.fastest().combine(left, first, right, out[0].length, SampleBlocks.tile(out, first));
        }
    }

    /** Bounds the largest eigenvalue of XX' from above. */
    private double largestRowSum() {
        double largest = 0;
        for (int i = 0; i < rows; i++) {
            double sum = 0;
            for (double value : gram[i]) {
                sum += Math.abs(value);
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }

    /** No singular value exceeds 1, so the trace's shortfall bounds that of each eigenvalue of XX'. */
    private double distanceFromIdentity() {
        double shortfall = 0;
        for (int i = 0; i < rows; i++) {
            shortfall += Math.abs(1 - gram[i][i]);
        }
        return shortfall;
    }

    private Matrix result() {
        for (int i = 0; i < rows; i++) {
            System.arraycopy(current[i], 0, tight[i], 0, columns);
        }
        return new Matrix(rows, columns, Arrays.copyOf(tight, rows));
    }

    /** Uniform over the orthogonal matrices. */
    public static Matrix randomRotation(int size, Seed seed) {
        Random random = seed.random();
        Matrix gaussian = Matrix.zeros(size, size);
        for (double[] row : gaussian.values()) {
            for (int j = 0; j < size; j++) {
                row[j] = random.nextGaussian();
            }
        }
        return nearest(gaussian);
    }
}
