package org.icaflow.science.signal.quality;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Vectors;

/** Takes one channel's samples a second at a time, and sums them up as {@link ChannelLevels}. */
final class LevelMeter {
    private static final int[] MAINS = {50, 60};

    /** A peak of a coarsely sampled signal may repeat a value once; a third equal sample means a limit. */
    private static final int CLIPPED_RUN = 3;

    private final Tones tones;
    private final DoubleStream.Builder variances = DoubleStream.builder();
    private final List<DoubleStream.Builder> shares = List.of(DoubleStream.builder(), DoubleStream.builder());
    private final Limit upper = new Limit();
    private final Limit lower = new Limit();
    private int seconds;
    private int flat;
    private double sumOfMeans;

    /** A second of a constant, a ramp, and each mains frequency's cosine and sine, which are zero where the rate cannot hold it. */
    record Tones(int length, double[] ones, double[] ramp, double[][] cosines, double[][] sines) {
        /** @param longest the samples in the longest span, which stands for a second where stored epochs are shorter */
        static Tones at(double rate, long longest) {
            int length = (int) Math.max(8, Math.min(Math.min(Math.round(rate), longest), 1 << 17));
            Tones tones = new Tones(
                    length,
                    new double[length],
                    new double[length],
                    new double[MAINS.length][length],
                    new double[MAINS.length][length]);
            Arrays.fill(tones.ones, 1);
            Arrays.setAll(tones.ramp, i -> i - (length - 1) / 2.0);
            for (int tone = 0; tone < MAINS.length && 2 * (MAINS[tone] + 1) < rate; tone++) {
                double step = 2 * Math.PI * MAINS[tone] / rate;
                Arrays.setAll(tones.cosines[tone], i -> StrictMath.cos(step * i));
                Arrays.setAll(tones.sines[tone], i -> StrictMath.sin(step * i));
            }
            return tones;
        }
    }

    LevelMeter(Tones tones) {
        this.tones = tones;
    }

    /** A second with a missing sample is passed over. */
    void add(double[] samples, int from) {
        int length = tones.length();
        double[] second = Arrays.copyOfRange(samples, from, from + length);
        double sum = Vectors.dot(second, tones.ones());
        if (!Double.isFinite(sum)) {
            return;
        }
        seconds++;
        double mean = sum / length;
        sumOfMeans += mean;
        if (StoredSegments.isConstant(second)) {
            flat++;
            return;
        }
        upper.add(second, 1);
        lower.add(second, -1);
        double slope = 12 * Vectors.dot(second, tones.ramp()) / (length * (length * (double) length - 1));
        detrend(second, mean, slope, tones.ramp());
        addPowers(second);
    }

    private static void detrend(double[] values, double mean, double slope, double[] ramp) {
        for (int i = 0; i < values.length; i++) {
            values[i] -= mean + slope * ramp[i];
        }
    }

    private void addPowers(double[] detrended) {
        double variance = Vectors.dot(detrended, detrended) / detrended.length;
        double rest = variance;
        for (int tone = 0; tone < MAINS.length; tone++) {
            double cosine = Vectors.dot(detrended, tones.cosines()[tone]) / detrended.length;
            double sine = Vectors.dot(detrended, tones.sines()[tone]) / detrended.length;
            double power = 2 * (cosine * cosine + sine * sine);
            shares.get(tone).add(Math.min(1, power / variance));
            rest -= power;
        }
        variances.add(Math.max(0, rest));
    }

    /** Ends the measuring. */
    ChannelLevels levels(String channel) {
        double[] each = variances.build().toArray();
        double[] mains = shares.stream()
                .mapToDouble(share -> Descriptive.median(share.build().toArray()))
                .toArray();
        int stronger = Vectors.indexOfLargest(mains);
        return new ChannelLevels(
                channel,
                sumOfMeans / seconds,
                Math.sqrt(Arrays.stream(each).average().orElse(Double.NaN)),
                Math.sqrt(Descriptive.median(each)),
                (double) flat / seconds,
                (upper.held + lower.held) / ((double) seconds * tones.length()),
                mains[stronger],
                MAINS[stronger]);
    }

    /** The furthest value so far in one direction, and how many samples have stayed at it. */
    private static final class Limit {
        private double furthest = Double.NEGATIVE_INFINITY;
        private long held;

        void add(double[] second, int direction) {
            int run = 0;
            for (double sample : second) {
                double value = direction * sample;
                if (value < furthest) {
                    run = 0;
                } else {
                    run = value > furthest ? 1 : run + 1;
                    held = value > furthest ? 0 : held + (run == CLIPPED_RUN ? run : run > CLIPPED_RUN ? 1 : 0);
                    furthest = value;
                }
            }
        }
    }
}
