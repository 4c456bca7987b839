package org.icaflow.science.features;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Bibliography;
import org.icaflow.base.StoredAs;
import org.icaflow.base.Words;
import org.icaflow.science.numeric.Matrix;

/** The coherence of left-right pairs and of neighbouring electrodes, in each band. */
@StoredAs("CoherenceFeatures")
public record CoherenceFeatures() implements SegmentFeatures {
    @Override
    public List<Column> columns(SegmentShape shape) {
        List<String> channels = shape.channels();
        List<ElectrodePair> pairs = ElectrodePair.among(channels);
        BadInputException.require(
                !pairs.isEmpty(),
                "features.coherence needs left-right pairs or neighbours of the 10-10 system, and there are none among "
                        + String.join(", ", channels) + ". Turn it off, or pick other channels.");
        return pairs.stream()
                .flatMap(pair -> between(List.of(channels.get(pair.first()), channels.get(pair.second()))))
                .toList();
    }

    static Stream<Column> between(List<String> electrodes) {
        return Stream.of(Band.values())
                .map(band -> Column.at(electrodes, Words.of(band) + "-coherence", band.describe("coherence"), "")
                        .in(band.hertz()));
    }

    @Override
    public List<String> warnings(SegmentShape shape) {
        String unresolved = Band.unresolved(Coherence.windowLength(shape.length(), shape.rate()), shape.rate());
        return unresolved.isEmpty()
                ? List.of()
                : List.of(shape.describe() + " are too coarse for coherence in " + unresolved
                        + ", which is then 0: raise segment.seconds or the rate");
    }

    @Override
    public Function<Matrix, double[]> describer(SegmentShape shape) {
        Coherence coherence = new Coherence(shape.channels(), shape.length(), shape.rate());
        return segment -> coherence.compute(segment, 0);
    }

    @Override
    public String methodsSentence(Bibliography bibliography) {
        return "The magnitude-squared coherence of left-right pairs and neighbouring electrodes in each band was added to the signal features.";
    }
}
