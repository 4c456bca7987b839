package org.icaflow.analysis.table;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.RowProducts;
import org.jspecify.annotations.Nullable;

/** Brings every row to unit length. How far it lies from its person's mean tells of artefacts more than of its class. */
final class Levelling {
    /** With fewer, a row's length is much of what it has to say. */
    private static final int LEAST_COLUMNS = 30;

    private final Columns centred;
    private double @Nullable [] factors;

    private Levelling(Columns centred) {
        this.centred = centred;
    }

    static FeatureView of(FeatureView centred) {
        Levelling levelling = new Levelling(centred.columns());
        return centred.meanings().size() < LEAST_COLUMNS
                ? centred
                : centred.with(centred.meanings(), levelling::column);
    }

    /** In place, for the products of a table of so many columns. */
    static RowProducts of(RowProducts centred, int columns) {
        return columns < LEAST_COLUMNS ? centred : centred.scale(factors(centred.squaredLengths(), columns));
    }

    private double[] column(int index) {
        return MathArrays.ebeMultiply(centred.column(index), factors());
    }

    /** Worked out when a column is first read, which a model that needs only the products never does. */
    private synchronized double[] factors() {
        if (factors == null) {
            double[] squares = new double[centred.rows()];
            for (int index = 0; index < centred.count(); index++) {
                double[] column = centred.column(index);
                for (int row = 0; row < squares.length; row++) {
                    squares[row] += column[row] * column[row];
                }
            }
            factors = factors(squares, centred.count());
        }
        return factors;
    }

    private static double[] factors(double[] squaredLengths, int columns) {
        return Arrays.stream(squaredLengths)
                .map(sum -> sum > 0 ? Math.sqrt(columns / sum) : 0)
                .toArray();
    }
}
