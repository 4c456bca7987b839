package org.icaflow.analysis.decoding;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.icaflow.analysis.table.FeatureView;
import org.icaflow.base.StoredAs;
import org.icaflow.report.figure.Chart;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Matrix;

/**
 * The rows in the plane of two columns, and what a classifier makes of it. A lone column is set against the row number.
 *
 * @param scores as {@link Chart#regions} takes them
 */
@StoredAs("Plane")
public record Plane(List<String> names, double[] x, double[] y, Chart.Window window, double[][][] scores) {
    private static final int GRID = 49;

    /** Features have long tails, and a few rows would squeeze all the others into a corner. */
    private static final double TAIL = 0.005;

    private static final double MARGIN = 0.06;

    /** Two columns that correlate more than this would be drawn as a line. */
    private static final double NEAR_COPY = 0.9;

    /** The best column, and the next that is no near copy of it, or else the second. */
    public static int[] axes(Matrix columnsByRows, int[] bestFirst) {
        double[] best = columnsByRows.row(bestFirst[0]);
        return Arrays.stream(bestFirst)
                .skip(1)
                .filter(other ->
                        Math.abs(new PearsonsCorrelation().correlation(best, columnsByRows.row(other))) < NEAR_COPY)
                .mapToObj(other -> new int[] {bestFirst[0], other})
                .findFirst()
                .orElse(Arrays.copyOf(bestFirst, Math.min(2, bestFirst.length)));
    }

    /** @param classifier from columns by points to the probabilities of the classes by points */
    public static Plane of(FeatureView table, Function<Matrix, double[][]> classifier) {
        Columns oneOrTwo = table.columns();
        double[] x = oneOrTwo.column(0);
        double[] y = oneOrTwo.count() > 1
                ? oneOrTwo.column(1)
                : IntStream.rangeClosed(1, x.length).asDoubleStream().toArray();
        double[] across = range(x);
        double[] up = range(y);
        double[][] nodes = new double[2][GRID * GRID];
        Arrays.setAll(nodes[0], node -> across[0] + (across[1] - across[0]) * (node % GRID) / (GRID - 1));
        Arrays.setAll(nodes[1], node -> up[1] - (up[1] - up[0]) * Math.floorDiv(node, GRID) / (GRID - 1));
        double[][] probabilities = classifier.apply(Matrix.of(Arrays.copyOf(nodes, oneOrTwo.count())));
        double[][][] scores = new double[probabilities.length][GRID][GRID];
        for (int label = 0; label < scores.length; label++) {
            for (int node = 0; node < GRID * GRID; node++) {
                scores[label][node / GRID][node % GRID] =
                        StrictMath.log(probabilities[label][node] + Double.MIN_NORMAL);
            }
        }
        return new Plane(table.names(), x, y, new Chart.Window(across[0], across[1], up[0], up[1]), scores);
    }

    public long rowsBeyond() {
        return IntStream.range(0, x.length)
                .filter(row -> !window.holds(x[row], y[row]))
                .count();
    }

    private static double[] range(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int tail = (int) (TAIL * sorted.length);
        double low = sorted[tail];
        double high = sorted[sorted.length - 1 - tail];
        double margin = high > low ? MARGIN * (high - low) : Math.max(1, Math.abs(low));
        return new double[] {low - margin, high + margin};
    }
}
