package org.icaflow.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.icaflow.data.formats.EdfFile;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/** One made-up recording, in microvolts, to which tests add responses, rhythms and artefacts. */
public final class MadeUpEeg {
    public static final int RATE = 128;
    public static final List<String> SCALP = List.of("Fp1", "Fp2", "F7", "F8", "T7", "T8", "Cz", "Pz");

    private final List<String> channels;
    private final Random random;
    private final double[][] samples;

    /** Red noise of this standard deviation, partly shared by the channels. */
    public MadeUpEeg(List<String> channels, int seconds, double deviation, Random random) {
        this.channels = channels;
        this.random = random;
        samples = new double[channels.size()][seconds * RATE];
        double[] shared = red();
        for (double[] channel : samples) {
            double[] own = red();
            Arrays.setAll(channel, i -> deviation * (0.8 * own[i] + 0.6 * shared[i]));
        }
    }

    private double[] red() {
        double[] noise = new double[samples[0].length];
        double level = random.nextGaussian();
        for (int i = 0; i < noise.length; i++) {
            level = 0.8 * level + 0.6 * random.nextGaussian();
            noise[i] = level;
        }
        return noise;
    }

    /** @param course a function of the seconds since {@code from}, added for so many seconds */
    public MadeUpEeg add(String channel, double from, double seconds, DoubleUnaryOperator course) {
        double[] own = samples[channels.indexOf(channel)];
        int first = (int) Math.round(from * RATE);
        for (int i = first; i < Math.min(own.length, first + seconds * RATE); i++) {
            own[i] += course.applyAsDouble((double) (i - first) / RATE);
        }
        return this;
    }

    public MadeUpEeg add(String channel, DoubleUnaryOperator course) {
        return add(channel, 0, Double.POSITIVE_INFINITY, course);
    }

    /** @param amplitude a function of the time */
    public MadeUpEeg rhythm(String channel, double hertz, DoubleUnaryOperator amplitude) {
        double phase = 2 * Math.PI * random.nextDouble();
        return add(channel, time -> amplitude.applyAsDouble(time) * Math.sin(2 * Math.PI * hertz * time + phase));
    }

    /** A level that wanders, as of sweating skin. */
    public MadeUpEeg drift(double amplitude) {
        channels.forEach(channel -> rhythm(channel, 0.03 + 0.04 * random.nextDouble(), time -> amplitude));
        return this;
    }

    public MadeUpEeg mains(double amplitude) {
        channels.forEach(channel -> rhythm(channel, 50, time -> amplitude));
        return this;
    }

    public MadeUpEeg blinks(double perSecond) {
        for (int half = 0; half < 2 * samples[0].length / RATE; half++) {
            if (random.nextDouble() < perSecond / 2) {
                double size = 80 + 40 * random.nextDouble();
                for (String channel : channels) {
                    double gain = channel.startsWith("Fp") ? 1 : channel.startsWith("F") ? 0.35 : 0.08;
                    add(channel, half / 2.0, 0.3, time -> gain * size * Math.pow(Math.sin(Math.PI * time / 0.3), 2));
                }
            }
        }
        return this;
    }

    /** Noise at the temples, which rises with frequency. */
    public MadeUpEeg muscle(double deviation) {
        for (String channel : List.of("T7", "T8")) {
            double[] white = DoubleStream.generate(random::nextGaussian)
                    .limit(samples[0].length + 1L)
                    .toArray();
            double[] own = samples[channels.indexOf(channel)];
            Arrays.setAll(own, i -> own[i] + deviation * (white[i + 1] - white[i]) / Math.sqrt(2));
        }
        return this;
    }

    /** A gentle low-pass, as another amplifier might have. */
    public MadeUpEeg smoothed() {
        for (double[] own : samples) {
            Arrays.setAll(own, i -> i + 2 < own.length ? (own[i] + 2 * own[i + 1] + own[i + 2]) / 4 : own[i]);
        }
        return this;
    }

    public MadeUpEeg averageReferenced() {
        double[] mean = Descriptive.mean(Matrix.of(samples));
        Arrays.stream(samples).forEach(own -> Vectors.addScaled(own, -1, mean));
        return this;
    }

    /** As EDF. Gives the file's name. */
    public String write(Path file) throws IOException {
        EdfFile edf = new EdfFile(samples[0].length / RATE);
        for (String channel : channels) {
            edf.add(
                    channel,
                    Arrays.stream(samples[channels.indexOf(channel)])
                            .mapToInt(value -> (int) Math.round(10 * value))
                            .toArray());
        }
        return edf.write(file).getFileName().toString();
    }

    /** Events at even steps from 2 s on, with a letter for each. Gives the file's name. */
    public static String writeEvents(Path file, double step, CharSequence classes) throws IOException {
        return Files.writeString(
                        file,
                        IntStream.range(0, classes.length())
                                .mapToObj(i -> (2 + step * i) + "," + classes.charAt(i) + "\n")
                                .collect(Collectors.joining("", "onset,trial_type\n", "")))
                .getFileName()
                .toString();
    }
}
