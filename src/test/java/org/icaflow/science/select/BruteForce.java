package org.icaflow.science.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.outliers.OutlierSettings;
import org.icaflow.science.select.SearchState.Subset;

/** The definitions, followed to the letter and with no thought of speed. */
public final class BruteForce {
    private BruteForce() {}

    static double accuracy(Training table, int[] columns) {
        double[][] rows = table.columns().toMatrix().rowsAt(columns).transpose().values();
        int[] groups = table.groups();
        int hits = 0;
        for (int row = 0; row < rows.length; row++) {
            int nearest = -1;
            double least = Double.POSITIVE_INFINITY;
            for (int other = 0; other < rows.length; other++) {
                boolean allowed = groups == null ? other != row : groups[other] != groups[row];
                double distance = squaredDistance(rows[row], rows[other]);
                if (allowed && distance < least) {
                    nearest = other;
                    least = distance;
                }
            }
            hits += nearest >= 0 && table.classes()[nearest] == table.classes()[row] ? 1 : 0;
        }
        return hits / (double) rows.length;
    }

    /** By Commons Math's covariances and a pseudo-inverse from EJML's eigenvectors. Classes need two rows each. */
    static ToDoubleFunction<int[]> interIntra(Training table) {
        Matrix rows = table.columns().toMatrix().transpose();
        DMatrixRMaj within = new DMatrixRMaj(rows.columns(), rows.columns());
        List<double[]> means = new ArrayList<>();
        for (int[] members : table.rowsByClass()) {
            Matrix own = rows.rowsAt(members);
            CommonOps_DDRM.addEquals(within, members.length / (double) rows.rows(), covariance(own.values()));
            means.add(Arrays.stream(own.transpose().values())
                    .mapToDouble(column -> Arrays.stream(column).sum() / members.length)
                    .toArray());
        }
        DMatrixRMaj between = covariance(means.toArray(double[][]::new));
        return columns -> {
            var eigen = DecompositionFactory_DDRM.eig(columns.length, true, true);
            eigen.decompose(part(within, columns));
            double trace = 0;
            for (int i = 0; i < columns.length; i++) {
                double variance = eigen.getEigenvalue(i).real;
                DMatrixRMaj axis = eigen.getEigenVector(i);
                double spread = CommonOps_DDRM.dot(axis, CommonOps_DDRM.mult(part(between, columns), axis, null));
                trace += variance > 1e-11 ? spread / variance : 0;
            }
            return trace;
        };
    }

    static List<Subset> forward(ToDoubleFunction<int[]> criterion, int count) {
        List<Subset> path = new ArrayList<>();
        while (path.size() < count) {
            int[] chosen =
                    path.isEmpty() ? new int[0] : path.get(path.size() - 1).columns();
            path.add(firstBest(
                    criterion,
                    IntStream.range(0, count)
                            .filter(column -> Arrays.stream(chosen).noneMatch(taken -> taken == column))
                            .mapToObj(column -> ColumnLists.with(chosen, column))
                            .toList()));
        }
        return path;
    }

    static List<Subset> backward(ToDoubleFunction<int[]> criterion, int count) {
        List<Subset> path = new ArrayList<>(List.of(firstBest(criterion, List.of(ColumnLists.upTo(count)))));
        while (path.size() < count) {
            int[] left = path.get(path.size() - 1).columns();
            path.add(firstBest(
                    criterion,
                    Arrays.stream(left)
                            .mapToObj(column -> ColumnLists.without(left, column))
                            .toList()));
        }
        return path;
    }

    static Subset bestSubset(ToDoubleFunction<int[]> criterion, int count, int size) {
        return firstBest(
                criterion,
                IntStream.range(0, 1 << count)
                        .filter(bits -> Integer.bitCount(bits) == size)
                        .mapToObj(bits -> IntStream.range(0, count)
                                .filter(i -> (bits >> i & 1) == 1)
                                .toArray())
                        .sorted(Arrays::compare)
                        .toList());
    }

    public static int[] outliers(Training table, OutlierSettings settings) {
        double[][] rows = table.columns().toMatrix().transpose().values();
        IntStream.Builder dropped = IntStream.builder();
        for (int[] members : table.rowsByClass()) {
            double[][] distances = new double[members.length][members.length];
            SummaryStatistics apart = new SummaryStatistics();
            for (int i = 0; i < members.length; i++) {
                double[] own = rows[members[i]];
                Arrays.setAll(distances[i], j -> Math.sqrt(squaredDistance(own, rows[members[j]])));
                Arrays.stream(distances[i]).filter(distance -> distance > 0).forEach(apart::addValue);
            }
            double limit = apart.getMean() + settings.sigmas() * apart.getStandardDeviation();
            for (int i = 0; i < members.length; i++) {
                long far = Arrays.stream(distances[i])
                        .filter(distance -> distance > limit)
                        .count();
                if (far > settings.fraction() * members.length) {
                    dropped.add(members[i]);
                }
            }
        }
        return dropped.build().sorted().toArray();
    }

    private static Subset firstBest(ToDoubleFunction<int[]> criterion, List<int[]> sets) {
        double[] scores = sets.stream().mapToDouble(criterion).toArray();
        double top = Arrays.stream(scores).max().orElseThrow();
        int first = IntStream.range(0, scores.length)
                .filter(i -> scores[i] >= top * (1 - 1e-9))
                .findFirst()
                .orElseThrow();
        return new Subset(sets.get(first), scores[first]);
    }

    private static double squaredDistance(double[] row, double[] other) {
        double sum = 0;
        for (int i = 0; i < row.length; i++) {
            sum += (row[i] - other[i]) * (row[i] - other[i]);
        }
        return sum;
    }

    private static DMatrixRMaj covariance(double[][] rows) {
        return new DMatrixRMaj(new Covariance(rows).getCovarianceMatrix().getData());
    }

    private static DMatrixRMaj part(DMatrixRMaj matrix, int[] indices) {
        return CommonOps_DDRM.extract(matrix, indices, indices.length, indices, indices.length, null);
    }
}
