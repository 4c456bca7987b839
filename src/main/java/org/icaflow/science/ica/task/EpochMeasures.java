package org.icaflow.science.ica.task;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import org.icaflow.base.Words;
import org.icaflow.science.ica.labels.Labeller;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Seed;
import org.icaflow.science.signal.PowerSpectrum;
import org.icaflow.science.signal.Welch;

/**
 * Takes the components a segment at a time. It sums their responses by class, and keeps of each trial only the measures
 * that are tested: the log power in five bands, and the mean amplitude in up to 20 windows after the onset.
 */
public final class EpochMeasures {
    private static final List<String> BANDS = List.of("delta", "theta", "alpha", "beta", "gamma");
    private static final double[] EDGES = {0.5, 4, 8, 13, 30, 45};
    private static final int MOST_BINS = 100;
    private static final int BINS_IN_A_WINDOW = 5;

    /** Power is averaged over this many bins to either side, since one bin may be shorter than a cycle. */
    private static final int SMOOTHING = 3;

    /** What a component has in a band below this share of its power is as likely to have leaked in from another source. */
    private static final double LEAST_BAND_SHARE = 0.01;

    private final int components;
    private final int classes;
    private final double rate;
    private final long first;
    private final long width;
    private final int bins;
    private final Welch welch;
    private final double[][][] sums;
    private final double[][][] squares;
    private final double[][] counts;
    private final double[][] bandPowers;
    private final Map<Epoch, Trial> trials = new LinkedHashMap<>();

    /** The sums of one event's segments, or of a whole recording's. */
    private record Trial(Matrix sums, double[] counts) {}

    /** @param epochs all that will be added, each of this many samples */
    public EpochMeasures(List<Epoch> epochs, int length, double rate, int components, int classes) {
        this.components = components;
        this.classes = classes;
        this.rate = rate;
        LongSummaryStatistics offsets = epochs.stream().mapToLong(Epoch::offset).summaryStatistics();
        first = offsets.getMin();
        long span = offsets.getMax() + length - first;
        width = (span + MOST_BINS - 1) / MOST_BINS;
        bins = epochs.get(0).event() < 0 ? 0 : (int) ((span + width - 1) / width);
        welch = new Welch((int) Math.max(2, Math.min(length, Math.round(2 * rate))), rate);
        sums = new double[classes][components][bins];
        squares = new double[classes][components][bins];
        counts = new double[classes][bins];
        bandPowers = new double[components][BANDS.size()];
    }

    /** @param courses components by samples */
    public void add(Epoch epoch, Matrix courses) {
        int measures = BANDS.size() + (bins + BINS_IN_A_WINDOW - 1) / BINS_IN_A_WINDOW;
        Trial trial = trials.computeIfAbsent(
                new Epoch(epoch.subject(), epoch.recording(), epoch.event(), epoch.label(), 0),
                key -> new Trial(Matrix.zeros(components, measures), new double[measures]));
        for (int k = 0; k < components; k++) {
            PowerSpectrum spectrum = welch.of(courses.row(k), courses.columns()).upTo(Labeller.HIGHEST_HERTZ);
            for (int band = 0; band < BANDS.size(); band++) {
                double power = spectrum.power(EDGES[band], EDGES[band + 1]);
                bandPowers[k][band] += power;
                trial.sums.row(k)[band] += StrictMath.log(power + 1e-12);
            }
        }
        for (int band = 0; band < BANDS.size(); band++) {
            trial.counts[band]++;
        }
        for (int t = 0; t < courses.columns() && bins > 0; t++) {
            int bin = (int) ((epoch.offset() + t - first) / width);
            int window = BANDS.size() + bin / BINS_IN_A_WINDOW;
            counts[epoch.label()][bin]++;
            trial.counts[window]++;
            for (int k = 0; k < components; k++) {
                double value = courses.get(k, t);
                sums[epoch.label()][k][bin] += value;
                squares[epoch.label()][k][bin] += value * value;
                trial.sums.row(k)[window] += value;
            }
        }
    }

    private List<String> names() {
        List<String> names = new ArrayList<>();
        for (int band = 0; band < BANDS.size(); band++) {
            names.add(BANDS.get(band) + " power (" + Words.number(EDGES[band]) + "-" + Words.number(EDGES[band + 1])
                    + " Hz)");
        }
        for (int bin = 0; bin < bins; bin += BINS_IN_A_WINDOW) {
            names.add("amplitude from " + Math.round(1000 * seconds(bin)) + " to "
                    + Math.round(1000 * seconds(Math.min(bins, bin + BINS_IN_A_WINDOW))) + " ms");
        }
        return names;
    }

    private double seconds(double bin) {
        return (first + bin * width) / rate;
    }

    public Responses responses() {
        List<Matrix> means = new ArrayList<>();
        List<Matrix> powers = new ArrayList<>();
        for (int label = 0; label < classes; label++) {
            Matrix mean = Matrix.zeros(components, bins);
            Matrix power = Matrix.zeros(components, bins);
            double[] count = counts[label];
            for (int k = 0; k < components; k++) {
                double[] sum = sums[label][k];
                double[] square = squares[label][k];
                Arrays.setAll(mean.row(k), bin -> sum[bin] / count[bin]);
                Arrays.setAll(power.row(k), bin -> count[bin] == 0 ? Double.NaN : variance(sum, square, count, bin));
            }
            means.add(mean);
            powers.add(power);
        }
        return new Responses(
                IntStream.range(0, bins)
                        .mapToDouble(bin -> seconds(bin + 0.5 - 0.5 / width))
                        .toArray(),
                means,
                powers);
    }

    private double variance(double[] sum, double[] square, double[] count, int bin) {
        double about = 0;
        double samples = 0;
        for (int near = Math.max(0, bin - SMOOTHING); near <= Math.min(bins - 1, bin + SMOOTHING); near++) {
            about += count[near] == 0 ? 0 : square[near] - sum[near] * sum[near] / count[near];
            samples += count[near];
        }
        return about / samples;
    }

    private boolean isEmptyBand(int component, int measure) {
        return measure < BANDS.size()
                && bandPowers[component][measure]
                        < LEAST_BAND_SHARE
                                * Arrays.stream(bandPowers[component]).sum();
    }

    /** Needs at least two classes. */
    public ClassContrast contrast(Seed seed) {
        List<String> names = names();
        List<Epoch> places = new ArrayList<>();
        List<double[]> measured = new ArrayList<>();
        trials.forEach((epoch, trial) -> {
            double[] values = new double[components * names.size()];
            Arrays.setAll(
                    values,
                    i -> isEmptyBand(i / names.size(), i % names.size())
                            ? Double.NaN
                            : trial.sums.get(i / names.size(), i % names.size()) / trial.counts[i % names.size()]);
            places.add(epoch);
            measured.add(values);
        });
        return new PermutationTest(places, measured, classes).run(names, seed);
    }
}
