package org.icaflow.science.signal.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.PreparedSignal;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Repair.BadChannel;
import org.icaflow.science.signal.Repair.Cause;
import org.jspecify.annotations.Nullable;

/**
 * Finds a recording's bad channels by the criteria of PREP (Bigdely-Shamlo et al., 2015): flat, extreme in amplitude or
 * in high-frequency noise, or uncorrelated with all others. PREP was made for dense caps. Among 19 channels the spread
 * is uncertain, so a channel must also lie a stated factor from the median.
 */
public final class BadChannelSearch {
    private static final double HIGH_PASS = 1;
    private static final double NOISE_ABOVE = 45;
    private static final double WINDOW_SECONDS = 4;
    private static final int WINDOWS_IN_BLOCK = 15;

    /** A long recording is judged from this many blocks, evenly spread. */
    private static final int MOST_BLOCKS = 12;

    private static final double MOST_Z = 5;
    private static final double LEAST_FACTOR = 2.5;
    private static final double LEAST_NOISE = 0.2;
    private static final double FAINT = 0.02;
    private static final double LEAST_CORRELATION = 0.4;

    /** The share of the time for which a channel may be flat or uncorrelated. */
    private static final double MOST_TIME = 0.2;

    /** With fewer channels, none can be said to differ from the rest. */
    private static final int FEWEST_TO_COMPARE = 8;

    private final List<String> names;
    private final List<Window> windows = new ArrayList<>();

    /** Each channel's figures in a few seconds, NaN where it is flat or missing. */
    private record Window(double[] amplitude, double[] noise, double[] correlation) {}

    private record Block(int span, long from, int count) {}

    private BadChannelSearch(List<String> names) {
        this.names = names;
    }

    /** Among the picked channels that are not yet repaired, before the reference. Reads samples. */
    public static List<BadChannel> find(Recording recording, Preparation preparation) {
        List<String> known =
                preparation.repaired().stream().map(BadChannel::name).toList();
        List<String> names = preparation.channels().stream()
                .filter(name -> !known.contains(name))
                .toList();
        double rate = recording.channels().stream()
                .filter(channel -> names.contains(channel.name()))
                .mapToDouble(Channel::rate)
                .min()
                .orElse(0);
        if (Math.min(rate, preparation.rate()) <= 8 * HIGH_PASS) {
            return List.of();
        }
        boolean oneRate = recording.channels().stream()
                .allMatch(channel -> !names.contains(channel.name()) || channel.rate() == rate);
        Preparation base = oneRate ? preparation.asStored(recording, names) : preparation;
        double split = Math.min(NOISE_ABOVE, Math.min(rate, base.rate()) / 3);
        Double notch = notch(recording, preparation);
        PreparedSignal stored = new PreparedSignal(recording, base.filtered(names, null, null));
        PreparedSignal low = new PreparedSignal(recording, base.filtered(names, notch, new Bandpass(HIGH_PASS, split)));
        PreparedSignal high = new PreparedSignal(recording, base.filtered(names, notch, new Bandpass(split, 0)));
        long longest =
                base.spans().stream().mapToLong(Preparation.Span::samples).max().orElseThrow();
        int length = (int) Math.max(1, Math.min(longest, Math.round(WINDOW_SECONDS * base.rate())));
        BadChannelSearch search = new BadChannelSearch(names);
        for (Block block : blocks(base, length)) {
            List<Matrix> read = Stream.of(stored, low, high)
                    .map(signal -> signal.read(block.span(), block.from(), block.count()))
                    .toList();
            for (int from = 0; from < block.count(); from += length) {
                search.measure(read.get(0), read.get(1), read.get(2), from, from + length);
            }
        }
        return search.judge();
    }

    /** Mains that the user's notch or low-pass will remove is no reason to replace a channel. */
    private static @Nullable Double notch(Recording recording, Preparation preparation) {
        Bandpass band = preparation.bandpass();
        if (preparation.notch() != null || band == null || band.high() == 0) {
            return preparation.notch();
        }
        double slowest = preparation.channelsByRate(recording).stream()
                .mapToDouble(names -> preparation.asStored(recording, names).rate())
                .min()
                .orElseThrow();
        return RecordingLevels.of(recording, preparation).channels().stream()
                .filter(channel -> channel.mains() > 0)
                .max(Comparator.comparingDouble(ChannelLevels::mains))
                .map(channel -> (double) channel.mainsFrequency())
                .filter(mains -> band.high() < mains && 2 * (mains + 1) < slowest)
                .orElse(null);
    }

