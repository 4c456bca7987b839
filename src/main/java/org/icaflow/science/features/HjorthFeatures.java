package org.icaflow.science.features;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.icaflow.base.Bibliography;
import org.icaflow.base.StoredAs;
import org.icaflow.science.numeric.Descriptive;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.numeric.Vectors;

/** Hjorth's activity, mobility and complexity of each electrode. Mobility is in radians a sample. */
@StoredAs("HjorthFeatures")
public record HjorthFeatures(boolean log) implements SegmentFeatures {
    @Override
    public List<Column> columns(SegmentShape shape) {
        return shape.channels().stream()
                .map(List::of)
                .flatMap(place -> Stream.of(
                        Column.at(place, "hjorth-activity", "Hjorth activity", "µV²")
                                .logged(log),
                        Column.at(place, "hjorth-mobility", "Hjorth mobility", ""),
                        Column.at(place, "hjorth-complexity", "Hjorth complexity", "")))
                .toList();
    }

    @Override
    public Function<Matrix, double[]> describer(SegmentShape shape) {
        return segment -> Arrays.stream(segment.values())
                .map(this::parameters)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private double[] parameters(double[] samples) {
        double[] slopes = Vectors.differences(samples);
        double activity = variance(samples);
        double mobility = Math.sqrt(Descriptives.ratio(variance(slopes), activity));
        double mobilityOfSlopes =
                Math.sqrt(Descriptives.ratio(variance(Vectors.differences(slopes)), variance(slopes)));
        return new double[] {
            log ? Logarithm.of(activity + LOG_FLOOR) : activity,
            mobility,
            Descriptives.ratio(mobilityOfSlopes, mobility)
        };
    }

    private static double variance(double[] values) {
        double[] centred = Descriptive.centred(values);
        return Vectors.dot(centred, centred) / values.length;
    }

    @Override
    public String methodsSentence(Bibliography bibliography) {
        return "The activity, mobility and complexity of each channel "
                + bibliography.cite(
                        "Hjorth, 1970",
                        "Hjorth B (1970). EEG analysis based on time domain properties. Electroencephalography and Clinical Neurophysiology 29(3), 306-310.")
                + " were added to the signal features.";
    }
}
