package org.icaflow.analysis.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.icaflow.science.decode.Covariances;
import org.icaflow.science.features.BandCovariance;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.SegmentShape;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.validate.RowOrigins;
import org.junit.jupiter.api.Test;

class RegionTest {
    private static FeatureView covariances(List<String> channels, Matrix segment) {
        BandCovariance family = new BandCovariance(new Column.Hertz(8, 13), 0.1);
        SegmentShape shape = new SegmentShape(channels, 128, segment.columns(), 0);
        return new FeatureView(
                family.columns(shape),
                Columns.of(Matrix.of(new double[][] {
                            Covariances.of(segment, family.shrinkage()).upperTriangle(1)
                        })
                        .transpose()),
                new RowOrigins(new int[1], new int[1], new int[1], new double[1]));
    }

    @Test
    void aRegionsCovariancesAreThoseOfItsChannelsAlone() {
        Random random = new Random(1);
        Matrix segment = Matrix.of(new double[][] {
            random.doubles(50).toArray(),
            random.doubles(50, 0, 100).toArray(),
            random.doubles(50).toArray()
        });
        FeatureView picked =
                new Region(List.of("Fz", "Pz"), 0.1).apply(covariances(List.of("Fz", "Cz", "Pz"), segment));
        FeatureView alone = covariances(List.of("Fz", "Pz"), segment.rowsAt(new int[] {0, 2}));
        assertThat(picked.meanings()).isEqualTo(alone.meanings());
        assertThat(picked.columns().toMatrix().column(0))
                .containsExactly(alone.columns().toMatrix().column(0), within(1e-10));
    }
}
