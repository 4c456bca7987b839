package org.icaflow.science.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.icaflow.science.numeric.Fourier;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.UnbrokenRecording;

/**
 * The EEG of one {@link Head}, as a sum of grains of about two seconds that overlap by half. Each grain is drawn in the
 * frequency domain from a seed of its own, so any part of a long recording costs only its own length.
 */
final class SimulatedRecording implements UnbrokenRecording {
    private final Head head;
    private final double rate;
    private final long samples;
    private final Seed seed;
    private final int grainLength;
    private final Fourier fourier;

    /** A sine, whose squares add up to 1 where grains overlap, so that the power stays level. */
    private final double[] window;

    /** Sources by bins: the bound of the uniform real and imaginary parts that give the source its spectrum. */
    private final double[][] bounds;

    SimulatedRecording(Head head, double rate, double seconds, Seed seed) {
        this.head = head;
        this.rate = rate;
        this.seed = seed;
        samples = Math.round(seconds * rate);
        grainLength = Integer.highestOneBit((int) (3 * rate));
        fourier = new Fourier(grainLength);
        window = new double[grainLength];
        Arrays.setAll(window, i -> StrictMath.sin(Math.PI * (i + 0.5) / grainLength));
        bounds = head.sources().stream().map(this::bounds).toArray(double[][]::new);
    }

    @Override
    public List<String> names() {
        return Electrodes.TEN_TWENTY;
    }

    @Override
    public double rate() {
        return rate;
    }

    @Override
    public long samples() {
        return samples;
    }

    @Override
    public Matrix read(int[] channels, long from, int count) {
        Objects.checkFromIndexSize(from, count, samples);
        Matrix signal = Matrix.zeros(channels.length, count);

        int hop = grainLength / 2;
        for (long grain = from / hop - 1; grain * hop < from + count; grain++) {
            // All channels, since a product of fewer rows may round differently.
            Matrix mixed = head.mixing().times(sources(grain)).rowsAt(channels);
            int shift = (int) (grain * hop - from);
            for (int channel = 0; channel < channels.length; channel++) {
                addWindowed(mixed.row(channel), signal.row(channel), shift);
            }
        }
        return signal;
    }

    /** A bin of density S needs E|X|^2 = S rate length / 2, and two parts uniform in [-b, b] give 2 b^2 / 3. */
    private double[] bounds(Head.Source source) {
        double[] bound = new double[grainLength / 2];
        Arrays.setAll(bound, bin -> Math.sqrt(0.75 * source.density(bin * rate / grainLength) * rate * grainLength));
        return bound;
    }

    /** Sources by samples. */
    private Matrix sources(long grain) {
        Random random = seed.then(grain).random();
        Matrix sources = Matrix.zeros(bounds.length, grainLength);
        for (int source = 0; source < bounds.length; source++) {
            double burstiness = head.sources().get(source).burstiness();
            // The second term keeps the mean power the same at any burstiness.
            double loudness = StrictMath.exp(burstiness * random.nextGaussian() - burstiness * burstiness);
            double[] spectrum = sources.row(source);
            for (int bin = 1; bin < grainLength / 2; bin++) {
                int draw = random.nextInt();
                double unit = loudness * bounds[source][bin] / (1 << 15);
                spectrum[2 * bin] = unit * (draw >> 16);
                spectrum[2 * bin + 1] = unit * (draw << 16 >> 16);
            }
            fourier.inverse(spectrum);
        }
        return sources;
    }

    private void addWindowed(double[] grain, double[] signal, int shift) {
        int end = Math.min(grainLength, signal.length - shift);
        for (int i = Math.max(0, -shift); i < end; i++) {
            signal[shift + i] += window[i] * grain[i];
        }
    }
}
