package org.icaflow.analysis.recording;

import java.util.List;
import java.util.Objects;
import org.icaflow.base.Bulky;
import org.icaflow.base.StoredAs;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.FeatureExtraction;
import org.icaflow.science.features.FeatureFamily;
import org.icaflow.science.features.NamedColumns;
import org.icaflow.science.features.SegmentShape;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.FloatRows;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Segment;
import org.jspecify.annotations.Nullable;

/**
 * The rows that one part of a recording gives to an input's table, or a user's whole feature table.
 *
 * @param families what described the segments of that shape; both are null where the columns have only names
 * @param columns those names, in a user's table and in the features of older stores
 * @param exact columns by rows, unless the values are rounded
 * @param segmentation null only in older stores
 */
@StoredAs("TableBlock")
public record TableBlock(
        @Nullable List<FeatureFamily> families,
        @Nullable SegmentShape shape,
        @Nullable List<String> columns,
        @StoredAs("values") @Nullable Matrix exact,
        @Nullable FloatRows rounded,
        @Nullable Segmentation segmentation)
        implements Bulky {
    static TableBlock of(FeatureExtraction extraction, Columns values, Segmentation segmentation) {
        FloatRows rounded = values instanceof FloatRows own ? own : null;
        return new TableBlock(
                extraction.families(),
                extraction.shape(),
                null,
                rounded == null ? values.toMatrix() : null,
                rounded,
                segmentation);
    }

    public Columns table() {
        return rounded != null ? rounded : Columns.of(Objects.requireNonNull(exact));
    }

    public List<Column> meanings() {
        return families == null || shape == null
                ? NamedColumns.recognise(Objects.requireNonNull(columns))
                : new FeatureExtraction(families, shape).columns();
    }

    @Override
    public long bytes() {
        return (long) (rounded != null ? Float.BYTES : Double.BYTES) * table().count() * table().rows();
    }

    /**
     * Where the rows lie in their recording.
     *
     * @param part counts from 0 in each recording
     * @param events each row's event in the recording, or -1
     * @param markers each row's event as the file names it; empty without events
     * @param dropped how many of the recording's segments were rejected
     */
    @StoredAs("Segmentation")
    public record Segmentation(int part, double[] starts, int[] events, List<String> markers, int dropped) {
        public static Segmentation of(int part, List<Segment> kept, int dropped) {
            return new Segmentation(
                    part,
                    kept.stream().mapToDouble(Segment::start).toArray(),
                    kept.stream().mapToInt(Segment::event).toArray(),
                    kept.stream().map(Segment::label).filter(Objects::nonNull).toList(),
                    dropped);
        }
    }
}
