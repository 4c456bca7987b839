package org.icaflow.science.signal.eyes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.icaflow.science.head.Montage;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Eigen;
import org.icaflow.science.numeric.Gram;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Parallel;
import org.icaflow.science.numeric.Vectors;
import org.icaflow.science.signal.EyeActivity;
import org.icaflow.science.signal.Preparation;
import org.icaflow.science.signal.Recording;

/**
 * Finds one person's blinks and sideways eye movements, in all their recordings and without a label. Their directions are
 * generalised eigenvectors of the covariance at those times against that of the rest. One projection serves all the
 * recordings, since one for each would itself differ between the classes.
 */
public final class EyeSearch {
    /** With fewer, a projection would take too much of the brain's signal with it. */
    public static final int FEWEST_TO_PROJECT = 6;

    /** An excursion lies this many robust standard deviations from zero, and at least so many microvolts. */
    private static final double DEVIATIONS = 4;

    private static final double LEAST_MICROVOLTS = 20;

    /** The seconds that the excursions must last in all, and that count as theirs on either side. */
    private static final double LEAST_SECONDS = 0.3;

    private static final double REACH = 0.15;

    /** Blinks go one way and rhythms both: this is the least share by which one sign outweighs the other in the cubes. */
    private static final double ONE_SIDED = 0.3;

    /** A direction has this many times the variance during the excursions that it has otherwise. */
    private static final double LEAST_RATIO = 4;

    private static final double SHRINKAGE = 1e-3;
    private static final double SECONDS_FOR_PROBE = 120;

    private final List<SlowSignal> signals;
    private final List<String> channels;
    private final EyeProbes probes;
    private final List<BitSet> blinks;
    private final List<BitSet> glances;
    private final double[] searched;

    private EyeSearch(List<SlowSignal> signals, EyeProbes probes, double leastMicrovolts) {
        this.signals = signals;
        this.probes = probes;
        channels = probes.montage().channels();
        List<String> names = probes.all();
        Matrix[] read = new Matrix[signals.size()];
        Parallel.forEach(read.length, i -> read[i] = signals.get(i).read(names));
        List<double[]> fronts = Arrays.stream(read)
                .map(one -> Descriptive.mean(one.rowsAt(
                        probes.front().stream().mapToInt(names::indexOf).toArray())))
                .toList();
        blinks = excursions(fronts, leastMicrovolts, true);
        glances = excursions(
                Arrays.stream(read)
                        .map(one -> probes.sides().isEmpty()
                                ? new double[one.columns()]
                                : Vectors.minus(
                                        one.row(names.indexOf(probes.sides().get(0))),
                                        one.row(names.indexOf(probes.sides().get(1)))))
                        .toList(),
                leastMicrovolts,
                false);
        searched = IntStream.range(0, read.length)
                .mapToDouble(i ->
                        Arrays.stream(fronts.get(i)).filter(Double::isFinite).count()
                                / signals.get(i).rate())
                .toArray();
        for (int i = 0; i < read.length; i++) {
            glances.get(i).andNot(blinks.get(i));
        }
    }

    /**
     * For each recording; or for none, where no electrode can show the eyes.
     *
     * @param preparations repaired and referenced, with the same channels
     */
    public static List<EyeActivity> of(List<Recording> recordings, List<Preparation> preparations) {
        if (preparations.stream().anyMatch(one -> one.rate() <= 3 * SlowSignal.BAND.high())) {
            return List.of();
        }
        List<SlowSignal> signals = IntStream.range(0, recordings.size())
                .mapToObj(i -> new SlowSignal(recordings.get(i), preparations.get(i)))
                .toList();
        Montage montage = recordings.get(0).montage(preparations.get(0).channels());
        EyeProbes probes = EyeProbes.of(montage);
        if (!probes.front().isEmpty()) {
            return new EyeSearch(signals, probes, LEAST_MICROVOLTS).activities();
        }
        if (montage.unplaced().size() < FEWEST_TO_PROJECT) {
            return List.of();
        }
        // Without a place to go by, only what is plainly too large for the brain counts.
        return new EyeSearch(
                        signals,
                        new EyeProbes(montage, List.of(mostOneSided(signals, montage.unplaced())), List.of()),
                        2 * LEAST_MICROVOLTS)
                .activities();
    }

    /** The channel that blinks most plainly, by the cubes of its first minutes. They are capped, or one pop would win. */
    private static String mostOneSided(List<SlowSignal> signals, List<String> names) {
        double[] cubes = new double[names.size()];
        double cap = 5 * LEAST_MICROVOLTS;
        for (SlowSignal signal : signals) {
            signal.visit(names, (int) (SECONDS_FOR_PROBE * signal.rate()), (part, from) -> {
                for (int channel = 0; channel < cubes.length; channel++) {
                    for (double value : part.row(channel)) {
                        double capped = Double.isFinite(value) ? Math.max(-cap, Math.min(cap, value)) : 0;
                        cubes[channel] += capped * capped * capped;
                    }
                }
            });
        }
        return names.get(Vectors.indexOfLargestMagnitude(cubes));
    }

