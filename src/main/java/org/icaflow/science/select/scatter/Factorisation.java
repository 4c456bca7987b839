package org.icaflow.science.select.scatter;

import java.util.Arrays;
import org.icaflow.science.numeric.Vectors;

/** A Cholesky factor of the within-class scatter that grows a column at a time, with the criterion so far. */
final class Factorisation {
    /** The share of a dependent column's contrasts that rounding may leave unexplained, squared. */
    private static final double STRAY_CONTRAST = 1e-12;

    private final Scatter scatter;
    private final int[] basis;
    /** The factor's rows, each ending at the diagonal. */
    private final double[][] lower;
    /** Contrasts by basis: lower^-1 times each contrast. */
    private final double[][] whitened;

    private int rank;
    private double score;
    private boolean bounding = true;

    private Factorisation(Scatter scatter, int capacity) {
        this.scatter = scatter;
        basis = new int[capacity];
        lower = new double[capacity][];
        whitened = new double[scatter.contrasts().length][capacity];
    }

    /** Starts with the given columns, and has room for the capacity in all. */
    static Factorisation of(Scatter scatter, int[] columns, int capacity) {
        Factorisation factorisation = new Factorisation(scatter, capacity);
        for (int column : columns) {
            factorisation.add(column);
        }
        return factorisation;
    }

    /** Takes the column in, unless it depends on those before; tells whether it did. */
    boolean add(int column) {
        double[] row = projection(column);
        double variance = scatter.within()[column][column] - Vectors.dot(row, row, 0, rank);
        double squares = 0;
        for (int k = 0; k < whitened.length; k++) {
            whitened[k][rank] = scatter.contrasts()[k][column] - Vectors.dot(row, whitened[k], 0, rank);
            squares += whitened[k][rank] * whitened[k][rank];
        }
        if (variance <= Scatter.DEPENDENT) {
            bounding &= squares <= STRAY_CONTRAST * score;
            return false;
        }
        row[rank] = Math.sqrt(variance);
        for (double[] contrast : whitened) {
            contrast[rank] /= row[rank];
        }
        score += squares / variance;
        lower[rank] = row;
        basis[rank++] = column;
        return true;
    }

    double score() {
        return score;
    }

    int rank() {
        return rank;
    }

    /**
     * Whether no subset of the columns can score higher. That fails where columns are dependent within the classes but
     * not between them, as they are when there are fewer rows than columns.
     */
    boolean bounds() {
        return bounding;
    }

    /** The scatter of other columns once the basis has explained what it can of them. */
    Scatter residual(int[] columns) {
        double[][] rows = Arrays.stream(columns).mapToObj(this::projection).toArray(double[][]::new);
        double[][] within = new double[columns.length][columns.length];
        double[][] contrasts = new double[whitened.length][columns.length];
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j <= i; j++) {
                within[i][j] = scatter.within()[columns[i]][columns[j]] - Vectors.dot(rows[i], rows[j], 0, rank);
                within[j][i] = within[i][j];
            }
            for (int k = 0; k < contrasts.length; k++) {
                contrasts[k][i] = scatter.contrasts()[k][columns[i]] - Vectors.dot(rows[i], whitened[k], 0, rank);
            }
        }
        return new Scatter(within, contrasts);
    }

    /** The inverse scatter and the discriminant weights, for the basis columns in their order. */
    Scatter inverse() {
        double[][] solved = new double[rank][];
        Arrays.setAll(solved, this::inverseFactorColumn);
        double[][] inverse = new double[rank][rank];
        double[][] weights = new double[whitened.length][rank];
        for (int i = 0; i < rank; i++) {
            for (int j = 0; j <= i; j++) {
                inverse[i][j] = Vectors.dot(solved[i], solved[j], i, rank);
                inverse[j][i] = inverse[i][j];
            }
            for (int k = 0; k < weights.length; k++) {
                weights[k][i] = Vectors.dot(solved[i], whitened[k], i, rank);
            }
        }
        return new Scatter(inverse, weights);
    }

    private double[] inverseFactorColumn(int place) {
        double[] solved = new double[rank];
        solved[place] = 1 / lower[place][place];
        for (int i = place + 1; i < rank; i++) {
            solved[i] = -Vectors.dot(lower[i], solved, place, i) / lower[i][i];
        }
        return solved;
    }

    private double[] projection(int column) {
        double[] covariances = scatter.within()[column];
        double[] row = new double[rank + 1];
        for (int i = 0; i < rank; i++) {
            row[i] = (covariances[basis[i]] - Vectors.dot(lower[i], row, 0, i)) / lower[i][i];
        }
        return row;
    }
}
