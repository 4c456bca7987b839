package org.icaflow.science.classify.ridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Cholesky;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Panels;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Tridiagonal;
import org.icaflow.science.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * All that ridge regression can work out without its targets.
 *
 * <p>With A the weighted training rows, the smaller of A'A and AA' is reduced to Q T Q'. The basis B is then A Q or Q,
 * and for any penalty p the coefficients of a target t are c = (T + p)^-1 B't. The residuals are t - B c or p B c. A
 * group's residuals, had it been left out, are its own times the inverse of its block of the matrix that gives them.
 */
final class RidgeDesign {
    /** For each training row. */
    static final double[] PENALTIES = {0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100};

    /** Below this many rows, a group is not worth laying out in panels. */
    private static final int FEW_ROWS = 6;

    private final int[][] rowsOfGroups;
    private final Tridiagonal reduced;
    private final Matrix basis;

    /** For each group, a factor for each penalty. */
    private final List<List<Cholesky>> factors;

    /** A itself, where there are more columns than rows; else the basis has taken its place. */
    private final @Nullable Matrix wide;

    /** Takes the rows for its own use. */
    RidgeDesign(Matrix weighted, int[] groups) {
        rowsOfGroups = Indices.members(Indices.renumbered(groups));
        wide = weighted.columns() < weighted.rows() ? null : weighted;
        reduced = new Tridiagonal(
                wide == null
                        ? Panels.gramOfColumns(weighted)
                        : Panels.of(weighted).gram());
        basis = wide == null ? weighted : Matrix.identity(weighted.rows());
        reduced.rotate(basis);
        List<Tridiagonal.Shifted> shifted =
                IntStream.range(0, PENALTIES.length).mapToObj(this::penalised).toList();
        factors = Parallel.map(rowsOfGroups.length, group -> factors(basis.rowsAt(rowsOfGroups[group]), shifted));
    }

    /** Of the group's block; for a group with more rows than the basis has columns, of T + p - B'B for its own rows B. */
    private List<Cholesky> factors(Matrix own, List<Tridiagonal.Shifted> shifted) {
        Matrix scatter = own.rows() > own.columns() ? Panels.gramOfColumns(own) : null;
        Panels packed = scatter != null || own.rows() < FEW_ROWS ? null : Panels.of(own);
        Panels white = new Panels(packed == null ? 0 : own.rows(), own.columns());
        List<Cholesky> each = new ArrayList<>();
        for (int penalty = 0; penalty < PENALTIES.length; penalty++) {
            Matrix block;
            if (scatter != null) {
                block = scaled(scatter.copy(), -1, 0);
                reduced.addTo(block, amount(penalty));
            } else {
                Matrix hat = packed != null
                        ? shifted.get(penalty).whiten(packed, white).gram()
                        : gram(own, shifted.get(penalty));
                block = wide == null ? scaled(hat, -1, 1) : scaled(hat, amount(penalty), 0);
            }
            each.add(
                    Objects.requireNonNull(Cholesky.inPlace(block.values()), "the penalty keeps it positive definite"));
        }
        return each;
    }

    private static Matrix gram(Matrix few, Tridiagonal.Shifted shifted) {
        Matrix white =
                Matrix.of(Arrays.stream(few.values()).map(shifted::whiten).toArray(double[][]::new));
        return dots(white, white);
    }

    private static Matrix scaled(Matrix square, double factor, double addedToDiagonal) {
        for (int i = 0; i < square.rows(); i++) {
            Vectors.scale(square.row(i), factor);
            square.row(i)[i] += addedToDiagonal;
        }
        return square;
    }

    /** B't for each target, one to a row in both. */
    Matrix project(Matrix targets) {
        if (targets.rows() >= FEW_ROWS) {
            return Panels.of(targets).dotsWithColumns(basis);
        }
        Matrix projected = Matrix.zeros(targets.rows(), basis.columns());
        for (int row = 0; row < basis.rows(); row++) {
            for (int target = 0; target < targets.rows(); target++) {
                Vectors.addScaled(projected.row(target), targets.get(target, row), basis.row(row), 0);
            }
        }
        return projected;
    }

    Tridiagonal.Shifted penalised(int penalty) {
        return reduced.plus(amount(penalty));
    }

    private double amount(int penalty) {
        return PENALTIES[penalty] * basis.rows();
    }

    /** What each training row would have been given without its group. Targets by rows. */
    Matrix leftOut(int penalty, Matrix targets, Matrix projected) {
        Tridiagonal.Shifted shifted = penalised(penalty);
        Matrix coefficients =
                Matrix.of(Arrays.stream(projected.values()).map(shifted::solve).toArray(double[][]::new));
        Panels packed = targets.rows() < FEW_ROWS ? null : Panels.of(coefficients);
        Matrix leftOut = targets.copy();
        Parallel.forEach(rowsOfGroups.length, group -> {
            int[] rows = rowsOfGroups[group];
            Matrix own = basis.rowsAt(rows);
            Matrix residuals = packed == null || rows.length < FEW_ROWS
                    ? dots(own, coefficients)
                    : Panels.of(own).dots(packed);
            for (int i = 0; i < rows.length; i++) {
                double[] fitted = residuals.row(i);
                for (int target = 0; target < fitted.length; target++) {
                    fitted[target] = wide == null
                            ? targets.get(target, rows[i]) - fitted[target]
                            : amount(penalty) * fitted[target];
                }
            }
            leaveOut(own, factors.get(group).get(penalty), residuals);
            for (int i = 0; i < rows.length; i++) {
                for (int target = 0; target < targets.rows(); target++) {
                    leftOut.row(target)[rows[i]] -= residuals.get(i, target);
                }
            }
        });
        return leftOut;
    }

    /** Turns a group's residuals, rows by targets, into those of a fit without it. */
    private static void leaveOut(Matrix own, Cholesky factor, Matrix residuals) {
        if (own.rows() <= own.columns()) {
            factor.solveInPlace(residuals);
            return;
        }
        // By Woodbury's identity, so that no matrix has the group's many rows on both sides.
        Matrix change = Panels.ofColumns(own).dots(Panels.ofColumns(residuals));
        factor.solveInPlace(change);
        Matrix added = Panels.of(own).dots(Panels.ofColumns(change));
        for (int row = 0; row < residuals.rows(); row++) {
            Vectors.addScaled(residuals.row(row), 1, added.row(row), 0);
        }
    }

    private static Matrix dots(Matrix left, Matrix right) {
        Matrix dots = Matrix.zeros(left.rows(), right.rows());
        for (int i = 0; i < left.rows(); i++) {
            for (int j = 0; j < right.rows(); j++) {
                dots.set(i, j, Vectors.dot(left.row(i), right.row(j)));
            }
        }
        return dots;
    }

    /** The weight of each column, for these coefficients. */
    double[] weights(double[] coefficients) {
        double[] rotated = reduced.rotateBack(coefficients);
        return wide == null ? rotated : Matrix.of(rotated).times(wide).row(0);
    }

    /** Other rows as the coefficients weigh them, which is cheaper than the weights of many targets. Takes the rows for its own use. */
    Matrix inBasis(Matrix scaledRows) {
        Matrix rows = wide == null ? scaledRows : Panels.of(scaledRows).dots(Panels.of(wide));
        reduced.rotate(rows);
        return rows;
    }
}
