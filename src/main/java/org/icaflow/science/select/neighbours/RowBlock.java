package org.icaflow.science.select.neighbours;

import static org.icaflow.science.select.neighbours.NeighbourKernel.BLOCK;
import static org.icaflow.science.select.neighbours.NeighbourKernel.PANEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A few hundred rows of one class in single precision. The last row is repeated to fill whole panels, which changes no
 * row's least distance.
 *
 * @param rows the rows' places in the table, without the repeats
 * @param values columns by rows, centred and scaled
 * @param reaches columns by rows: how far the farthest value of the whole column is
 */
record RowBlock(int label, int[] rows, float[] groups, float[][] values, float[][] reaches) {
    /** The largest value gets this exponent, so that squares neither overflow nor underflow. */
    private static final int TOP_EXPONENT = 40;

    /** Values are columns by rows. */
    static List<RowBlock> cut(double[][] values, int[][] rowsByClass, int[] groups) {
        float[][] rounded = rounded(values);
        float[][] reaches = Arrays.stream(rounded).map(RowBlock::reaches).toArray(float[][]::new);
        int[] groupNames = Arrays.stream(groups).distinct().sorted().toArray();
        float[] groupNumbers = new float[groups.length];
        for (int row = 0; row < groups.length; row++) {
            groupNumbers[row] = Arrays.binarySearch(groupNames, groups[row]);
        }
        List<RowBlock> blocks = new ArrayList<>();
        for (int label = 0; label < rowsByClass.length; label++) {
            int[] members = rowsByClass[label];
            int count = (members.length + BLOCK - 1) / BLOCK;
            int size = wholePanels((members.length + count - 1) / count);
            for (int first = 0; first < members.length; first += size) {
                int[] rows = Arrays.copyOfRange(members, first, Math.min(members.length, first + size));
                blocks.add(
                        new RowBlock(label, rows, pick(groupNumbers, rows), pick(rounded, rows), pick(reaches, rows)));
            }
        }
        return blocks;
    }

    int paddedSize() {
        return groups.length;
    }

    /** The groups and the given columns, laid out for {@link NeighbourKernel#distances}. */
    float[][] panels(int[] columns) {
        float[][] panels = new float[paddedSize() / PANEL][(1 + columns.length) * PANEL];
        for (int panel = 0; panel < panels.length; panel++) {
            System.arraycopy(groups, panel * PANEL, panels[panel], 0, PANEL);
            for (int i = 0; i < columns.length; i++) {
                System.arraycopy(values[columns[i]], panel * PANEL, panels[panel], (1 + i) * PANEL, PANEL);
            }
        }
        return panels;
    }

    /** Each row's squared length in the given columns. */
    float[] squaredLengths(int[] columns) {
        float[] sums = new float[paddedSize()];
        for (int column : columns) {
            float[] own = values[column];
            for (int row = 0; row < sums.length; row++) {
                sums[row] += own[row] * own[row];
            }
        }
        return sums;
    }

    private static float[][] rounded(double[][] values) {
        double[] centres = new double[values.length];
        double largest = Double.MIN_NORMAL;
        for (int column = 0; column < values.length; column++) {
            var summary = Arrays.stream(values[column]).summaryStatistics();
            centres[column] = summary.getAverage();
            largest = Math.max(largest, summary.getMax() - summary.getMin());
        }
        int shift = TOP_EXPONENT - Math.getExponent(largest);
        float[][] rounded = new float[values.length][];
        for (int column = 0; column < values.length; column++) {
            double[] exact = values[column];
            // A constant's mean may be off by rounding, which must not be blown up.
            double centre = Math.abs(exact[0] - centres[column]) <= largest ? centres[column] : exact[0];
            rounded[column] = new float[exact.length];
            for (int row = 0; row < exact.length; row++) {
                rounded[column][row] = (float) Math.scalb(exact[row] - centre, shift);
            }
        }
        return rounded;
    }

    private static float[] reaches(float[] column) {
        float low = column[0];
        float high = column[0];
        for (float value : column) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        float[] reaches = new float[column.length];
        for (int row = 0; row < column.length; row++) {
            reaches[row] = Math.max(column[row] - low, high - column[row]);
        }
        return reaches;
    }

    private static float[][] pick(float[][] columns, int[] rows) {
        return Arrays.stream(columns).map(column -> pick(column, rows)).toArray(float[][]::new);
    }

    private static float[] pick(float[] all, int[] rows) {
        float[] picked = new float[wholePanels(rows.length)];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = all[rows[Math.min(i, rows.length - 1)]];
        }
        return picked;
    }

    private static int wholePanels(int rows) {
        return (rows + PANEL - 1) / PANEL * PANEL;
    }
}
