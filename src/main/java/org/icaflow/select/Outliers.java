package org.icaflow.select;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.base.Checkpoints;
import org.icaflow.numeric.Matrix;

/** Finds the rows that lie far from many others of their class. */
public final class Outliers {
    /** The outliers of the classes that are done. */
    public record State(int classesDone, int[] dropped) {}

    private Outliers() {}

    /** The rows to drop, in rising order. */
    public static int[] find(Training training, OutlierSettings settings, Checkpoints<State> checkpoints) {
        if (!settings.enabled()) {
            return new int[0];
        }
        Matrix rows = training.columns().toMatrix().transpose();
        return Arrays.stream(training.rowsByClass())
                .flatMapToInt(
                        members -> outliers(rows.rowsAt(members), settings).map(i -> members[i]))
                .sorted()
                .toArray();
    }

    private static IntStream outliers(Matrix rows, OutlierSettings settings) {
        double[][] distances = org.icaflow.numeric.Panels.of(rows).gram().values();
        double[] norms = IntStream.range(0, rows.rows())
                .mapToDouble(i -> distances[i][i])
                .toArray();
        double count = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < norms.length; i++) {
            for (int j = 0; j < norms.length; j++) {
                distances[i][j] = Math.sqrt(Math.max(0, norms[i] + norms[j] - 2 * distances[i][j]));
                count += distances[i][j] > 0 ? 1 : 0;
                sum += distances[i][j];
                squares += distances[i][j] * distances[i][j];
            }
        }
        double limit = sum / count + settings.sigmas() * Math.sqrt((squares - sum * sum / count) / (count - 1));
        return IntStream.range(0, norms.length)
                .filter(i -> Arrays.stream(distances[i])
                                .filter(distance -> distance > limit)
                                .count()
                        > settings.fraction() * norms.length);
    }
}
