package org.icaflow.analysis.table.matrices;

import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.base.StoredAs;
import org.icaflow.science.decode.TangentSpace;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.validate.RowOrigins;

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
        CovarianceTable covariances = new CovarianceTable(table);
        if (!spaces.isEmpty()) {
            return covariances.tangentVectors(row -> spaces);
        }
        RowOrigins layout = table.layout();
        List<List<TangentSpace>> ofSubject = ownSpaces(covariances, layout, Indices.members(layout.subjects()));
        return covariances.tangentVectors(row -> ofSubject.get(layout.subjects()[row]));
    }

    @Override
    public FeatureView applyToSamePerson(FeatureView study, FeatureView table) {
        int[][] onePerson = {IntStream.range(0, study.layout().rows()).toArray()};
        List<TangentSpace> own = spaces.isEmpty()
                ? ownSpaces(new CovarianceTable(study), study.layout(), onePerson)
                        .get(0)
                : spaces;
        return new CovarianceTable(table).tangentVectors(row -> own);
    }

    /** Each recording weighs the same, or its length would give its class away. */
    private static List<List<TangentSpace>> ownSpaces(
            CovarianceTable covariances, RowOrigins layout, int[][] rowsOfPeople) {
        CovarianceTable.Logarithms logarithms = covariances.logarithms();
        return Parallel.map(rowsOfPeople.length, person -> {
            int[] rows = rowsOfPeople[person];
            if (rows.length == 0) {
                return List.of();
            }
            double[] weights = Indices.equalisingWeights(Indices.pick(layout.recordings(), rows));
            return logarithms.spacesAtMean(rows, i -> weights[i]);
        });
    }
}
