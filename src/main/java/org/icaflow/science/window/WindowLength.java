package org.icaflow.science.window;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.icaflow.base.StoredAs;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.FixedOrderIca;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.PrincipalAxes;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.window.Windows.Window;

/** How covariance and separation improve with the length of the window (Korats, Le Cam and Ranta, 2012). */
public final class WindowLength {
    private WindowLength() {}

    /**
     * The performance index over the windows of one length.
     *
     * @param deviation the sample deviation, or 0 for one window
     * @param unconverged how many of the fits did not converge
     */
    @StoredAs("Performance")
    public record Performance(double mean, double deviation, int unconverged) {}

    /** The mean likelihood of a window's covariance, for each length. */
    public static double[] likelihoods(Windows windows, List<Integer> lengths, int draws) {
        return lengths.stream()
                .map(samples -> Parallel.map(draws, index -> {
                    Window window = windows.withCovariance(samples, index, draws);
                    return likelihood(new PrincipalAxes(window.signals()).covariance(), window.truth(), windows.rank());
                }))
                .mapToDouble(values -> Descriptive.mean(unboxed(values)))
                .toArray();
    }

    /**
     * exp(-d^2 / 2), where d^2 sums the squared logarithms of the eigenvalues of truth^-1 estimate (eq. 6 and 7), within
     * the dimensions that the truth spans.
     */
    static double likelihood(Matrix estimate, Matrix truth, int rank) {
        Matrix whitening = whitening(truth, rank);
        Matrix relative = whitening.times(estimate).times(whitening.transpose());
        double squaredDistance = 0;
        for (double value : SingularOps_DDRM.singularValues(relative.toEjml())) {
            double logarithm = StrictMath.log(value);
            squaredDistance += logarithm * logarithm;
        }
        return StrictMath.exp(-squaredDistance / 2);
    }

    private static Matrix whitening(Matrix covariance, int rank) {
        var svd = DecompositionFactory_DDRM.svd(covariance.rows(), covariance.rows(), true, false, true);
        svd.decompose(covariance.toEjml());
        var vectors = svd.getU(null, true);
        double[] values = svd.getSingularValues().clone();
        SingularOps_DDRM.descendingOrder(vectors, true, values, covariance.rows(), null, false);
        Matrix axes = Matrix.fromEjml(vectors);
        double[][] rows = new double[rank][];
        Arrays.setAll(rows, k -> Vectors.scaled(axes.row(k), 1 / Math.sqrt(values[k])));
        return Matrix.of(rows);
    }

    /** For each length. All algorithms and decorrelations see the same windows. */
    public static List<Performance> performance(
            Windows windows, List<Integer> lengths, int repeats, IcaSettings ica, Seed seed) {
        IntFunction<IntFunction<Window>> byLength = windows.withMixing(repeats, ica, seed.then("whole"));
        return lengths.stream()
                .map(samples -> Parallel.map(
                        repeats,
                        index -> judge(
                                byLength.apply(samples).apply(index),
                                ica,
                                seed.then(samples).then(index))))
                .map(WindowLength::summary)
                .toList();
    }

    /** A flat window separates nothing, and gets the worst index. */
    private static Performance judge(Window window, IcaSettings ica, Seed seed) {
        PrincipalAxes axes = new PrincipalAxes(window.signals());
        if (axes.rank() == 0) {
            return new Performance(1, 0, 0);
        }
        Decomposition fit = axes.whiten(axes.rank(), ica.decorrelation()).decompose(ica, seed);
        return new Performance(
                FixedOrderIca.performanceIndex(fit.unmixing().times(window.truth())), 0, fit.converged() ? 0 : 1);
    }

    private static Performance summary(List<Performance> fits) {
        double[] indices = fits.stream().mapToDouble(Performance::mean).toArray();
        double[] centred = Descriptive.centred(indices);
        return new Performance(
                Descriptive.mean(indices),
                Math.sqrt(Vectors.dot(centred, centred) / Math.max(1, indices.length - 1)),
                fits.stream().mapToInt(Performance::unconverged).sum());
    }

    /**
     * The length from which the likelihood stays at the target or above: interpolated, since -ln(likelihood) falls as a
     * power of the length, or the shortest tried if that is enough. Empty if the longest falls short.
     */
    public static OptionalInt shortestReliable(List<Integer> lengths, double[] likelihoods, double target) {
        int reliable = likelihoods.length;
        while (reliable > 0 && likelihoods[reliable - 1] >= target) {
            reliable--;
        }
        if (reliable == likelihoods.length) {
            return OptionalInt.empty();
        } else if (reliable == 0 || likelihoods[reliable - 1] == 0 || likelihoods[reliable] >= 1) {
            return OptionalInt.of(lengths.get(reliable));
        }
        double before = logLog(likelihoods[reliable - 1]);
        double part = (before - logLog(target)) / (before - logLog(likelihoods[reliable]));
        double shorter = lengths.get(reliable - 1);
        return OptionalInt.of((int) Math.round(shorter * StrictMath.pow(lengths.get(reliable) / shorter, part)));
    }

    private static double logLog(double likelihood) {
        return StrictMath.log(-StrictMath.log(likelihood));
    }

    private static double[] unboxed(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
