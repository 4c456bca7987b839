package org.icaflow.analysis.effects;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.icaflow.analysis.effects.TestedFeatures.Overlap;
import org.icaflow.base.Numerals;
import org.icaflow.engine.Input;
import org.icaflow.science.effects.Effects;
import org.icaflow.science.effects.Erps;
import org.icaflow.science.effects.FeatureMeans;
import org.icaflow.science.effects.Measure;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/** Each observation's event-related potentials, from the recordings' averages. */
record Amplitudes(FeatureMeans means, List<String> channels, double[] times, TestedFeatures.Overlap overlap) {
    /**
     * Empty where the averages do not fit the observations, as when people who gave no epoch leave too few.
     *
     * @param dependent whether an event's class tells something of its neighbours'
     */
    static Optional<Amplitudes> of(List<Input> profiles, Observations observations, boolean dependent) {
        int[] observationOf = observations.observationOf();
        double[][] sums = new double[observations.count()][];
        double[][] detrended = new double[sums.length][];
        int[] sizes = new int[sums.length];
        Arrays.stream(observationOf).filter(one -> one != Observations.LEFT_OUT).forEach(one -> sizes[one]++);
        List<String> channels = List.of();
        double[] times = {};
        boolean removed = false;
        int entangled = 0;
        int first = 0;
        for (Input input : profiles) {
            RecordingProfile profile = input.value(RecordingProfile.class);
            Erps erps = profile.erps();
            if (erps == null) {
                continue;
            }
            channels = profile.channels();
            times = erps.times();
            removed |= dependent && erps.overlap().slopes().length > 0;
            entangled += dependent && !erps.overlap().whole() ? profile.rows() : 0;
            int[] own = Arrays.copyOfRange(observationOf, first, first + profile.rows());
            first += profile.rows();
            for (int average = 0; average < erps.groups().length; average++) {
                int[] ones = Indices.pick(own, erps.groups()[average]);
                int one = ones[0];
                if (Arrays.stream(ones).anyMatch(other -> other != one)) {
                    return Optional.empty();
                } else if (one != Observations.LEFT_OUT) {
                    double[] samples = erps.averages()[average];
                    samples = dependent ? erps.overlap().takenFrom(samples, average) : samples;
                    add(sums, one, (double) ones.length / sizes[one], samples);
                    add(
                            detrended,
                            one,
                            (double) ones.length / sizes[one],
                            erps.trend().takenFrom(samples, average));
                }
            }
        }
        FeatureMeans means = new FeatureMeans(
                columns(channels, times),
                Matrix.of(sums).transpose().values(),
                Matrix.of(detrended).transpose().values());
        return Optional.of(new Amplitudes(
                means.withRereferenced(means.columns(), rereferenced(means.values(), times.length)),
                channels,
                times,
                2 * entangled > first ? Overlap.ENTANGLED : removed ? Overlap.REMOVED : Overlap.HARMLESS));
    }

    private static double[][] rereferenced(double[][] values, int times) {
        double[][] averages = new double[times][values[0].length];
        IntStream.range(0, values.length)
                .forEach(i -> Vectors.addScaled(averages[i % times], (double) times / values.length, values[i]));
        return IntStream.range(0, values.length)
                .mapToObj(i -> Vectors.minus(values[i], averages[i % times]))
                .toArray(double[][]::new);
    }

    private static void add(double[][] sums, int one, double share, double[] samples) {
        sums[one] = sums[one] == null ? new double[samples.length] : sums[one];
        Vectors.addScaled(sums[one], share, samples);
    }

    private static List<Column> columns(List<String> channels, double[] times) {
        double precision = times.length > 1 && times[1] - times[0] < 1e-3 ? 100 : 1;
        List<Column> ofOne = Arrays.stream(times)
                .mapToObj(time -> {
                    String milliseconds = Numerals.plain(Math.round(1000 * time * precision) / precision);
                    return Column.at(
                                    List.of(),
                                    "amplitude-" + milliseconds + "ms",
                                    "amplitude at " + milliseconds + " ms",
                                    "µV")
                            .timed(time);
                })
                .toList();
        return EffectsStage.atEach(channels, ofOne);
    }

    FeatureMeans measured(List<Measure> measures) {
        Function<double[][], double[][]> averaged = values -> measures.stream()
                .map(measure -> Descriptive.mean(Matrix.of(values).rowsAt(measure.samples(channels, times))))
                .toArray(double[][]::new);
        List<Column> columns = measures.stream().map(Measure::column).toList();
        return new FeatureMeans(columns, averaged.apply(means.values()), averaged.apply(means.detrended()))
                .withRereferenced(columns, averaged.apply(rereferenced(means.values(), times.length)));
    }

    TestedFeatures.Wave wave(Measure measure, Observations observations) {
        Matrix all = Matrix.of(means.values());
        double[][] values = IntStream.range(0, times.length)
                .mapToObj(time -> Descriptive.mean(all.rowsAt(measure.electrodes().stream()
                        .mapToInt(electrode -> channels.indexOf(electrode) * times.length + time)
                        .toArray())))
                .toArray(double[][]::new);
        return new TestedFeatures.Wave(
                measure.window(),
                times,
                Effects.Means.of(observations, values),
                Effects.Means.ofDifferences(observations, values));
    }
}
