package org.icaflow.science.features;

import java.util.List;
import org.icaflow.science.signal.Welch;
import org.jspecify.annotations.Nullable;

/** The 92 features of one channel in one segment. An instance serves one length of segment and one thread. */
public final class ChannelFeatures {
    public static final List<String> NAMES =
            Feature.ALL.stream().map(Feature::word).toList();

    private static final int POWERS = Descriptives.COUNT;
    private static final int RELATIVE_POWERS = POWERS + Band.COUNT;
    private static final int WAVELETS = RELATIVE_POWERS + Band.COUNT;

    // Places within the features of one wavelet array.
    private static final int ENERGY = Descriptives.COUNT;
    private static final int SHARE = ENERGY + 1;
    private static final int ENTROPY = SHARE + 1;
    private static final int PER_ARRAY = ENTROPY + 1;

    private static final int WAVELET_ENTROPY = WAVELETS + Wavelets.ARRAYS * PER_ARRAY;

    private final Descriptives statistics;
    private final Welch spectrum;
    private final int[] edges;
    private final Wavelets wavelets;
    private final double[] segment;
    private final double[] out = new double[NAMES.size()];

    public ChannelFeatures(int length, double rate) {
        statistics = new Descriptives(length);
        spectrum = new Welch(length, rate);
        edges = Band.edgeBins(length, rate);
        wavelets = new Wavelets(length);
        segment = new double[length];
    }

    /**
     * Describes the segment that begins at {@code samples[from]}, in microvolts.
     *
     * @return the features in the order of {@link #NAMES}, which the next call overwrites; null if a sample is missing
     */
    public double @Nullable [] of(double[] samples, int from) {
        System.arraycopy(samples, from, segment, 0, segment.length);
        if (!statistics.describe(segment, out, 0)) {
            return null;
        }
        describeBands();
        describeWavelets();
        return out;
    }

    private void describeBands() {
        spectrum.transform(segment, 0);
        double total = 0;
        for (int band = 0; band < Band.COUNT; band++) {
            double sum = 0;
            for (int bin = edges[band]; bin < edges[band + 1]; bin++) {
                sum += spectrum.density(bin);
            }
            out[POWERS + band] = sum * spectrum.step();
            total += out[POWERS + band];
        }
        for (int band = 0; band < Band.COUNT; band++) {
            out[RELATIVE_POWERS + band] = Descriptives.ratio(out[POWERS + band], total);
        }
    }

    private void describeWavelets() {
        double total = 0;
        int at = WAVELETS;
        for (double[] coefficients : wavelets.decompose(segment)) {
            statistics.describe(coefficients, out, at);
            describeEnergy(coefficients, at);
            total += out[at + ENERGY];
            at += PER_ARRAY;
        }
        double entropy = 0;
        for (at = WAVELETS; at < WAVELET_ENTROPY; at += PER_ARRAY) {
            double share = Descriptives.ratio(out[at + ENERGY], total);
            out[at + SHARE] = share;
            entropy -= share * Logarithm.of(share);
        }
        out[WAVELET_ENTROPY] = entropy;
    }

    /** With p = c^2 / energy, -sum p ln p is ln energy - sum c^2 ln c^2 / energy, which takes one pass. */
    private void describeEnergy(double[] coefficients, int at) {
        double energy = 0;
        double weighted = 0;
        for (double coefficient : coefficients) {
            double square = coefficient * coefficient;
            energy += square;
            weighted += square * Logarithm.of(square);
        }
        out[at + ENERGY] = energy;
        out[at + ENTROPY] = energy > 0 ? Logarithm.of(energy) - weighted / energy : 0;
    }
}
