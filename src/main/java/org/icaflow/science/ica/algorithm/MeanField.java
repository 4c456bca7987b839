package org.icaflow.science.ica.algorithm;

import static org.icaflow.science.ica.Kernels.BLOCK;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.IcaSettings;
import org.icaflow.science.ica.Kernels;
import org.icaflow.science.ica.PrincipalAxes;
import org.icaflow.science.ica.SampleBlocks;
import org.icaflow.science.ica.Score;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.numeric.Vectors;

/**
 * Mean-field ICA (Hojen-Sorensen, Winther and Hansen, Neural Computation 14(4), 2002): x = A s + noise of one variance,
 * fitted by expectation-maximisation with a posterior of s that factorises. The heavy-tailed prior is a mixture of a
 * narrow and a wide Gaussian, of variance 1 and kurtosis 7.3, for which the posterior has a closed form.
 */
public final class MeanField {
    private static final double WIDE_SHARE = 0.2;
    private static final double NARROW_VARIANCE = 0.4;
    private static final double WIDE_VARIANCE = 3.4;
    private static final int MOST_ITERATIONS = 100;

    /** On the relative change of the noise's variance. */
    private static final double TOLERANCE = 1e-4;

    /** Expectation-maximisation turns components very slowly when the noise is low, so FastICA does that first. */
    private static final IcaSettings START = IcaSettings.DEFAULT.with(IcaSettings.Algorithm.FASTICA);

    private final SampleBlocks signals;
    private final double sumOfSquares;

    /** The sources' posterior means. */
    private final SampleBlocks means;

    private Matrix mixing;
    private double noise;
    private double residual;

    /**
     * @param residual the sum of the squares of x - A E[s]
     * @param bic the lower bound on the log likelihood, less half the parameters times ln samples; higher is better
     */
    public record Fit(double residual, double bic, boolean converged) {}

    private MeanField(PrincipalAxes axes, int order, Seed seed) {
        Decomposition start = axes.whiten(order, START.decorrelation()).decompose(START, seed);
        signals = axes.scores();
        sumOfSquares = Arrays.stream(axes.variances()).sum() * (signals.count() - 1);
        means = signals.combined(start.unmixing().times(axes.axes().transpose()));
        mixing = axes.axes().times(start.mixing());
        noise = Arrays.stream(axes.variances()).skip(order).average().orElseThrow();
    }

    /** The order must be below the rank, to leave room for noise. */
    public static Fit fit(PrincipalAxes axes, int order, Seed seed) {
        MeanField model = new MeanField(axes, order, seed);
        boolean converged = false;
        for (int iteration = 0; iteration < MOST_ITERATIONS && !converged; iteration++) {
            double before = model.noise;
            model.iterate(false);
            converged = Math.abs(model.noise - before) <= TOLERANCE * before;
        }
        double divergence = model.iterate(true);
        double values = (double) axes.samples() * axes.rank();
        double bound = -values / 2 * (StrictMath.log(2 * Math.PI * model.noise) + 1) - divergence;
        return new Fit(
                model.residual, bound - (axes.rank() * order + 1) / 2.0 * StrictMath.log(axes.samples()), converged);
    }

    /** Gives the posterior's Kullback-Leibler divergence from the prior if asked, which costs a logarithm a value. */
    private double iterate(boolean withDivergence) {
        int order = means.rows();
        Matrix scaled = mixing.transpose().scaled(1 / noise);
        SampleBlocks fields = signals.combined(scaled);
        Matrix coupling = scaled.times(mixing);
        double[] variances = new double[order];
        double divergence = 0;
        for (List<Posterior> part :
                means.inParts(order, (from, to) -> update(fields, coupling, from, to, withDivergence))) {
            for (int i = 0; i < order; i++) {
                variances[i] += part.get(i).variance;
                divergence += part.get(i).divergence;
            }
        }
        Matrix withSignals = signals.products(order, () -> block -> means.blocks()[block]);
        Matrix ofMeans = means.covariance().scaled(signals.count() - 1.0);
        Matrix moments = ofMeans.copy();
        for (int i = 0; i < order; i++) {
            moments.row(i)[i] += variances[i];
        }
        Matrix patterns = moments.pseudoInverse().times(withSignals);
        double explained = patterns.dot(withSignals);
        mixing = patterns.transpose();
        noise = (sumOfSquares - explained) / signals.count() / signals.rows();
        residual = sumOfSquares - 2 * explained + patterns.times(mixing).dot(ofMeans);
        return divergence;
    }

    /** Renews each source's means in turn, given the others'. */
    private List<Posterior> update(SampleBlocks fields, Matrix coupling, int from, int to, boolean withDivergence) {
        List<Posterior> sources = IntStream.range(0, means.rows())
                .mapToObj(i -> new Posterior(coupling, i, withDivergence))
                .toList();
        for (int b = from; b < to; b++) {
            for (Posterior source : sources) {
                source.update(fields.blocks()[b], means.blocks()[b], means.filled(b));
            }
        }
        return sources;
    }

    /** One source's posterior, prior(s) exp(field s - precision s^2 / 2), with its sums over the samples. */
    private static final class Posterior {
        private final int index;
        private final boolean withDivergence;
        private final double[] others;
        private final double precision;
        private final double narrow;
        private final double wide;
        private final double logNarrow;
        private final double logOdds;
        private final double[] field = new double[BLOCK];
        private final double[] tanh = new double[BLOCK];
        private final double[] unusedSlopes = new double[Kernels.LANES];
        private double variance;
        private double divergence;

        Posterior(Matrix coupling, int index, boolean withDivergence) {
            this.index = index;
            this.withDivergence = withDivergence;
            others = Vectors.scaled(coupling.row(index), -1);
            others[index] = 0;
            precision = coupling.get(index, index);
            narrow = NARROW_VARIANCE / (1 + precision * NARROW_VARIANCE);
            wide = WIDE_VARIANCE / (1 + precision * WIDE_VARIANCE);
            logNarrow = StrictMath.log((1 - WIDE_SHARE) * Math.sqrt(narrow / NARROW_VARIANCE));
            logOdds = StrictMath.log(WIDE_SHARE * Math.sqrt(wide / WIDE_VARIANCE)) - logNarrow;
        }

        void update(double[][] fields, double[][] means, int filled) {
            Kernels.fastest().combineOne(others, means, field);
            for (int t = 0; t < BLOCK; t++) {
                field[t] += fields[index][t];
                tanh[t] = oddsOfWide(field[t]) / 2;
            }
            Score.TANH.apply(tanh, unusedSlopes);
            for (int t = 0; t < filled; t++) {
                double share = (1 + tanh[t]) / 2;
                double gain = narrow + share * (wide - narrow);
                double apart = field[t] * (wide - narrow);
                double own = gain + share * (1 - share) * apart * apart;
                double mean = gain * field[t];
                means[index][t] = mean;
                variance += own;
                if (withDivergence) {
                    divergence += field[t] * mean - precision * (own + mean * mean) / 2 - logNormaliser(field[t]);
                }
            }
        }

        /** As a logarithm. */
        private double oddsOfWide(double value) {
            return logOdds + value * value * (wide - narrow) / 2;
        }

        private double logNormaliser(double value) {
            double odds = oddsOfWide(value);
            return logNarrow
                    + value * value * narrow / 2
                    + Math.max(odds, 0)
                    + StrictMath.log1p(StrictMath.exp(-Math.abs(odds)));
        }
    }
}
