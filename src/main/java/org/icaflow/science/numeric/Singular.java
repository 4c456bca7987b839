package org.icaflow.science.numeric;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A thin singular value decomposition, matrix = left diag(values) right', with the largest value first.
 *
 * @param left rows by values
 * @param right columns by values
 */
public record Singular(Matrix left, double[] values, Matrix right) {
    public static Singular of(Matrix matrix) {
        var svd = DecompositionFactory_DDRM.svd(matrix.rows(), matrix.columns(), true, true, true);
        if (!svd.decompose(matrix.toEjml())) {
            throw new ArithmeticException("a singular value decomposition did not converge");
        }
        DMatrixRMaj left = svd.getU(null, false);
        DMatrixRMaj diagonal = svd.getW(null);
        DMatrixRMaj right = svd.getV(null, false);
        SingularOps_DDRM.descendingOrder(left, false, diagonal, right, false);
        return new Singular(Matrix.fromEjml(left), Matrix.fromEjml(diagonal).diagonal(), Matrix.fromEjml(right));
    }
}
