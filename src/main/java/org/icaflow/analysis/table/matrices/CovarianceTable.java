package org.icaflow.analysis.table.matrices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.science.decode.Covariances;
import org.icaflow.science.decode.TangentSpace;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.FloatColumns;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Logarithm;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;

/** Maps a table's covariance matrices to a tangent space, one band at a time so that few are held in double precision. */
public final class CovarianceTable {
    private static final int ROWS_A_TASK = 32;

    private final FeatureView table;
    private final int channels;
    private final int perBand;
    /** Of each entry in a vector: one off the diagonal stands for two. */
    private final double[] weights;

    public CovarianceTable(FeatureView table) {
        this.table = table;
        channels = MatrixTable.channels(MatrixTable.require(table, Tangents.STAGE));
        perBand = Covariances.entries(channels);
        weights = Matrix.fromUpperTriangle(channels, entry -> 1).upperTriangle(Math.sqrt(2));
    }

    /** For each band, the space at the weighted log-Euclidean mean of some rows, from their vectors at the identity. */
    public static List<TangentSpace> spacesAtMean(FeatureView logarithms, int[] rows, double[] weights) {
        int channels = MatrixTable.channels(logarithms);
        int perBand = Covariances.entries(channels);
        return IntStream.range(0, logarithms.meanings().size() / perBand)
                .mapToObj(band -> TangentSpace.atMeanOf(Matrix.fromUpperTriangle(channels, entry -> {
                    int column = band * perBand + entry;
                    double mean =
                            Descriptive.mean(Indices.pick(logarithms.columns().column(column), rows), weights);
                    return logarithms.meanings().get(column).electrodes().size() > 1 ? mean / Math.sqrt(2) : mean;
                })))
                .toList();
    }

    /** The vectors at the identity: the matrices' logarithms. */
    FeatureView logarithms() {
        return vectors(
                List.of(IntStream.range(0, table.layout().rows()).toArray()), (group, band) -> new Logarithm(channels));
    }

    /** @param spaces for each group of rows, one for each band */
    FeatureView vectorsAt(List<int[]> groups, List<List<TangentSpace>> spaces) {
        return vectors(
                groups,
                (group, band) -> new Logarithm(spaces.get(group).get(band).whitening()));
    }

    private FeatureView vectors(List<int[]> groups, BiFunction<Integer, Integer, Logarithm> ofGroupAndBand) {
        record Task(int group, int[] rows) {}
        List<Task> tasks = new ArrayList<>();
        for (int group = 0; group < groups.size(); group++) {
            int[] rows = groups.get(group);
            for (int first = 0; first < rows.length; first += ROWS_A_TASK) {
                tasks.add(new Task(group, Arrays.copyOfRange(rows, first, Math.min(rows.length, first + ROWS_A_TASK))));
            }
        }
        FloatColumns vectors =
                FloatColumns.zeros(table.meanings().size(), table.layout().rows());
        for (int start = 0; start < vectors.count(); start += perBand) {
            int first = start;
            List<double[]> entries =
                    Parallel.map(perBand, entry -> table.columns().column(first + entry));
            Parallel.forEach(tasks.size(), index -> {
                Task task = tasks.get(index);
                map(entries, task.rows, ofGroupAndBand.apply(task.group, first / perBand), vectors.values(), first);
            });
        }
        return table.withColumns(
                table.meanings().stream()
                        .map(column -> column.as(Column.Kind.TANGENT))
                        .toList(),
                vectors);
    }

    /** Entries are gathered and scattered for all the rows at once, since each lies in an array of its own. */
    private void map(List<double[]> entries, int[] rows, Logarithm logarithm, float[][] vectors, int first) {
        double[][] byRow = Matrix.zeros(rows.length, perBand).values();
        for (int entry = 0; entry < perBand; entry++) {
            double[] column = entries.get(entry);
            for (int i = 0; i < rows.length; i++) {
                byRow[i][entry] = column[rows[i]];
            }
        }
        Arrays.stream(byRow).forEach(logarithm::inPlace);
        for (int entry = 0; entry < perBand; entry++) {
            float[] column = vectors[first + entry];
            for (int i = 0; i < rows.length; i++) {
                column[rows[i]] = (float) (weights[entry] * byRow[i][entry]);
            }
        }
    }
}
