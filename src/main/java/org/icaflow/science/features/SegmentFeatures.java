package org.icaflow.science.features;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.PreprocessSettings.Bandpass;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;

/** A family that describes each segment from its samples. */
public sealed interface SegmentFeatures extends FeatureFamily
        permits ElectrodeFeatures, CoherenceFeatures, HjorthFeatures, WelchSpectrum, Waveform, CanonicalCorrelations {
    /** The band to which the recording is filtered before it is cut, if any. */
    default Optional<Bandpass> filter() {
        return Optional.empty();
    }

    /** From a segment's channels by samples, which are finite, to its value in each column. For one thread. */
    Function<Matrix, double[]> describer(SegmentShape shape);

    @Override
    default void describe(
            SegmentReader reader, List<Segment> segments, SegmentShape shape, ObjIntConsumer<double[]> each) {
        Function<Matrix, double[]> describer = describer(shape);
        reader.read(segments, filter().orElse(null), (samples, index) -> each.accept(describer.apply(samples), index));
    }
}
