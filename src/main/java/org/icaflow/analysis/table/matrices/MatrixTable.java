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
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.MatrixStack;
import org.icaflow.science.numeric.Parallel;

/** A table whose rows are matrices: a covariance for each band, or channels by samples. */
public final class MatrixTable {
    private static final int ROWS_A_TASK = 64;

    private final FeatureView table;
    private final double[][] columns;
    private final int channels;

    /** @param step its name in routes, for the refusal of any other table */
    public MatrixTable(FeatureView table, String step) {
        BadInputException.require(
                table.holdsMatrices(),
                "In the route, stage:" + step
                        + " needs the matrices of its own input, as they were extracted. Put it straight after its branch: step; compare with a shipped route.");
        this.table = table;
        columns = table.columns().toMatrix().values();
        channels = (int) table.meanings().stream()
                .flatMap(column -> column.electrodes().stream())
                .distinct()
                .count();
    }

    public int channels() {
        return channels;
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
        return Covariances.fromUpperTriangle(channels, entry -> columns[first + entry][row]);
    }

    /** Fills the stack with the rows from one on, and repeats the last row if they run out. */
    void fill(MatrixStack stack, int[] rows, int first, int band) {
        int column = band * Covariances.entries(channels);
        for (int i = 0; i < channels; i++) {
            for (int j = i; j < channels; j++) {
                fill(stack, i, j, columns[column++], rows, first);
            }
        }
    }

    private static void fill(MatrixStack stack, int i, int j, double[] column, int[] rows, int first) {
        for (int matrix = 0; matrix < MatrixStack.MATRICES; matrix++) {
            double value = column[rows[Math.min(rows.length - 1, first + matrix)]];
            stack.set(matrix, i, j, value);
            stack.set(matrix, j, i, value);
        }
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

    /** A table of the same rows, worked out row by row for those that are in play. */
    public FeatureView mapped(List<Column> meanings, IntFunction<double[]> valuesOfRow) {
        int[] rows = table.rowsInPlay();
        double[][] values = new double[meanings.size()][table.layout().rows()];
        Parallel.forEach((rows.length + ROWS_A_TASK - 1) / ROWS_A_TASK, task -> {
            for (int i = task * ROWS_A_TASK; i < Math.min(rows.length, (task + 1) * ROWS_A_TASK); i++) {
                double[] own = valuesOfRow.apply(rows[i]);
                for (int column = 0; column < own.length; column++) {
                    values[column][rows[i]] = own[column];
                }
            }
        });
        return table.with(meanings, column -> values[column]);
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
