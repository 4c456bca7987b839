package org.icaflow.science.signal.quality;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

    /**
     * A second of a ramp, and of the cosine and the sine of each mains frequency. Those are zero where the rate cannot hold
     * them, and have no mean and no slope, so that a second's trend does not count as hum.
     */
    record Tones(int length, double[] ramp, double[][] waves) {
        /** @param longest the samples in the longest span, which stands for a second where stored epochs are shorter */
        static Tones at(double rate, long longest) {
            int length = (int) Math.max(8, Math.min(Math.min(Math.round(rate), longest), 1 << 17));
            double[] ramp = Vectors.unit(IntStream.range(0, length)
                    .mapToDouble(i -> i - (length - 1) / 2.0)
                    .toArray());
            double[][] waves = new double[2 * MAINS.length][length];
            for (int wave = 0; wave < waves.length && 2 * (MAINS[wave / 2] + 1) < rate; wave++) {
                double step = 2 * Math.PI * MAINS[wave / 2] / rate;
                double phase = wave % 2 * Math.PI / 2;
                waves[wave] = Descriptive.centred(IntStream.range(0, length)
                        .mapToDouble(i -> StrictMath.sin(step * i + phase))
                        .toArray());
                Vectors.addScaled(waves[wave], -Vectors.dot(waves[wave], ramp), ramp);
            }
            return new Tones(length, ramp, waves);
        }
    }

    LevelMeter(Tones tones) {
        this.tones = tones;
    }

    /** In one pass, about the first sample so that an offset costs no precision. A second with a missing sample is passed over. */
    void add(double[] samples, int from) {
        int length = tones.length();
        double[] ramp = tones.ramp();
        double[] sine50 = tones.waves()[0];
        double[] cosine50 = tones.waves()[1];
        double[] sine60 = tones.waves()[2];
        double[] cosine60 = tones.waves()[3];
        double origin = samples[from];
        double sum = 0;
        double squares = 0;
        double slope = 0;
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        double highest = upper.furthest;
        double lowest = -lower.furthest;
        boolean atLimit = false;
        for (int i = 0; i < length; i++) {
            double sample = samples[from + i];
            if (sample >= highest || sample <= lowest) {
                atLimit = true;
            }
            double value = sample - origin;
            sum += value;
            squares += value * value;
            slope += value * ramp[i];
            a += value * sine50[i];
            b += value * cosine50[i];
            c += value * sine60[i];
            d += value * cosine60[i];
        }
        if (!Double.isFinite(sum)) {
            return;
        }
        seconds++;
        sumOfMeans += origin + sum / length;
        if (squares == 0) {
            flat++;
            return;
        }
        if (atLimit) {
            upper.add(samples, from, from + length, 1);
            lower.add(samples, from, from + length, -1);
        }
        double variance = Math.max(0, squares - sum * sum / length - slope * slope) / length;
        double at50 = 2 * (a * a + b * b) / length / length;
        double at60 = 2 * (c * c + d * d) / length / length;
        shares.get(0).add(Math.min(1, at50 / variance));
        shares.get(1).add(Math.min(1, at60 / variance));
        variances.add(Math.max(0, variance - at50 - at60));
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

        void add(double[] samples, int from, int to, int direction) {
            int run = 0;
            for (int i = from; i < to; i++) {
                double value = direction * samples[i];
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
