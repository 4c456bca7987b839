package org.icaflow.science.features;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Bibliography;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Welch;

/** The logarithm of each electrode's power spectral density, as {@code scipy.signal.welch} gives it. */
@StoredAs("WelchSpectrum")
public record WelchSpectrum() implements SegmentFeatures {
    private static final double LOWEST = 1;
    private static final double HIGHEST = 45;
    private static final double LONGEST_WINDOW = 2;

    private static int windowLength(SegmentShape shape) {
        return (int) Math.min(shape.length(), Math.round(LONGEST_WINDOW * shape.rate()));
    }

    private static double frequency(int bin, SegmentShape shape) {
        return bin * (1 / (windowLength(shape) * (1 / shape.rate())));
    }

    private static int[] bins(SegmentShape shape) {
        return Indices.where(
                windowLength(shape) / 2 + 1,
                bin -> frequency(bin, shape) >= LOWEST && frequency(bin, shape) <= HIGHEST);
    }

    @Override
    public List<Column> columns(SegmentShape shape) {
        List<Column.Hertz> frequencies = Arrays.stream(bins(shape))
                .mapToDouble(bin -> frequency(bin, shape))
                .mapToObj(hertz -> new Column.Hertz(hertz, hertz))
                .toList();
        BadInputException.require(
                !frequencies.isEmpty(),
                "For the input spectrum, " + shape.describe()
                        + " resolve no frequency from 1 to 45 Hz. Raise segment.seconds.");
        List<Column> ofOne = frequencies.stream()
                .map(hertz -> Column.at(
                                List.of(), "power-" + hertz.numbers() + "Hz", "power at " + hertz.describe(), "µV²/Hz")
                        .in(hertz)
                        .logged(true))
                .toList();
        return shape.channels().stream()
                .flatMap(channel -> ofOne.stream().map(column -> column.movedTo(List.of(channel))))
                .toList();
    }

    @Override
    public Function<Matrix, double[]> describer(SegmentShape shape) {
        int[] bins = bins(shape);
        Welch welch = new Welch(windowLength(shape), shape.rate());
        return segment -> {
            double[] values = new double[segment.rows() * bins.length];
            for (int channel = 0; channel < segment.rows(); channel++) {
                double[] density =
                        welch.of(segment.row(channel), shape.length()).density();
                for (int i = 0; i < bins.length; i++) {
                    values[channel * bins.length + i] = Logarithm.of(density[bins[i]] + LOG_FLOOR);
                }
            }
            return values;
        };
    }

    @Override
    public String methodsSentence(Bibliography bibliography) {
        return "The log power spectrum of each channel was estimated from 1 to 45 Hz by Welch's method "
                + bibliography.cite(
                        "Welch, 1967",
                        "Welch PD (1967). The use of fast Fourier transform for the estimation of power spectra. IEEE Transactions on Audio and Electroacoustics 15(2), 70-73.")
                + ", in half-overlapping Hann windows of at most 2 s.";
    }
}
