package org.icaflow.science.features;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.icaflow.base.Bibliography;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.jspecify.annotations.Nullable;

/**
 * The samples themselves, channel after channel.
 *
 * @param band null to leave them unfiltered
 * @param asMatrix all of them, for a later step to fit on; else about 40 a second, each a feature of its own
 */
@StoredAs("Waveform")
public record Waveform(Column.@Nullable Hertz band, boolean asMatrix) implements SegmentFeatures {
    /** What an event-related potential lies in. */
    public static final Column.Hertz SLOW = new Column.Hertz(1, 24);

    private static final double RATE = 40;

    private int step(SegmentShape shape) {
        return asMatrix ? 1 : (int) Math.max(1, Math.round(shape.rate() / RATE));
    }

    private int count(SegmentShape shape) {
        return (shape.length() + step(shape) - 1) / step(shape);
    }

    @Override
    public List<Column> columns(SegmentShape shape) {
        if (band != null) {
            FeatureFamily.requireBelowNyquist(
                    band, shape, "waveform or xdawn", "Take it out of inputs, or raise preprocess.resample.");
        }
        List<Column> ofOne = IntStream.range(0, count(shape))
                .mapToObj(sample -> {
                    double seconds = shape.from() + sample * step(shape) / shape.rate();
                    String milliseconds =
                            Words.number(asMatrix ? Math.round(seconds * 1e5) / 100.0 : Math.round(seconds * 1e3));
                    return Column.at(
                                    List.of(),
                                    "amplitude-" + milliseconds + "ms",
                                    "amplitude at " + milliseconds + " ms",
                                    "µV")
                            .timed(seconds)
                            .as(asMatrix ? Column.Kind.MATRIX_ENTRY : Column.Kind.PLAIN);
                })
                .toList();
        return shape.channels().stream()
                .flatMap(channel -> ofOne.stream().map(column -> column.movedTo(List.of(channel))))
                .toList();
    }

    @Override
    public Optional<Bandpass> filter() {
        return Optional.ofNullable(band).map(Column.Hertz::filter);
    }

    @Override
    public Function<Matrix, double[]> describer(SegmentShape shape) {
        int count = count(shape);
        int step = step(shape);
        return segment -> {
            double[] values = new double[segment.rows() * count];
            Arrays.setAll(values, i -> segment.get(i / count, i % count * step));
            return values;
        };
    }

    /** The step that fits on a matrix says what it was given. */
    @Override
    public String methodsSentence(Bibliography bibliography) {
        return asMatrix || band == null
                ? ""
                : "The waveform of each channel was band-pass filtered at " + band.describe()
                        + " and decimated to about 40 Hz.";
    }
}
