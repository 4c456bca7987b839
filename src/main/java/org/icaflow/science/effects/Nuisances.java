package org.icaflow.science.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.base.StoredAs;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.FeatureFamily;
import org.icaflow.science.features.SegmentShape;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.PowerSpectrum;
import org.icaflow.science.signal.Welch;

/**
 * What a recording's segments show of muscle, eyes, gain, reference and filters, after preprocessing and without labels.
 * What its electrodes or its band cannot show is left out, or NaN.
 *
 * @param muscle parts of the rim by segments: the power near the top of the kept band, in dB
 * @param centre by segment, the same at the central electrodes, or 0 without any
 * @param eyes by segments, the percentage of time in blinks, in sideways movements, and in those to each side
 * @param amplitude the median channel's standard deviation in its median segment
 * @param correlation the mean between two electrodes, which the reference sets
 * @param spectrum the median electrode's
 * @param top the highest frequency that features can have
 */
@StoredAs("Nuisances")
public record Nuisances(
        double[][] muscle,
        double[] centre,
        double[][] eyes,
        double amplitude,
        double correlation,
        PowerSpectrum spectrum,
        double top) {
    private static final List<Set<String>> RIM = List.of(
            Set.of("Fp1", "Fp2", "Fpz", "AF7", "AF8"),
            Set.of("F7", "FT7", "FT9", "T7", "TP7", "TP9"),
            Set.of("F8", "FT8", "FT10", "T8", "TP8", "TP10"),
            Set.of("P7", "P8", "O1", "O2", "Iz"));
    private static final Set<String> CENTRE = Set.of("C3", "Cz", "C4", "Pz");
    private static final Set<String> FRONT = Set.of("AF3", "AF4", "AFz", "F7", "F8", "F3", "F4", "Fz");

    /** Muscle is measured from here on, and only where the kept band reaches beyond. */
    static final double HIGH_FROM = 20;

    private static final double HIGH_FROM_AT_THE_RIM = 13;

    /** In robust standard deviations. No steady rhythm gets so far, however strong it is. */
    private static final double EXCURSION = 5;

    /** Whether muscle can show there in a band below 20 Hz: next to a muscle, it does from the beta band on. */
    public static boolean reachesBelow20(String electrode, Column.Hertz band) {
        return band.high() > HIGH_FROM_AT_THE_RIM && isAtRim(electrode);
    }

    static boolean isAtRim(String electrode) {
        return RIM.stream().anyMatch(part -> part.contains(electrode));
    }

    /** In dB, the top fifth of the band against its middle: a low-pass lowers it. */
    public double highSlope() {
        return top <= HIGH_FROM ? Double.NaN : level(0.78 * top, top) - level(0.45 * top, 0.67 * top);
    }

    /** In dB, around 1 Hz against the rest of delta: a high-pass lowers it. */
    public double lowSlope() {
        return spectrum.step() > 0.5 ? Double.NaN : level(0.5, 1.25) - level(2, 4);
    }

    private double level(double from, double to) {
        return decibels(Descriptive.median(spectrum.between(from, to)));
    }

    public static double decibels(double power) {
        return 10 * StrictMath.log10(power + Double.MIN_NORMAL);
    }

    /** Takes a recording's segments one by one. */
    public static final class Meter {
        private final List<String> channels;
        private final double top;
        private final int smoothing;
        private final Welch welch;
        private final List<Column.Hertz> bands;
        private final int[][] parts;
        private final boolean[] isInPart;
        private final int[] measured;
        private final int[][] eyes;
        private final double[][] high;
        private final double[][][] probes;
        private final double[][] deviations;
        private final double[][] densities;
        /** Of the measured channels in the latest segment: real parts, then imaginary ones. */
        private final double[][] transforms;

        private final Matrix powers;
        private final Matrix commonPowers;
        private double correlations;

        /** @param bands whose log power is kept too, for every channel and segment */
        public Meter(SegmentShape shape, int segments, double top, List<Column.Hertz> bands) {
            channels = shape.channels();
            this.top = top;
            this.bands = bands;
            smoothing = (int) Math.max(1, Math.min(shape.length() / 2, Math.round(0.1 * shape.rate())));
            welch = new Welch(Math.max(2, shape.length()), shape.rate());
            // Without the centre to compare with, the back of the head would take visual responses for the neck.
            parts = Stream.concat(Stream.of(CENTRE), RIM.stream().limit(among(CENTRE).length == 0 ? 3 : 4))
                    .map(this::among)
                    .toArray(int[][]::new);
            int[] used = Arrays.stream(parts).flatMapToInt(Arrays::stream).toArray();
            isInPart = new boolean[channels.size()];
            Arrays.stream(used).forEach(channel -> isInPart[channel] = true);
            measured = bands.isEmpty() && used.length > 2
                    ? used
                    : IntStream.range(0, channels.size()).toArray();
            eyes = new int[][] {
                parts[1].length > 0 ? parts[1] : among(FRONT), among(Set.of("F7", "AF7")), among(Set.of("F8", "AF8"))
            };
            high = new double[channels.size()][segments];
            probes = new double[2][segments][];
            deviations = new double[channels.size()][segments];
            densities = new double[channels.size()][Math.min(welch.bins(), (int) (top / welch.step()) + 1)];
            transforms = new double[measured.length][2 * densities[0].length];
            powers = Matrix.zeros(channels.size() * bands.size(), segments);
            commonPowers = Matrix.zeros(powers.rows(), segments);
        }

        private int[] among(Set<String> names) {
            return Indices.where(channels.size(), channel -> names.contains(channels.get(channel)));
        }

        public void add(Matrix samples, int segment) {
            int count = samples.rows();
            double[] sum = new double[samples.columns()];
            for (int channel = 0; channel < count; channel++) {
                double deviation = Math.sqrt(Descriptive.variance(samples.row(channel)));
                deviations[channel][segment] = deviation;
                Vectors.addScaled(sum, deviation == 0 ? 0 : 1 / deviation, samples.row(channel));
            }
            // The variance of a sum holds the covariance of every pair twice.
            correlations += (Descriptive.variance(sum) - count) / (count * (count - 1.0));
            addSpectra(samples, segment);
            probes[0][segment] = smoothed(mean(samples, eyes[0]));
            probes[1][segment] = smoothed(Vectors.minus(mean(samples, eyes[1]), mean(samples, eyes[2])));
        }

        private void addSpectra(Matrix samples, int segment) {
            int bins = densities[0].length;

            for (int i = 0; i < measured.length; i++) {
                welch.transform(samples.row(measured[i]), 0);
                for (int bin = 0; bin < bins; bin++) {
                    transforms[i][bin] = welch.real(bin);
                    transforms[i][bins + bin] = welch.imaginary(bin);
                }
            }
            // The transform of the average reference is the average of the transforms.
            double[] average = Descriptive.mean(Matrix.of(transforms));
            for (int i = 0; i < measured.length; i++) {
                int channel = measured[i];
                PowerSpectrum own = spectrum(transforms[i]);
                Vectors.addScaled(densities[channel], 1.0 / probes[0].length, own.density());
                if (isInPart[channel]) {
                    // The median passes over narrow peaks, such as the harmonics of a flicker.
                    high[channel][segment] = Descriptive.median(own.between(Math.max(HIGH_FROM, top - 15), top));
                }
                if (!bands.isEmpty()) {
                    setBands(powers, channel, segment, own);
                    Vectors.addScaled(transforms[i], -1, average);
                    setBands(commonPowers, channel, segment, spectrum(transforms[i]));
                }
            }
        }

        private PowerSpectrum spectrum(double[] transform) {
            double[] density = new double[transform.length / 2];
            for (int bin = 0; bin < density.length; bin++) {
                density[bin] = welch.density(bin, transform[bin], transform[density.length + bin]);
            }
            return new PowerSpectrum(welch.step(), density);
        }

        private void setBands(Matrix table, int channel, int segment, PowerSpectrum spectrum) {
            for (int band = 0; band < bands.size(); band++) {
                double power =
                        spectrum.power(bands.get(band).low(), bands.get(band).high());
                table.set(channel * bands.size() + band, segment, StrictMath.log(power + FeatureFamily.LOG_FLOOR));
            }
        }

        private static double[] mean(Matrix samples, int[] rows) {
            return rows.length == 0 ? new double[samples.columns()] : Descriptive.mean(samples.rowsAt(rows));
        }

        /** Means over a tenth of a second, in steps of half that, about their median. */
        private double[] smoothed(double[] probe) {
            int step = Math.max(1, smoothing / 2);
            double[] means = new double[(probe.length - smoothing) / step + 1];
            Arrays.setAll(means, i -> Descriptive.mean(Arrays.copyOfRange(probe, i * step, i * step + smoothing)));
            return Vectors.minus(means, Vectors.filled(means.length, Descriptive.median(means)));
        }

        /** Each channel's bands in turn, by segments. */
        public Matrix bandPowers() {
            return powers;
        }

        /** Likewise, under the average reference. */
        public Matrix commonPowers() {
            return commonPowers;
        }

        public Nuisances nuisances() {
            int segments = probes[0].length;
            List<double[]> movements = new ArrayList<>();
            if (eyes[0].length > 0) {
                movements.add(excursions(probes[0], Math::abs));
            }
            if (eyes[1].length > 0 && eyes[2].length > 0) {
                movements.addAll(List.of(
                        excursions(probes[1], Math::abs),
                        excursions(probes[1], side -> Math.max(0, side)),
                        excursions(probes[1], side -> Math.max(0, -side))));
            }
            double[] density = new double[densities[0].length];
            Matrix own = Matrix.of(densities).rowsAt(measured);
            Arrays.setAll(density, bin -> Descriptive.median(own.column(bin)));
            return new Nuisances(
                    Arrays.stream(parts)
                            .skip(1)
                            .filter(part -> part.length > 0 && top > HIGH_FROM + 2)
                            .map(this::level)
                            .toArray(double[][]::new),
                    parts[0].length == 0 ? new double[segments] : level(parts[0]),
                    movements.toArray(double[][]::new),
                    Descriptive.median(Arrays.stream(deviations)
                            .mapToDouble(Descriptive::median)
                            .toArray()),
                    correlations / segments,
                    new PowerSpectrum(welch.step(), density),
                    top);
        }

        private double[] level(int[] part) {
            return Descriptive.mean(Matrix.of(Arrays.stream(part)
                    .mapToObj(channel -> Arrays.stream(high[channel])
                            .map(Nuisances::decibels)
                            .toArray())
                    .toArray(double[][]::new)));
        }

        private static double[] excursions(double[][] probe, DoubleUnaryOperator counted) {
            double limit = EXCURSION
                    * Descriptive.median(Arrays.stream(probe)
                            .mapToDouble(Descriptive::robustDeviation)
                            .toArray());
            return Arrays.stream(probe)
                    .mapToDouble(own -> 100.0
                            / own.length
                            * Arrays.stream(own)
                                    .filter(value -> Math.abs(value) > limit)
                                    .map(Math::signum)
                                    .map(counted)
                                    .sum())
                    .toArray();
        }
    }
}
