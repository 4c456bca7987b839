package org.icaflow.analysis.table.matrices;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.base.BadInputException;
import org.icaflow.science.decode.Covariances;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;

/** A table whose rows are matrices: a covariance for each band, or channels by samples. */
public final class MatrixTable {
    private static final int ROWS_A_TASK = 64;

    private final FeatureView table;
    private final double[][] columns;
    private final int channels;

    /** @param step its name in routes, for the refusal of any other table */
    public MatrixTable(FeatureView table, String step) {
        this.table = require(table, step);
        columns = table.columns().toMatrix().values();
        channels = channels(table);
    }

    static FeatureView require(FeatureView table, String step) {
        BadInputException.require(
                table.holdsMatrices(),
                "In the route, stage:" + step
                        + " needs the matrices of its own input, as they were extracted. Put it straight after its branch: step; compare with a shipped route.");
        return table;
    }

    public static int channels(FeatureView table) {
        return (int) table.meanings().stream()
                .flatMap(column -> column.electrodes().stream())
                .distinct()
                .count();
    }

    public int bands() {
        return columns.length / Covariances.entries(channels);
    }

    public Column.Hertz band(int band) {
        return Objects.requireNonNull(
                table.meanings().get(band * Covariances.entries(channels)).band());
    }

    public Matrix covariance(int row, int band) {
        int first = band * Covariances.entries(channels);
        return Matrix.fromUpperTriangle(channels, entry -> columns[first + entry][row]);
    }

    /** Channels by samples. */
    public Matrix epoch(int row) {
        Matrix epoch = Matrix.zeros(channels, columns.length / channels);
        int column = 0;
        for (double[] samples : epoch.values()) {
            for (int sample = 0; sample < samples.length; sample++) {
                samples[sample] = columns[column++][row];
            }
        }
        return epoch;
    }

    /** A table of the same rows, worked out row by row. */
    public FeatureView mapped(List<Column> meanings, IntFunction<double[]> valuesOfRow) {
        int rows = table.layout().rows();
        double[][] values = new double[meanings.size()][rows];
        Parallel.forEach((rows + ROWS_A_TASK - 1) / ROWS_A_TASK, task -> {
            for (int row = task * ROWS_A_TASK; row < Math.min(rows, (task + 1) * ROWS_A_TASK); row++) {
                double[] own = valuesOfRow.apply(row);
                for (int column = 0; column < own.length; column++) {
                    values[column][row] = own[column];
                }
            }
        });
        return table.withColumns(meanings, Columns.of(Matrix.of(values)));
    }

    /** Likewise, with the values of each band in turn. */
    public FeatureView mappedByBand(List<Column> meanings, BiFunction<Integer, Integer, double[]> valuesOfRowAndBand) {
        return mapped(
                meanings,
                row -> IntStream.range(0, bands())
                        .mapToObj(band -> valuesOfRowAndBand.apply(row, band))
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }
}
