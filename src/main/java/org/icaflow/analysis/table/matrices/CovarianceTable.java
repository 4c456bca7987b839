package org.icaflow.analysis.table.matrices;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.base.Bulky;
import org.icaflow.science.decode.Covariances;
import org.icaflow.science.decode.TangentSpace;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.MatrixStack;
import org.icaflow.science.numeric.Parallel;
import org.jspecify.annotations.Nullable;

/** Takes the logarithms of a table's covariance matrices, a stack at a time where that is quicker. */
public final class CovarianceTable {
    private static final int ROWS_A_TASK = 256;

    /** Beyond these a stack outgrows the cache, and a matrix's own rows are long enough for vectors. */
    private static final int MOST_CHANNELS_IN_A_STACK = 40;

    /** @param entries by row of the table, for the upper triangle of each band in turn */
    public record Logarithms(int channels, Matrix entries) implements Bulky {
        @Override
        public long bytes() {
            return entries.bytes();
        }

        /** For each band, the space at the weighted log-Euclidean mean of these rows. */
        public List<TangentSpace> spacesAtMean(int[] rows, IntToDoubleFunction weight) {
            double total = IntStream.range(0, rows.length).mapToDouble(weight).sum();
            double[] shares = IntStream.range(0, rows.length)
                    .mapToDouble(i -> weight.applyAsDouble(i) / total)
                    .toArray();
            int perBand = Covariances.entries(channels);
            return IntStream.range(0, entries.rows() / perBand)
                    .mapToObj(band -> TangentSpace.atMeanOf(Covariances.fromUpperTriangle(
                            channels, entry -> weighted(entries.row(band * perBand + entry), rows, shares))))
                    .toList();
        }

        private static double weighted(double[] values, int[] rows, double[] shares) {
            double sum = 0;
            for (int i = 0; i < rows.length; i++) {
                sum += shares[i] * values[rows[i]];
            }
            return sum;
        }
    }

    private final FeatureView table;
    private final MatrixTable matrices;

    public CovarianceTable(FeatureView table) {
        this.table = table;
        matrices = new MatrixTable(table, Tangents.STAGE);
    }

    /** Of every row, in play or not. */
    public Logarithms logarithms() {
        return new Logarithms(
                matrices.channels(), logarithms(table.withAllRowsInPlay().rowsInPlay(), null));
    }

    /** @param spacesOfRow one for each band */
    FeatureView tangentVectors(IntFunction<List<TangentSpace>> spacesOfRow) {
        return table.with(
                table.meanings().stream()
                        .map(column -> column.as(Column.Kind.TANGENT))
                        .toList(),
                logarithms(table.rowsInPlay(), spacesOfRow)::row);
    }

    /** As tangent vectors, where there are spaces. */
    private Matrix logarithms(int[] rows, @Nullable IntFunction<List<TangentSpace>> spacesOfRow) {
        Matrix logarithms = Matrix.zeros(table.meanings().size(), table.layout().rows());
        int bands = matrices.bands();
        int perBand = Covariances.entries(matrices.channels());
        Parallel.forEach((rows.length + ROWS_A_TASK - 1) / ROWS_A_TASK * bands, task -> {
            int band = task % bands;
            int first = task / bands * ROWS_A_TASK;
            int[] some = Arrays.copyOfRange(rows, first, Math.min(rows.length, first + ROWS_A_TASK));
            TangentSpace[] spaces = spacesOfRow == null
                    ? null
                    : Arrays.stream(some)
                            .mapToObj(spacesOfRow)
                            .map(each -> each.get(band))
                            .toArray(TangentSpace[]::new);
            double[][] entries = Arrays.copyOfRange(logarithms.values(), band * perBand, (band + 1) * perBand);
            if (matrices.channels() <= MOST_CHANNELS_IN_A_STACK) {
                inStacks(some, band, spaces, entries);
            } else {
                oneByOne(some, band, spaces, entries);
            }
        });
        return logarithms;
    }

    private void oneByOne(int[] rows, int band, TangentSpace @Nullable [] spaces, double[][] entries) {
        for (int i = 0; i < rows.length; i++) {
            Matrix covariance = matrices.covariance(rows[i], band);
            double[] own = spaces == null
                    ? Covariances.upperTriangle(Covariances.logarithm(covariance), 1)
                    : spaces[i].vector(covariance);
            for (int entry = 0; entry < own.length; entry++) {
                entries[entry][rows[i]] = own[entry];
            }
        }
    }

    private void inStacks(int[] rows, int band, TangentSpace @Nullable [] spaces, double[][] entries) {
        MatrixStack stack = new MatrixStack(matrices.channels());
        MatrixStack whitenings = new MatrixStack(matrices.channels());
        Matrix[] held = new Matrix[MatrixStack.MATRICES];
        for (int first = 0; first < rows.length; first += MatrixStack.MATRICES) {
            matrices.fill(stack, rows, first, band);
            if (spaces != null) {
                for (int matrix = 0; matrix < held.length; matrix++) {
                    hold(whitenings, held, matrix, spaces[Math.min(rows.length - 1, first + matrix)].whitening());
                }
                stack.multiplyBothSides(whitenings);
            }
            stack.mapEigenvalues(Covariances::logarithm);
            int entry = 0;
            for (int i = 0; i < matrices.channels(); i++) {
                for (int j = i; j < matrices.channels(); j++) {
                    place(stack, i, j, i == j || spaces == null ? 1 : Math.sqrt(2), rows, first, entries[entry++]);
                }
            }
        }
    }

    /** Neighbouring rows mostly share their space, which is then in the stack already. */
    private static void hold(MatrixStack stack, Matrix[] held, int matrix, Matrix whitening) {
        for (int i = 0; i < whitening.rows() && !whitening.equals(held[matrix]); i++) {
            for (int j = 0; j < whitening.columns(); j++) {
                stack.set(matrix, i, j, whitening.get(i, j));
            }
        }
        held[matrix] = whitening;
    }

    private static void place(MatrixStack stack, int i, int j, double factor, int[] rows, int first, double[] column) {
        for (int matrix = 0; matrix < Math.min(MatrixStack.MATRICES, rows.length - first); matrix++) {
            column[rows[first + matrix]] = stack.get(matrix, i, j) * factor;
        }
    }
}
