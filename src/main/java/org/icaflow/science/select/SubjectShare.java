package org.icaflow.science.select;

import java.util.Arrays;

/** The part of a column's within-class sum of squares that lies between subjects: near 1, it tells people apart. */
public final class SubjectShare {
    /** A column with a share above this mostly shows individual differences. */
    public static final double HIGH = 0.5;

    private SubjectShare() {}

    /** Classes and subjects are numbered from 0, by row. A column that is constant within each class has share 0. */
    public static double of(double[] column, int[] classes, int[] subjects) {
        int classCount = Arrays.stream(classes).max().orElse(0) + 1;
        int subjectCount = Arrays.stream(subjects).max().orElse(0) + 1;
        double[] residuals = lessClassMeans(column, classes, classCount);
        double[] cellSums = new double[classCount * subjectCount];
        int[] cellSizes = new int[cellSums.length];
        double within = 0;
        for (int row = 0; row < column.length; row++) {
            int cell = classes[row] * subjectCount + subjects[row];
            cellSums[cell] += residuals[row];
            cellSizes[cell]++;
            within += residuals[row] * residuals[row];
        }
        double between = 0;
        for (int cell = 0; cell < cellSums.length; cell++) {
            between += cellSums[cell] * cellSums[cell] / Math.max(1, cellSizes[cell]);
        }
        return within > 0 ? Math.min(1, between / within) : 0;
    }

    private static double[] lessClassMeans(double[] column, int[] classes, int classCount) {
        // Sums are taken about a value of the class, so that a constant leaves exact zeros.
        double[] origins = new double[classCount];
        double[] sums = new double[classCount];
        int[] sizes = new int[classCount];
        for (int row = 0; row < column.length; row++) {
            int label = classes[row];
            if (sizes[label]++ == 0) {
                origins[label] = column[row];
            }
            sums[label] += column[row] - origins[label];
        }
        double[] residuals = new double[column.length];
        for (int row = 0; row < column.length; row++) {
            int label = classes[row];
            residuals[row] = column[row] - origins[label] - sums[label] / sizes[label];
        }
        return residuals;
    }
}
