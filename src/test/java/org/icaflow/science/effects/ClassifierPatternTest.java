package org.icaflow.science.effects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Matrix;
import org.junit.jupiter.api.Test;

class ClassifierPatternTest {
    /** The example of Haufe et al.: the best classifier weighs a feature that holds only noise, to cancel that noise. */
    @Test
    void aFeatureThatOnlyCancelsNoiseHasNoPattern() {
        Random random = new Random(1);
        double[][] features = new double[3][4000];
        double[][] scores = new double[4000][2];
        for (int row = 0; row < scores.length; row++) {
            features[1][row] = random.nextGaussian();
            features[0][row] = (row % 2 == 0 ? -1 : 1) + features[1][row];
            features[2][row] = 5;
            scores[row][1] = features[0][row] - features[1][row];
        }
        List<ClassifierPattern.Fold> folds = IntStream.range(0, 4)
                .mapToObj(
                        fold -> IntStream.range(1000 * fold, 1000 * fold + 1000).toArray())
                .map(rows -> new ClassifierPattern.Fold(rows, Matrix.of(scores).rowsAt(rows)))
                .toList();
        ClassifierPattern.OfClass pattern = ClassifierPattern.of(
                        Columns.of(Matrix.of(features)), new int[4000], new int[] {1}, folds)
                .byContrast()
                .get(0);
        assertThat(pattern.correlations()).containsExactly(new double[] {Math.sqrt(0.5), 0, 0}, within(0.05));
        assertThat(pattern.sameSign()[0]).isEqualTo(1);
        assertThat(pattern.agreement()).isBetween(0.98, 1.0);
    }
}
