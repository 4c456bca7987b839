package org.icaflow.science.ica.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.icaflow.base.Checkpoints;
import org.icaflow.science.ica.Orthogonaliser;
import org.icaflow.science.ica.SampleBlocks;
import org.icaflow.science.ica.Score;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Eigen;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoundedSamplesTest {
    private static final int SOURCES = 35;
    private static final int SAMPLES = 20_100;

    /** Laplace sources with a few huge samples, which reach the flat ends of each nonlinearity. */
    private static SampleBlocks white() {
        Random random = new Random(1);
        Matrix sources = Matrix.zeros(SOURCES, 0)
                .mapRows(unused -> random.doubles(SAMPLES)
                        .map(share -> Math.log(share)
                                * (random.nextBoolean() ? 1 : -1)
                                * (random.nextInt(5000) == 0 ? 20 : 1))
                        .toArray());
        SampleBlocks centred = SampleBlocks.centred(sources, Descriptive.mean(sources.transpose()));
        return centred.combined(Eigen.of(centred.covariance()).map(value -> 1 / Math.sqrt(value)));
    }

    @ParameterizedTest
    @EnumSource(names = {"TANH", "RATI"})
    void theWeightsSettleWhereDoublePrecisionPutsThem(Score.Family family) {
        SampleBlocks white = white();
        Score score = new Score(family, 0);
        assertThat(RoundedSamples.suit(SOURCES, score)).isTrue();

        SymmetricFastIca.Outcome found = new SymmetricFastIca(score, new Separator.Stop(100, 1e-12))
                .iterate(white, Orthogonaliser.randomRotation(SOURCES, new Seed(1)), Checkpoints.none());

        assertThat(found.converged()).isTrue();
        Matrix exact = found.weights();
        for (int iteration = 0; iteration < 10; iteration++) {
            exact = Orthogonaliser.nearest(
                    ComponentMoments.of(white, exact, score.repeated(SOURCES)).step(exact));
        }
        for (int row = 0; row < SOURCES; row++) {
            double[] own = found.weights().row(row);
            assertThat(Vectors.scaled(exact.row(row), Math.signum(Vectors.dot(own, exact.row(row)))))
                    .containsExactly(own, within(1e-5));
            assertThat(Math.abs(own[Vectors.indexOfLargestMagnitude(own)])).isGreaterThan(0.99);
        }
    }
}
