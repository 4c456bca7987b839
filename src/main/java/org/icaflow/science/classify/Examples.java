package org.icaflow.science.classify;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.select.Training;

/**
 * Training data by row, as the classifiers read it.
 *
 * @param values rows by columns
 * @param groups each row's group, which inner folds keep whole
 */
record Examples(Matrix values, int[] classes, int classCount, int[] groups) {
    static Examples of(Training training) {
        int[] groups = training.groups();
        return new Examples(
                TrainedClassifier.byRow(training.columns()),
                training.classes(),
                training.classCount(),
                groups != null ? groups : IntStream.range(0, training.rows()).toArray());
    }

    Examples at(int[] rows) {
        return new Examples(values.rowsAt(rows), pick(classes, rows), classCount, pick(groups, rows));
    }

    int[] classSizes() {
        int[] sizes = new int[classCount];
        for (int label : classes) {
            sizes[label]++;
        }
        return sizes;
    }

    private static int[] pick(int[] all, int[] rows) {
        return Arrays.stream(rows).map(row -> all[row]).toArray();
    }
}