    /** For each recording, the times around a probe's excursions. None where those are few, or not of one sign as asked. */
    private List<BitSet> excursions(List<double[]> probe, double leastMicrovolts, boolean oneSided) {
        double[] all = probe.stream().flatMapToDouble(Arrays::stream).toArray();
        int every = 1 + all.length / 5000;
        double limit = Math.max(
                leastMicrovolts,
                DEVIATIONS
                        * Descriptive.robustDeviation(IntStream.range(0, all.length / every)
                                .mapToDouble(i -> all[i * every])
                                .toArray()));
        // Capped, so that one huge artefact does not outweigh a hundred blinks.
        double[] cubes = Arrays.stream(all)
                .filter(value -> Math.abs(value) > limit)
                .map(value -> Math.max(-5, Math.min(5, value / limit)))
                .map(value -> value * value * value)
                .toArray();
        double sum = Vectors.sum(cubes);
        boolean found = cubes.length >= LEAST_SECONDS * signals.get(0).rate()
                && (!oneSided
                        || Math.abs(sum)
                                > ONE_SIDED
                                        * Arrays.stream(cubes).map(Math::abs).sum());
        return IntStream.range(0, probe.size())
                .mapToObj(i -> {
                    double[] own = probe.get(i);
                    return found
                            ? signals.get(i)
                                    .around(
                                            t -> (oneSided ? Math.signum(sum) * own[t] : Math.abs(own[t])) > limit,
                                            REACH)
                            : new BitSet();
                })
                .toList();
    }

    private List<EyeActivity> activities() {
        boolean projects = channels.size() >= FEWEST_TO_PROJECT;
        List<double[]> patterns = new ArrayList<>();
        List<double[]> filters = new ArrayList<>();
        if (projects && Stream.concat(blinks.stream(), glances.stream()).anyMatch(times -> !times.isEmpty())) {
            findDirections(patterns, filters);
        }
        return IntStream.range(0, signals.size())
                .mapToObj(i -> new EyeActivity(
                        signals.get(i).runs(blinks.get(i)),
                        searched[i],
                        stacked(patterns),
                        stacked(filters),
                        !projects))
                .toList();
    }

    private Matrix stacked(List<double[]> rows) {
        return new Matrix(rows.size(), channels.size(), rows.toArray(double[][]::new));
    }

    /** In the space in which the quiet times are white, the directions are ordinary eigenvectors, and orthogonal. */
    private void findDirections(List<double[]> patterns, List<double[]> filters) {
        Matrix[] covariances = covariances();
        Matrix quiet = covariances[0];
        double power = Descriptive.mean(quiet.diagonal());
        if (!(power > 0)) {
            return;
        }
        Eigen axes = Eigen.of(quiet.addToDiagonal(SHRINKAGE * power));
        Matrix whiten = axes.map(value -> 1 / Math.sqrt(value));
        Matrix colour = axes.map(Math::sqrt);
        Matrix rest = Matrix.identity(channels.size());
        for (int kind = 1; kind <= 2; kind++) {
            Matrix into = rest.times(whiten);
            Eigen eigen = Eigen.of(into.times(covariances[kind]).timesTransposed(into));
            int[] order = eigen.ranked(value -> value);
            // The lids and the eyeballs move apart, so on a dense cap a blink may have a second direction.
            int most = kind == 1 && channels.size() >= 2 * FEWEST_TO_PROJECT ? 2 : 1;
            for (int k = 0;
                    k < most && eigen.values()[order[k]] >= (k + 1) * leastRatio(kind == 1 ? blinks : glances);
                    k++) {
                double[] white = eigen.vectors().row(order[k]);
                double[] pattern = colour.times(white);
                if (kind == 1 ? probes.looksLikeBlink(pattern) : probes.looksSideways(pattern)) {
                    patterns.add(pattern);
                    filters.add(whiten.times(white));
                    rest = rest.plus(-1, Matrix.of(white).transpose().times(Matrix.of(white)));
                }
            }
        }
    }

    /** In a few moments some direction is always large by chance, up to the edge of the Marchenko-Pastur law. */
    private double leastRatio(List<BitSet> times) {
        double seconds = IntStream.range(0, times.size())
                .mapToDouble(i -> times.get(i).cardinality() / signals.get(i).rate())
                .sum();
        double chance =
                1 + Math.sqrt(channels.size() / (2 * (SlowSignal.BAND.high() - SlowSignal.BAND.low()) * seconds));
        return Math.max(LEAST_RATIO, 2 * chance * chance);
    }

    /** Of the quiet times, the blinks and the sideways movements. */
    private Matrix[] covariances() {
        Gram[][] sums = new Gram[signals.size()][3];
        long[][] counts = new long[signals.size()][3];
        Parallel.forEach(signals.size(), i -> {
            Arrays.setAll(sums[i], kind -> new Gram(channels.size()));
            signals.get(i).visit(channels, signals.get(i).length(), (part, from) -> {
                double[] sum = Descriptive.mean(part);
                for (int kind = 0; kind < 3; kind++) {
                    int wanted = kind;
                    int[] times = Indices.where(
                            part.columns(),
                            t -> Double.isFinite(sum[t])
                                    && wanted
                                            == (blinks.get(i).get(from + t)
                                                    ? 1
                                                    : glances.get(i).get(from + t) ? 2 : 0));
                    if (times.length > 0) {
                        sums[i][kind].add(part.mapRows(row -> Indices.pick(row, times)));
                    }
                    counts[i][kind] += times.length;
                }
            });
        });
        Matrix[] means = new Matrix[3];
        Arrays.setAll(means, kind -> {
            double share = 1.0
                    / Math.max(
                            1, Arrays.stream(counts).mapToLong(own -> own[kind]).sum());
            return Arrays.stream(sums)
                    .map(own -> own[kind].matrix())
                    .reduce(Matrix.zeros(channels.size(), channels.size()), (total, own) -> total.plus(share, own));
        });
        return means;
    }
}
