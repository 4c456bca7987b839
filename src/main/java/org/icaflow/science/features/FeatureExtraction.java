package org.icaflow.science.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.icaflow.base.BadInputException;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;

/** Describes segments by some families, whose columns stand one after another. Those outside the kept band are left out. */
public record FeatureExtraction(List<FeatureFamily> families, SegmentShape shape) {
    /** The recordings of a study all ask for the same columns, of which there are thousands. */
    private static final Map<FeatureExtraction, List<Column>> DECLARED = new ConcurrentHashMap<>();

    private static final int MOST_DECLARED = 64;

    /** Refuses segments that a family cannot describe. */
    public void check() {
        BadInputException.require(
                !columns().isEmpty(),
                "preprocess.bandpass removes every frequency that one of the inputs describes. Widen it, or change inputs or covariance.bands.");
    }

    public List<Column> columns() {
        if (DECLARED.size() > MOST_DECLARED) {
            DECLARED.clear();
        }
        return DECLARED.computeIfAbsent(
                this,
                unseen -> families.stream()
                        .flatMap(family -> family.columns(shape).stream())
                        .filter(this::isKept)
                        .toList());
    }

    private boolean isKept(Column column) {
        return column.band() == null || shape.keeps(column.band());
    }

    public List<String> warnings() {
        return families.stream()
                .flatMap(family -> family.warnings(shape).stream())
                .distinct()
                .toList();
    }

    /** Columns by segments, for segments without a missing sample. */
    public Matrix values(SegmentReader reader, List<Segment> segments) {
        List<double[]> columns = new ArrayList<>();
        for (FeatureFamily family : families) {
            List<Column> all = new FeatureExtraction(
                            List.of(family),
                            new SegmentShape(shape.channels(), shape.rate(), shape.length(), shape.from()))
                    .columns();
            int[] kept = Indices.where(all.size(), column -> isKept(all.get(column)));
            if (kept.length == 0) {
                continue;
            }
            double[][] own = new double[kept.length][segments.size()];
            Function<Matrix, double[]> describer = family.describer(shape);
            boolean isRounded = family.isRounded();
            reader.read(segments, family.filter().orElse(null), (samples, index) -> {
                double[] described = describer.apply(samples);
                for (int column = 0; column < own.length; column++) {
                    own[column][index] = isRounded ? (float) described[kept[column]] : described[kept[column]];
                }
            });
            columns.addAll(Arrays.asList(own));
        }
        return new Matrix(columns.size(), segments.size(), columns.toArray(double[][]::new));
    }
}
