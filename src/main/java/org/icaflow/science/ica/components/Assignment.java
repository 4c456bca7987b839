package org.icaflow.science.ica.components;

import java.util.Arrays;
import org.icaflow.science.numeric.Matrix;

/** Gives each row its own column so that the sum of gains is largest: the Hungarian method, by shortest paths. */
final class Assignment {
    static final int NONE = -1;

    private final Matrix gains;
    private final double[] rowPrice;
    private final double[] columnPrice;
    private final int[] rowOf;

    private Assignment(Matrix gains) {
        this.gains = gains;
        rowPrice = new double[gains.rows()];
        columnPrice = new double[gains.columns() + 1];
        rowOf = new int[gains.columns() + 1];
        Arrays.fill(rowOf, NONE);
    }

    /** Each column's row, or {@link #NONE}; there may be no more rows than columns. */
    static int[] best(Matrix gains) {
        Assignment assignment = new Assignment(gains);
        for (int row = 0; row < gains.rows(); row++) {
            assignment.add(row);
        }
        return Arrays.copyOf(assignment.rowOf, gains.columns());
    }

    /** The new row starts in a spare column; rows then shift along the cheapest path from there to a free one. */
    private void add(int row) {
        int spare = gains.columns();
        double[] slack = new double[spare];
        Arrays.fill(slack, Double.POSITIVE_INFINITY);
        int[] cameFrom = new int[spare];
        boolean[] reached = new boolean[spare + 1];
        rowOf[spare] = row;
        int column = spare;
        while (rowOf[column] != NONE) {
            reached[column] = true;
            column = cheapestNext(column, reached, slack, cameFrom);
            reprice(slack[column], reached, slack);
        }
        for (; column != spare; column = cameFrom[column]) {
            rowOf[column] = rowOf[cameFrom[column]];
        }
    }

    private int cheapestNext(int from, boolean[] reached, double[] slack, int[] cameFrom) {
        int row = rowOf[from];
        int cheapest = NONE;
        for (int column = 0; column < slack.length; column++) {
            if (reached[column]) {
                continue;
            }
            double cost = -gains.get(row, column) - rowPrice[row] - columnPrice[column];
            if (cost < slack[column]) {
                slack[column] = cost;
                cameFrom[column] = from;
            }
            if (cheapest == NONE || slack[column] < slack[cheapest]) {
                cheapest = column;
            }
        }
        return cheapest;
    }

    private void reprice(double step, boolean[] reached, double[] slack) {
        for (int column = 0; column < reached.length; column++) {
            if (reached[column]) {
                rowPrice[rowOf[column]] += step;
                columnPrice[column] -= step;
            } else {
                slack[column] -= step;
            }
        }
    }
}
