package org.icaflow.science.classify;

import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;

/**
 * Training data by row, as the classifiers read it.
 *
 * @param values rows by columns
 * @param groups each row's group, which inner folds keep whole
 */
record Examples(Matrix values, int[] classes, int classCount, int[] groups) {
    Examples at(int[] rows) {
        return new Examples(values.rowsAt(rows), Indices.pick(classes, rows), classCount, Indices.pick(groups, rows));
    }

    int[] classSizes() {
        int[] sizes = new int[classCount];
        for (int label : classes) {
            sizes[label]++;
        }
        return sizes;
    }
}
