package org.icaflow.science.features;

import java.util.List;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Welch;

/**
 * Magnitude-squared coherence by Welch's method, as {@code scipy.signal.coherence} gives it, averaged over the bins of
 * each band. For one thread.
 */
final class Coherence {
    private final List<ElectrodePair> pairs;
    private final Welch spectrum;
    private final int[] edges;
    private final int windowLength;
    private final int step;
    private final int windows;

    // Channels by (bin * windows + window).
    private final double[][] real;
    private final double[][] imaginary;

    Coherence(List<String> channels, int length, double rate) {
        pairs = ElectrodePair.among(channels);
        windowLength = windowLength(length, rate);
        step = windowLength - windowLength / 2;
        windows = (length - windowLength) / step + 1;
        spectrum = new Welch(windowLength, rate);
        edges = Band.edgeBins(windowLength, rate);
        real = new double[channels.size()][edges[Band.COUNT] * windows];
        imaginary = new double[channels.size()][edges[Band.COUNT] * windows];
    }

    /** Half a segment, and at most a second: the coherence of a single window is always 1. */
    static int windowLength(int length, double rate) {
        return (int) Math.max(2, Math.min(length / 2, Math.round(rate)));
    }

    /** The five bands of each pair in turn, for the segment that begins at sample {@code from} of every channel. */
    double[] compute(Matrix signal, int from) {
        for (int channel = 0; channel < signal.rows(); channel++) {
            transform(signal.row(channel), from, real[channel], imaginary[channel]);
        }
        double[] out = new double[pairs.size() * Band.COUNT];
        for (int i = 0; i < out.length; i++) {
            ElectrodePair pair = pairs.get(i / Band.COUNT);
            int band = i % Band.COUNT;
            double sum = 0;
            for (int bin = edges[band]; bin < edges[band + 1]; bin++) {
                sum += at(bin, pair.first(), pair.second());
            }
            out[i] = Descriptives.ratio(sum, edges[band + 1] - edges[band]);
        }
        return out;
    }

    private void transform(double[] x, int from, double[] realParts, double[] imaginaryParts) {
        for (int window = 0; window < windows; window++) {
            spectrum.transform(x, from + window * step);
            for (int bin = edges[0]; bin < edges[Band.COUNT]; bin++) {
                realParts[bin * windows + window] = spectrum.real(bin);
                imaginaryParts[bin * windows + window] = spectrum.imaginary(bin);
            }
        }
    }

    private double at(int bin, int a, int b) {
        double inPhase = 0;
        double outOfPhase = 0;
        double powerOfA = 0;
        double powerOfB = 0;
        for (int i = bin * windows; i < (bin + 1) * windows; i++) {
            inPhase += real[a][i] * real[b][i] + imaginary[a][i] * imaginary[b][i];
            outOfPhase += imaginary[a][i] * real[b][i] - real[a][i] * imaginary[b][i];
            powerOfA += real[a][i] * real[a][i] + imaginary[a][i] * imaginary[a][i];
            powerOfB += real[b][i] * real[b][i] + imaginary[b][i] * imaginary[b][i];
        }
        return Descriptives.ratio(inPhase * inPhase + outOfPhase * outOfPhase, powerOfA * powerOfB);
    }
}
