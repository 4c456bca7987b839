package org.icaflow.science.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A symmetric matrix as Q T Q', with Q orthogonal and T tridiagonal, by Householder reflections (Golub and Van Loan,
 * Matrix Computations, 8.3.1). Adding any multiple of the identity then costs next to nothing, and the eigenvectors,
 * which are the dearer half of a decomposition, are never needed.
 */
public final class Tridiagonal {
    private static final ReflectionKernel KERNEL = Simd.fastest(ReflectionKernel.class, new ReflectionKernel());
    private static final int PARTS = ReflectionKernel.PARTS;

    /** So many reflections, and so many rows, make one matrix product. */
    private static final int BLOCK = 4 * Panels.WIDTH;

    /** Reflections from one on, as I + coupled vectors. Both leave out the leading components, which are zero. */
    private record Block(int from, Panels vectors, Panels coupled) {}

    private final int size;
    private final double[] diagonal;
    private final double[] beside;

    /** Reflection k is I - v v' for row k of these. */
    private final double[][] reflections;

    private final List<Block> blocks = new ArrayList<>();

    /** Takes the matrix's rows for its own use. */
    public Tridiagonal(Matrix symmetric) {
        size = symmetric.rows();
        diagonal = new double[size];
        beside = new double[size];
        reflections = symmetric.values();
        int padded = (size + PARTS - 1) / PARTS * PARTS;
        Arrays.setAll(reflections, row -> Arrays.copyOf(reflections[row], padded));
        reduce(padded);
        Arrays.setAll(reflections, row -> Arrays.copyOf(reflections[row], size));
        for (int first = 0; first < size - 1; first += BLOCK) {
            blocks.add(block(first));
        }
    }

    private void reduce(int padded) {
        double[] v = new double[padded];
        double[] w = new double[padded];
        double[] parts = new double[PARTS];
        for (int k = 0; k < size; k++) {
            double[] next = reflections[k];
            Vectors.addScaled(next, -v[k], w, k);
            Vectors.addScaled(next, -w[k], v, k);
            diagonal[k] = next[k];
            Arrays.fill(next, 0, k + 1, 0);
            beside[k] = k + 1 < size ? reflect(next, k + 1) : 0;
            double[] product = new double[padded];
            for (int i = k + 1; i < size; i++) {
                sweep(i, v, w, next, product, parts);
            }
            Vectors.addScaled(product, -Vectors.dot(product, next) / 2, next, k + 1);
            v = next;
            w = product;
        }
    }

    private void sweep(int i, double[] v, double[] w, double[] next, double[] product, double[] parts) {
        double[] row = reflections[i];
        int aligned = (i + PARTS) / PARTS * PARTS;
        row[i] -= 2 * v[i] * w[i];
        double sum = row[i] * next[i];
        for (int j = i + 1; j < aligned; j++) {
            row[j] -= v[i] * w[j] + w[i] * v[j];
            product[j] += next[i] * row[j];
            sum += row[j] * next[j];
        }
        KERNEL.sweep(row, i, aligned, v, w, next, product, parts);
        for (double part : parts) {
            sum += part;
        }
        product[i] += sum;
    }

    /** Turns x into the vector of the reflection that leaves only its first component, and gives that component. */
    static double reflect(double[] x, int first) {
        double length = Math.sqrt(Vectors.dot(x, x));
        if (length < Math.sqrt(Double.MIN_NORMAL)) {
            Arrays.fill(x, 0);
            return 0;
        }
        double left = -Math.copySign(length, x[first]);
        x[first] -= left;
        Vectors.scale(x, 1 / Math.sqrt(length * Math.abs(x[first])));
        return left;
    }

    private Block block(int first) {
        Matrix vectors = Matrix.of(Arrays.stream(reflections, first, Math.min(size, first + BLOCK))
                .map(row -> Arrays.copyOfRange(row, first, size))
                .toArray(double[][]::new));
        Panels packed = Panels.of(vectors);
        Matrix overlaps = packed.gram();
        for (int i = vectors.rows() - 2; i >= 0; i--) {
            for (int later = i + 1; later < vectors.rows(); later++) {
                Vectors.addScaled(vectors.row(i), -overlaps.get(i, later), vectors.row(later), later);
            }
        }
        Arrays.stream(vectors.values()).forEach(row -> Vectors.scale(row, -1));
        return new Block(first, packed, Panels.ofColumns(vectors));
    }

    /** Overwrites the matrix with itself times Q. */
    public void rotate(Matrix matrix) {
        int length = (size + Panels.WIDTH - 1) / Panels.WIDTH * Panels.WIDTH;
        Parallel.forEach((matrix.rows() + BLOCK - 1) / BLOCK, chunk -> {
            Matrix rows = Matrix.of(
                    Arrays.copyOfRange(matrix.values(), chunk * BLOCK, Math.min(matrix.rows(), (chunk + 1) * BLOCK)));
            Panels packed = Panels.of(rows, length);
            blocks.forEach(block -> packed.addThrough(block.vectors, block.coupled, block.from));
            packed.copyTo(rows);
        });
    }

    /** Q times the vector. */
    public double[] rotateBack(double[] vector) {
        double[] rotated = vector.clone();
        for (int k = size - 2; k >= 0; k--) {
            Vectors.addScaled(rotated, -Vectors.dot(rotated, reflections[k]), reflections[k], k + 1);
        }
        return rotated;
    }

    /** T plus a multiple of the identity, which must make it positive definite. */
    public Shifted plus(double shift) {
        double[] inverseRoots = new double[size];
        double[] below = new double[size];
        for (int k = 0; k < size; k++) {
            below[k] = k == 0 ? 0 : beside[k - 1] * inverseRoots[k - 1];
            inverseRoots[k] = 1 / Math.sqrt(diagonal[k] + shift - below[k] * below[k]);
        }
        return new Shifted(inverseRoots, below);
    }

    /** Adds T plus a multiple of the identity to the matrix. */
    public void addTo(Matrix matrix, double shift) {
        for (int k = 0; k < size; k++) {
            matrix.row(k)[k] += diagonal[k] + shift;
            if (k > 0) {
                matrix.row(k)[k - 1] += beside[k - 1];
                matrix.row(k - 1)[k] += beside[k - 1];
            }
        }
    }

    /** A tridiagonal matrix as L L', by the inverse of L's diagonal and the entry before each. */
    public record Shifted(double[] inverseRoots, double[] below) {
        /** The inverse of L times the vector. */
        public double[] whiten(double[] vector) {
            double[] white = new double[vector.length];
            double last = 0;
            for (int k = 0; k < white.length; k++) {
                last = (vector[k] - below[k] * last) * inverseRoots[k];
                white[k] = last;
            }
            return white;
        }

        /** Overwrites the second, of the same shape, and gives it. */
        public Panels whiten(Panels vectors, Panels white) {
            vectors.recurseInto(white, below, inverseRoots);
            return white;
        }

        /** The inverse matrix times the vector. */
        public double[] solve(double[] vector) {
            double[] solution = whiten(vector);
            double carried = 0;
            for (int k = solution.length - 1; k >= 0; k--) {
                solution[k] = (solution[k] - carried) * inverseRoots[k];
                carried = below[k] * solution[k];
            }
            return solution;
        }
    }
}
