package org.icaflow.table.matrices;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.icaflow.base.StoredAs;
import org.icaflow.decode.Covariances;
import org.icaflow.decode.TangentSpace;
import org.icaflow.features.Column;
import org.icaflow.numeric.Indices;
import org.icaflow.numeric.Parallel;
import org.icaflow.table.ColumnStep;
import org.icaflow.table.FeatureView;
import org.icaflow.validate.Layout;

/**
 * Turns covariance matrices into tangent vectors.
 *
 * @param spaces one for each band; empty where each person has their own, at the mean of their own rows
 */
@StoredAs("Tangents")
public record Tangents(List<TangentSpace> spaces) implements ColumnStep {
    public static final String STAGE = "tangent";

    @Override
    public boolean isCostly() {
        return true;
    }

    @Override
    public FeatureView apply(FeatureView table) {
        MatrixTable matrices = new MatrixTable(table, STAGE);
        int[][] rowsOf = Indices.members(table.layout().subjects());
        List<List<TangentSpace>> ofSubject = Parallel.map(
                rowsOf.length,
                subject -> spaces.isEmpty() && rowsOf[subject].length > 0
                        ? ownSpaces(matrices, table.layout(), rowsOf[subject])
                        : spaces);
        return vectors(table, matrices, row -> ofSubject.get(table.layout().subjects()[row]));
    }

    @Override
    public FeatureView applyToSamePerson(FeatureView study, FeatureView table) {
        List<TangentSpace> own = spaces.isEmpty()
                ? ownSpaces(
                        new MatrixTable(study, STAGE),
                        study.layout(),
                        IntStream.range(0, study.layout().rows()).toArray())
                : spaces;
        return vectors(table, new MatrixTable(table, STAGE), row -> own);
    }

    private static FeatureView vectors(
            FeatureView table, MatrixTable matrices, IntFunction<List<TangentSpace>> spacesOfRow) {
        return matrices.mappedByBand(
                table.meanings().stream()
                        .map(column -> column.as(Column.Kind.TANGENT))
                        .toList(),
                (row, band) -> spacesOfRow.apply(row).get(band).vector(matrices.covariance(row, band)));
    }

    /** Each recording weighs the same, or its length would give its class away. */
    private static List<TangentSpace> ownSpaces(MatrixTable matrices, Layout layout, int[] rows) {
        double[] weights = Indices.equalisingWeights(Indices.pick(layout.recordings(), rows));
        return IntStream.range(0, matrices.bands())
                .mapToObj(band -> TangentSpace.atMeanOf(Covariances.mean(
                        rows.length, i -> Covariances.logarithm(matrices.covariance(rows[i], band)), i -> weights[i])))
                .toList();
    }
}