    private static List<Block> blocks(Preparation preparation, int window) {
        List<Block> all = new ArrayList<>();
        long windows = 0;
        for (int span = 0; span < preparation.spans().size(); span++) {
            long whole = preparation.spans().get(span).samples() / window * window;
            for (long from = 0; from < whole; from += (long) WINDOWS_IN_BLOCK * window) {
                all.add(new Block(span, from, (int) Math.min((long) WINDOWS_IN_BLOCK * window, whole - from)));
            }
            windows += whole / window;
        }
        int taken = (int) Math.min(
                all.size(), Math.ceil((double) all.size() * MOST_BLOCKS * WINDOWS_IN_BLOCK / Math.max(1, windows)));
        return IntStream.range(0, taken)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / taken)))
                .toList();
    }

    /** A window in which most channels are flat or missing says nothing about any one of them. */
    private void measure(Matrix stored, Matrix low, Matrix high, int from, int to) {
        int count = names.size();
        Window window = new Window(unknown(count), unknown(count), unknown(count));
        double[][] directions = new double[count][];
        int[] alive = IntStream.range(0, count)
                .filter(channel -> varies(stored.row(channel), from, to))
                .toArray();
        if (2 * alive.length < count) {
            return;
        }
        for (int channel : alive) {
            double[] slow = Arrays.copyOfRange(low.row(channel), from, to);
            double signal = Robust.deviation(slow);
            double noise = Robust.deviation(Arrays.copyOfRange(high.row(channel), from, to));
            window.amplitude()[channel] = signal;
            window.noise()[channel] = noise / signal;
            window.correlation()[channel] = 0;
            Arrays.setAll(slow, i -> Double.isFinite(slow[i]) ? slow[i] : 0);
            directions[channel] = Vectors.unit(Descriptive.centred(slow));
        }
        for (int i = 0; i < alive.length; i++) {
            for (int j = 0; j < i; j++) {
                double correlation = Math.abs(Vectors.dot(directions[alive[i]], directions[alive[j]]));
                window.correlation()[alive[i]] = Math.max(window.correlation()[alive[i]], correlation);
                window.correlation()[alive[j]] = Math.max(window.correlation()[alive[j]], correlation);
            }
        }
        windows.add(window);
    }

    private List<BadChannel> judge() {
        double[] amplitude = medians(Window::amplitude);
        double[] noise = medians(Window::noise);
        double usual = Robust.median(amplitude);
        Map<Integer, Cause> bad = new TreeMap<>();
        where(channel -> share(window -> Double.isNaN(window.amplitude()[channel])) > MOST_TIME
                        || amplitude[channel] < FAINT * usual)
                .forEach(channel -> bad.put(channel, Cause.FLAT));
        if (names.size() - bad.size() >= FEWEST_TO_COMPARE) {
            where(channel -> standsOut(amplitude, channel))
                    .forEach(channel -> bad.putIfAbsent(channel, Cause.AMPLITUDE));
            where(channel -> noise[channel] > LEAST_NOISE && standsOut(noise, channel))
                    .forEach(channel -> bad.putIfAbsent(channel, Cause.NOISE));
            List<Integer> alone = where(channel -> !bad.containsKey(channel)
                    && share(window -> window.correlation()[channel] < LEAST_CORRELATION) > MOST_TIME);
            // Where many channels are uncorrelated, that is the montage's nature and no channel's fault.
            if (3 * alone.size() <= names.size()) {
                alone.forEach(channel -> bad.put(channel, Cause.UNCORRELATED));
            }
        }
        return bad.entrySet().stream()
                .map(one -> new BadChannel(names.get(one.getKey()), one.getValue()))
                .toList();
    }

    private static boolean standsOut(double[] values, int channel) {
        double median = Robust.median(values);
        return values[channel] > Math.max(median + MOST_Z * Robust.deviation(values), LEAST_FACTOR * median);
    }

    private List<Integer> where(IntPredicate test) {
        return IntStream.range(0, names.size()).filter(test).boxed().toList();
    }

    private double share(Predicate<Window> test) {
        return (double) windows.stream().filter(test).count() / windows.size();
    }

    private double[] medians(Function<Window, double[]> figure) {
        return IntStream.range(0, names.size())
                .mapToDouble(channel -> Robust.median(windows.stream()
                        .mapToDouble(window -> figure.apply(window)[channel])
                        .toArray()))
                .toArray();
    }

    /** Whether most of its samples are there, and are not all the same. */
    private static boolean varies(double[] row, int from, int to) {
        DoubleSummaryStatistics present =
                Arrays.stream(row, from, to).filter(Double::isFinite).summaryStatistics();
        return 2 * present.getCount() > to - from && present.getMin() < present.getMax();
    }

    private static double[] unknown(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
