package org.icaflow.science.features;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.icaflow.base.BadInputException;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.FloatRows;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentReader;

/** Describes segments by some families, whose columns stand one after another. Those outside the kept band are left out. */
public record FeatureExtraction(List<FeatureFamily> families, SegmentShape shape) {
    /** The recordings of a study all ask for the same columns, of which there are thousands. */
    private static final Map<FeatureExtraction, List<Column>> DECLARED = new ConcurrentHashMap<>();

    private static final int MOST_DECLARED = 64;

    private interface Rows {
        void set(int row, int firstColumn, double[] some);
    }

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

    /** A row for each segment, none of which may lack a sample. It is {@link FloatRows} if every family is rounded. */
    public Columns values(SegmentReader reader, List<Segment> segments) {
        int count = columns().size();
        if (families.stream().allMatch(FeatureFamily::isRounded)) {
            FloatRows rounded = FloatRows.zeros(segments.size(), count);
            describe(reader, segments, rounded::set);
            return rounded;
        }
        Matrix exact = Matrix.zeros(segments.size(), count);
        describe(
                reader,
                segments,
                (row, firstColumn, some) -> System.arraycopy(some, 0, exact.row(row), firstColumn, some.length));
        return Columns.of(exact.transpose());
    }

    private void describe(SegmentReader reader, List<Segment> segments, Rows rows) {
        int filled = 0;
        for (FeatureFamily family : families) {
            List<Column> all = new FeatureExtraction(
                            List.of(family),
                            new SegmentShape(shape.channels(), shape.rate(), shape.length(), shape.from()))
                    .columns();
            int[] kept = Indices.where(all.size(), column -> isKept(all.get(column)));
            int first = filled;
            if (kept.length > 0) {
                family.describe(
                        reader,
                        segments,
                        shape,
                        (described, row) -> rows.set(
                                row, first, kept.length == all.size() ? described : Indices.pick(described, kept)));
            }
            filled += kept.length;
        }
    }
}
