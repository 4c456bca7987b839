package org.icaflow.analysis.table.matrices;

import java.util.List;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.base.Numerals;
import org.icaflow.report.Prose;
import org.icaflow.science.features.BandCovariance;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.FeatureFamily;
import org.icaflow.science.validate.InputKind;

/** What the pipeline says of the inputs that begin with covariance matrices. */
public final class CovarianceInputs {
    private static final Column.Hertz BROADBAND = new Column.Hertz(1, 40);

    private CovarianceInputs() {}

    public static List<Column.Hertz> bands(InputKind input, Pipeline pipeline) {
        return input == InputKind.BROADBAND
                ? List.of(BROADBAND)
                : pipeline.covariance().bands().stream()
                        .map(band -> new Column.Hertz(band.low(), band.high()))
                        .toList();
    }

    public static List<FeatureFamily> families(InputKind input, Pipeline pipeline) {
        return bands(input, pipeline).stream()
                .<FeatureFamily>map(
                        band -> new BandCovariance(band, pipeline.covariance().shrinkage()))
                .toList();
    }

    /** The subject of a sentence of the Methods paragraph. */
    public static String describe(List<InputKind> inputs, Pipeline pipeline) {
        List<String> bands = inputs.stream()
                .flatMap(input -> bands(input, pipeline).stream())
                .distinct()
                .map(Column.Hertz::describe)
                .toList();
        return "each segment's covariance matrix of the channels at " + Prose.list(bands)
                + " (zero-phase Butterworth filters of order 4; shrunk by "
                + Numerals.significant(100 * pipeline.covariance().shrinkage(), 3)
                + "% towards a multiple of the identity)";
    }
}
