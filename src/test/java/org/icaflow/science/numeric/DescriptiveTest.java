package org.icaflow.science.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;

class DescriptiveTest {
    @Test
    void agreesWithCommonsMath() {
        Random random = new Random(1);
        Percentile asR = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        for (int count = 2; count < 20; count++) {
            double[] values = random.doubles(count, -3, 9).toArray();
            double[] weights = random.doubles(count).toArray();
            double weighted = new Mean().evaluate(values, weights);
            assertThat(new double[] {
                        Descriptive.mean(values),
                        Descriptive.mean(values, weights),
                        Descriptive.mean(Matrix.of(values).transpose(), weights)[0],
                        Descriptive.sampleVariance(values),
                        Descriptive.median(values),
                        Descriptive.quantile(values, 0.9),
                        Descriptive.correlation(values, weights)
                    })
                    .containsExactly(
                            new double[] {
                                StatUtils.mean(values),
                                weighted,
                                weighted,
                                StatUtils.variance(values),
                                asR.evaluate(values, 50),
                                asR.evaluate(values, 90),
                                new PearsonsCorrelation().correlation(values, weights)
                            },
                            within(1e-12));
        }
    }

    @Test
    void aConstantIsItsOwnMeanAndGapsAreLeftOutOfAMedian() {
        assertThat(Descriptive.mean(Vectors.filled(7, 0.1))).isEqualTo(0.1);
        assertThat(Descriptive.median(Double.NaN, 4, 1, Double.POSITIVE_INFINITY))
                .isEqualTo(2.5);
        assertThat(Descriptive.median(Double.NaN)).isNaN();
        assertThat(Descriptive.mean()).isNaN();
    }
}
