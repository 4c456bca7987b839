package org.icaflow.science.signal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.icaflow.science.head.Montage;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Repair.BadChannel;
import org.icaflow.science.signal.Repair.Cause;
import org.icaflow.science.signal.Welch;

/**
 * Finds a recording's bad channels by criteria adapted from PREP (Bigdely-Shamlo et al., 2015): flat, extreme in amplitude or
 * in high-frequency noise, or uncorrelated with all others. A repair would erase an effect, so nothing counts that a rhythm,
 * blinks or the jaw can do: a channel must stand out over the whole spectrum, by a stated factor, and nearly alone.
 */
final class BadChannelSearch {
    /** The amplitude is the geometric mean over these bands, which one rhythm hardly moves. Muscles lie above them. */
    private static final double[] EDGES = {1, 4, 8, 13, 17, 22};

    /** How high the electrodes over muscles lie at most, on the unit sphere. */
    private static final double RIM = 0.35;

    private static final double NOISE_ABOVE = 47;

    /** The noise is the median of so many frequencies, which mains does not move. */
    private static final int NOISE_BINS = 9;

    private static final double MOST_Z = 5;
    private static final double LEAST_FACTOR = 2.5;
    private static final double LEAST_GAMMA = 1.5;
    private static final double LEAST_NOISE = 0.2;
    private static final double FAINT = 0.02;
    private static final double LEAST_CORRELATION = 0.4;

    /** Below this for the usual channel, to be uncorrelated is the montage's nature and no fault. */
    private static final double USUAL_CORRELATION = 0.7;

    /** A loud channel that follows another so closely shows a source, such as the eyes, unless it is twice too loud. */
    private static final double SHARED_CORRELATION = 0.8;

    /** The share of the time for which a channel may be flat. */
    private static final double MOST_TIME = 0.2;

    /** With fewer channels, none can be said to differ from the rest. */
    private static final int FEWEST_TO_COMPARE = 8;

    private final Montage montage;
    private final List<String> names;
    private final Welch welch;
    private final int[] edges;
    private final int noiseFrom;
    private final List<Window> windows = new ArrayList<>();
    private Window current;

    /** Each channel's Fourier coefficients within the bands, at length 1. */
    private final Matrix coefficients;

    /** Each channel's figures in a few seconds, NaN where it is flat or missing. */
    private record Window(
            double[] amplitude, double[] gamma, double[] noise, double[] noiseRatio, double[] correlation) {
        Window(int count) {
            this(unknown(count), unknown(count), unknown(count), unknown(count), unknown(count));
        }

        private static double[] unknown(int count) {
            return Vectors.filled(count, Double.NaN);
        }
    }

    BadChannelSearch(Montage montage, Welch welch) {
        this.montage = montage;
        names = montage.channels();
        this.welch = welch;
        noiseFrom = (int) Math.min(NOISE_ABOVE / welch.step(), 0.75 * (welch.bins() - 1));
        edges = Arrays.stream(EDGES)
                .mapToInt(hertz -> (int) Math.min(noiseFrom, Math.ceil(hertz / welch.step())))
                .distinct()
                .toArray();
        current = new Window(names.size());
        coefficients = Matrix.zeros(names.size(), 2 * (edges[edges.length - 1] - edges[0]));
    }

    /** Of the window that the spectrum has just transformed. */
    void measure(int channel, double[] density) {
        double logs = 0;
        double total = 0;
        double[] own = coefficients.row(channel);
        for (int band = 1; band < edges.length; band++) {
            double power = 0;
            for (int bin = edges[band - 1]; bin < edges[band]; bin++) {
                power += density[bin];
                own[2 * (bin - edges[0])] = welch.real(bin);
                own[2 * (bin - edges[0]) + 1] = welch.imaginary(bin);
            }
            logs += StrictMath.log(power);
            total += power;
        }
        Vectors.scale(own, total > 0 ? 1 / Math.sqrt(Vectors.dot(own, own)) : 0);
        int width = density.length - 1 - noiseFrom;
        current.gamma()[channel] = Math.sqrt(level(density, edges[edges.length - 1], noiseFrom));
        current.amplitude()[channel] = StrictMath.exp(logs / Math.max(1, edges.length - 1) / 2);
        current.noise()[channel] = Math.sqrt(level(density, noiseFrom, density.length - 1) * width);
        current.noiseRatio()[channel] = current.noise()[channel] / Math.sqrt(total);
    }

