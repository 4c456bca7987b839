package org.icaflow.report.figure;

import org.icaflow.report.Outline;

/** The outline of where a field reaches a level, by marching squares. */
public final class Contours {
    // The steps along the grid, clockwise from "right".
    private static final int[] ACROSS = {1, 0, -1, 0};
    private static final int[] DOWN = {0, 1, 0, -1};

    private final double[][] field;
    private final double level;

    /** Puts a point of the grid, whose sides run from 0 to 1, into a drawing. */
    public interface Placement {
        /** Gives x and y. */
        double[] place(double across, double down);
    }

    private Contours(double[][] field, double level) {
        this.field = field;
        this.level = level;
    }

    /**
     * Closed loops, to be filled by the even-odd rule. They follow the grid's border where the region touches it.
     *
     * @param field rows by columns, as many of each
     */
    public static Outline around(double[][] field, double level, Placement placement) {
        return new Contours(field, level).trace(placement);
    }

    private Outline trace(Placement placement) {
        int size = field.length;
        boolean[][] passed = new boolean[size][size];
        Outline outline = new Outline();
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                // Every loop has an inside node somewhere whose right neighbour is outside.
                if (!passed[row][column] && inside(row, column) && !inside(row, column + 1)) {
                    follow(row, column, passed, placement, outline);
                }
            }
        }
        return outline;
    }

    /** Walks from one edge between an inside and an outside node to the next, until it is back. */
    private void follow(int firstRow, int firstColumn, boolean[][] passed, Placement placement, Outline outline) {
        int row = firstRow;
        int column = firstColumn;
        int outwards = 0;
        boolean first = true;
        do {
            passed[row][column] |= outwards == 0;
            double part = crossing(row, column, outwards);
            double last = field.length - 1;
            double[] point =
                    placement.place((column + part * ACROSS[outwards]) / last, (row + part * DOWN[outwards]) / last);
            if (first) {
                outline.move(point[0], point[1]);
            } else {
                outline.line(point[0], point[1]);
            }
            first = false;
            int onwards = (outwards + 1) % 4;
            if (!inside(row + DOWN[onwards], column + ACROSS[onwards])) {
                outwards = onwards;
                continue;
            }
            row += DOWN[onwards];
            column += ACROSS[onwards];
            if (inside(row + DOWN[outwards], column + ACROSS[outwards])) {
                row += DOWN[outwards];
                column += ACROSS[outwards];
                outwards = (outwards + 3) % 4;
            }
        } while (row != firstRow || column != firstColumn || outwards != 0);
        outline.close();
    }

    /** How far towards the outside neighbour the level is crossed. */
    private double crossing(int row, int column, int outwards) {
        int otherRow = row + DOWN[outwards];
        int otherColumn = column + ACROSS[outwards];
        if (!onGrid(otherRow, otherColumn)) {
            return 0;
        }
        double part = (field[row][column] - level) / (field[row][column] - field[otherRow][otherColumn]);
        return Double.isNaN(part) ? 0.5 : part;
    }

    private boolean inside(int row, int column) {
        return onGrid(row, column) && field[row][column] >= level;
    }

    private boolean onGrid(int row, int column) {
        return row >= 0 && column >= 0 && row < field.length && column < field.length;
    }
}
