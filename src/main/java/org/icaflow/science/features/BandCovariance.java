package org.icaflow.science.features;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Bibliography;
import org.icaflow.base.StoredAs;
import org.icaflow.science.decode.Covariances;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;

/**
 * The covariance of the channels within one band: the upper triangle, row by row.
 *
 * @param shrinkage how far it is drawn towards a multiple of the identity, which keeps it positive definite
 */
@StoredAs("BandCovariance")
public record BandCovariance(Column.Hertz band, double shrinkage) implements FeatureFamily {
    @Override
    public List<Column> columns(SegmentShape shape) {
        List<String> channels = shape.channels();
        BadInputException.require(
                channels.size() > 1,
                "A covariance between channels needs at least two, and the study has only " + channels.get(0)
                        + ". Add channels, or take covariance, broadband and csp out of inputs.");
        FeatureFamily.requireBelowNyquist(
                band,
                shape,
                "covariance or broadband",
                "Lower covariance.bands, take broadband out of inputs, or raise preprocess.resample.");
        Column power = entry("power " + band.describe());
        Column covariance = entry("covariance " + band.describe());
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < channels.size(); i++) {
            columns.add(power.movedTo(List.of(channels.get(i))));
            for (int j = i + 1; j < channels.size(); j++) {
                columns.add(covariance.movedTo(List.of(channels.get(i), channels.get(j))));
            }
        }
        return columns;
    }

    private Column entry(String description) {
        return Column.at(List.of(), "covariance-" + band.numbers() + "Hz", description, "µV²")
                .in(band)
                .as(Column.Kind.MATRIX_ENTRY);
    }

    @Override
    public void describe(
            SegmentReader reader, List<Segment> segments, SegmentShape shape, ObjIntConsumer<double[]> each) {
        reader.readCovariances(
                segments,
                band.filter(),
                (covariance, index) ->
                        each.accept(Covariances.shrink(covariance, shrinkage).upperTriangle(1), index));
    }

    /** The step that fits on the matrices says what it was given. */
    @Override
    public String methodsSentence(Bibliography bibliography) {
        return "";
    }
}
