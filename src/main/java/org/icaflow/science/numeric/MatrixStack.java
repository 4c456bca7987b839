package org.icaflow.science.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A few small symmetric matrices, interleaved. Their rows are too short for the processor's vectors, but a vector can
 * hold the same entry of each. The steps are those of {@link Matrix#times} and {@link Eigen}, in their order, so each
 * matrix gets the bits that it would get alone. A stack is filled again and again, by one thread.
 */
public final class MatrixStack {
    public static final int MATRICES = 16;

    private static final StackKernel KERNEL = Simd.fastest(StackKernel.class, new StackKernel());

    private final int size;
    private final int rowLength;

    /** By row, column and matrix. */
    private final double[] entries;

    private final double[] work;
    private final double[] row;
    private final double[] factors = new double[MATRICES];

    public MatrixStack(int size) {
        this.size = size;
        rowLength = size * MATRICES;
        entries = new double[size * rowLength];
        work = new double[size * rowLength];
        row = new double[rowLength];
    }

    private int at(int i, int j) {
        return i * rowLength + j * MATRICES;
    }

    public double get(int matrix, int i, int j) {
        return entries[at(i, j) + matrix];
    }

    public void set(int matrix, int i, int j, double value) {
        entries[at(i, j) + matrix] = value;
    }

    /** Each matrix M becomes W M W, for its fellow W in the other stack. */
    public void multiplyBothSides(MatrixStack by) {
        multiply(by.entries, entries, work);
        multiply(work, by.entries, entries);
    }

    private void multiply(double[] left, double[] right, double[] product) {
        Arrays.fill(product, 0);
        for (int i = 0; i < size; i++) {
            addRows(product, at(i, 0), left, right);
        }
    }

    private void addRows(double[] product, int start, double[] left, double[] right) {
        for (int k = 0; k < size; k++) {
            KERNEL.addScaled(product, start, left, start + k * MATRICES, right, at(k, 0), rowLength);
        }
    }

    /** Gives each matrix other eigenvalues, as for its logarithm. Only the upper triangles are written. */
    public void mapEigenvalues(DoubleUnaryOperator function) {
        QrSteps steps = new QrSteps(size, MATRICES);
        for (int k = 0; k < size; k++) {
            findReflections(k, steps);
            reflectRest(k);
        }
        Arrays.fill(work, 0);
        for (int k = size - 1; k >= 0; k--) {
            reflectVectors(k);
        }
        for (int end = steps.begin(); end > 0; end = steps.begin()) {
            chaseBulges(steps, end);
        }
        Arrays.fill(entries, 0);
        Arrays.setAll(row, place -> function.applyAsDouble(steps.diagonal[place]));
        for (int k = 0; k < size; k++) {
            addOuterProducts(k);
        }
    }

    /** Overwrites row k with them. */
    private void findReflections(int k, QrSteps steps) {
        double[] v = new double[size];
        System.arraycopy(entries, at(k, k), steps.diagonal, k * MATRICES, MATRICES);
        for (int matrix = 0; matrix < MATRICES && k + 1 < size; matrix++) {
            steps.beside[k * MATRICES + matrix] = findReflection(matrix, k, v);
        }
    }

    private double findReflection(int matrix, int k, double[] v) {
        for (int j = k + 1; j < size; j++) {
            v[j] = get(matrix, k, j);
        }
        double left = Tridiagonal.reflect(v, k + 1);
        for (int j = k + 1; j < size; j++) {
            set(matrix, k, j, v[j]);
        }
        return left;
    }

    private void reflectRest(int k) {
        int from = (k + 1) * MATRICES;
        for (int i = k + 1; i < size; i++) {
            KERNEL.dot(entries, at(i, k + 1), entries, at(k, k + 1), rowLength - from, row, i * MATRICES);
        }
        removeShare(row, from, k, 0.5);
        for (int i = k + 1; i < size; i++) {
            KERNEL.reflect(entries, at(i, 0), at(k, 0), row, i * MATRICES, from);
        }
    }

    private void reflectVectors(int k) {
        Arrays.fill(work, at(k, k), at(k, k + 1), 1);
        for (int i = k + 1; i < size; i++) {
            removeShare(work, at(i, k + 1), k, 1);
        }
    }

    /** x -= share (x . v) v, for reflection k. */
    private void removeShare(double[] x, int start, int k, double share) {
        int length = (size - k - 1) * MATRICES;
        KERNEL.dot(x, start, entries, at(k, k + 1), length, factors, 0);
        for (int matrix = 0; matrix < MATRICES; matrix++) {
            factors[matrix] *= -share;
        }
        KERNEL.addScaled(x, start, factors, 0, entries, at(k, k + 1), length);
    }

    private void chaseBulges(QrSteps steps, int end) {
        for (int k = 0; k < end; k++) {
            KERNEL.turn(steps, k);
            KERNEL.rotate(work, at(k, 0), rowLength, steps.cosines, steps.sines);
        }
    }

    private void addOuterProducts(int k) {
        for (int i = 0; i < size; i++) {
            Arrays.fill(factors, 0);
            KERNEL.addScaled(factors, 0, row, k * MATRICES, work, at(k, i), MATRICES);
            KERNEL.addScaled(entries, at(i, i), factors, 0, work, at(k, i), (size - i) * MATRICES);
        }
    }
}