    private static double level(double[] density, int from, int to) {
        double[] some = new double[NOISE_BINS];
        for (int i = 0; i < some.length; i++) {
            some[i] = density[from + i * (to - from) / NOISE_BINS];
        }
        return Descriptive.median(some);
    }

    /** A window in which most channels are flat or missing says nothing about any one of them. */
    void endWindow() {
        int[] alive = Indices.where(names.size(), channel -> !Double.isNaN(current.amplitude()[channel]));
        if (2 * alive.length >= names.size()) {
            Matrix correlations = coefficients.rowsAt(alive).timesTransposed(coefficients.rowsAt(alive));
            for (int i = 0; i < alive.length; i++) {
                double[] row = correlations.row(i);
                row[i] = 0;
                current.correlation()[alive[i]] = Math.abs(row[Vectors.indexOfLargestMagnitude(row)]);
            }
            windows.add(current);
        }
        current = new Window(names.size());
    }

    List<BadChannel> judge() {
        double[] amplitude = medians(Window::amplitude);
        double[] noise = medians(Window::noise);
        double usual = Descriptive.median(amplitude);
        Map<Integer, Cause> bad = new TreeMap<>();
        where(channel -> share(window -> Double.isNaN(window.amplitude()[channel])) > MOST_TIME
                        || amplitude[channel] < FAINT * usual)
                .forEach(channel -> bad.put(channel, Cause.FLAT));
        if (names.size() - bad.size() >= FEWEST_TO_COMPARE) {

            // Near the reference the signal is faint, so the ratio alone would call those electrodes noisy.
            // And noise that does not reach down to the gamma band only shows another low-pass.
            double[] gamma = medians(Window::gamma);
            double raised = LEAST_GAMMA * Descriptive.median(gamma);
            double[] ratio = medians(Window::noiseRatio);
            double noisy = limit(noise);
            double noisyRatio = Math.max(LEAST_NOISE, LEAST_FACTOR * Descriptive.median(ratio));
            addIfFew(
                    bad,
                    channel -> noise[channel] > noisy
                            && ratio[channel] > noisyRatio
                            && gamma[channel] > raised
                            && !isMuscle(noise, channel),
                    Cause.NOISE,
                    6);
            double[] correlation = medians(Window::correlation);
            double loud = limit(amplitude);
            addIfFew(
                    bad,
                    channel -> amplitude[channel] > (correlation[channel] > SHARED_CORRELATION ? 2 : 1) * loud,
                    Cause.AMPLITUDE,
                    6);
            if (Descriptive.median(correlation) > USUAL_CORRELATION) {
                addIfFew(
                        bad,
                        channel -> correlation[channel] < LEAST_CORRELATION && amplitude[channel] > usual / 2,
                        Cause.UNCORRELATED,
                        3);
            }
        }
        return bad.entrySet().stream()
                .map(one -> new BadChannel(names.get(one.getKey()), one.getValue()))
                .toList();
    }

    /** Muscles lie at the rim of the cap, and tense on both sides. */
    private boolean isMuscle(double[] noise, int channel) {
        double least = Math.max(2 * Descriptive.median(noise), noise[channel] / 3);
        List<Integer> tense = where(one -> noise[one] > least
                && montage.position(one).filter(place -> place.unit().z() < RIM).isPresent());
        return tense.contains(channel) && tense.size() > 1;
    }

    /** If at most one channel in so many fails the test. */
    private void addIfFew(Map<Integer, Cause> bad, IntPredicate fails, Cause cause, int oneIn) {
        List<Integer> failed = where(channel -> !bad.containsKey(channel) && fails.test(channel));
        if (oneIn * failed.size() <= names.size()) {
            failed.forEach(channel -> bad.put(channel, cause));
        }
    }

    private static double limit(double[] values) {
        double median = Descriptive.median(values);
        return Math.max(median + MOST_Z * Descriptive.robustDeviation(values), LEAST_FACTOR * median);
    }

    private List<Integer> where(IntPredicate test) {
        return IntStream.range(0, names.size()).filter(test).boxed().toList();
    }

    private double share(Predicate<Window> test) {
        return (double) windows.stream().filter(test).count() / windows.size();
    }

    private double[] medians(Function<Window, double[]> figure) {
        return IntStream.range(0, names.size())
                .mapToDouble(channel -> Descriptive.median(windows.stream()
                        .mapToDouble(window -> figure.apply(window)[channel])
                        .toArray()))
                .toArray();
    }
}
