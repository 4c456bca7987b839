package org.icaflow.analysis.table.matrices;

import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.analysis.table.ColumnStep;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.base.StoredAs;
import org.icaflow.science.decode.TangentSpace;
import org.icaflow.science.numeric.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * Turns covariance matrices into tangent vectors.
 *
 * @param spaces one for each band, where they were fitted on the training rows; else empty
 * @param at where they are empty, the point of reference; null is each subject's own mean
 */
@StoredAs("Tangents")
public record Tangents(List<TangentSpace> spaces, @Nullable Point at) implements ColumnStep {
    public static final String STAGE = "tangent";
    public static final Tangents AT_IDENTITY = new Tangents(List.of(), Point.IDENTITY);

    @StoredAs("TangentPoint")
    public enum Point {
        IDENTITY,
        RECORDING
    }

    @Override
    public boolean isCostly() {
        return true;
    }

    @Override
    public boolean isOfOneFold() {
        return !spaces.isEmpty();
    }

    @Override
    public boolean precedesCalibration() {
        return at == Point.IDENTITY;
    }

    @Override
    public FeatureView apply(FeatureView table) {
        CovarianceTable covariances = new CovarianceTable(table);
        if (!spaces.isEmpty()) {
            return covariances.vectorsAt(
                    List.of(IntStream.range(0, table.layout().rows()).toArray()), List.of(spaces));
        }
        FeatureView logarithms = covariances.logarithms();
        if (at == Point.IDENTITY) {
            return logarithms;
        }
        List<FeatureView.Group> groups = table.groups(at == Point.RECORDING);
        FeatureView held = logarithms.held();
        return covariances.vectorsAt(
                groups.stream().map(FeatureView.Group::rows).toList(),
                Parallel.map(
                        groups.size(),
                        index -> CovarianceTable.spacesAtMean(
                                held,
                                groups.get(index).calibrating(),
                                groups.get(index).weights())));
    }
}
