package org.icaflow.science.features;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Bibliography;
import org.icaflow.base.Words;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;

/** One way to describe a segment. It declares its columns and computes them. The permitted records are the registry. */
public sealed interface FeatureFamily permits SegmentFeatures, BandCovariance {
    /** Keeps the logarithm of a flat channel's features finite. */
    double LOG_FLOOR = 1e-12;

    /** Refuses segments that can carry none of its columns. */
    List<Column> columns(SegmentShape shape);

    /** Whether its values are rounded to single precision, which halves the store and the memory that they take. */
    default boolean isRounded() {
        return !(this instanceof ElectrodeFeatures
                || this instanceof CoherenceFeatures
                || this instanceof HjorthFeatures);
    }

    /** About columns that such segments carry poorly. */
    default List<String> warnings(SegmentShape shape) {
        return List.of();
    }

    /** Refuses a band that the rate cannot hold. */
    static void requireBelowNyquist(Column.Hertz band, SegmentShape shape, String input, String remedy) {
        BadInputException.require(
                band.high() < shape.rate() / 2,
                "The input " + input + " needs the band " + band.describe() + ", but at " + Words.number(shape.rate())
                        + " Hz the signal holds only frequencies below " + Words.number(shape.rate() / 2)
                        + " Hz (the Nyquist frequency). " + remedy);
    }

    /** Gives each segment's value in each column, with its place in the list. No segment may lack a sample. */
    void describe(SegmentReader reader, List<Segment> segments, SegmentShape shape, ObjIntConsumer<double[]> each);

    String methodsSentence(Bibliography bibliography);
}
