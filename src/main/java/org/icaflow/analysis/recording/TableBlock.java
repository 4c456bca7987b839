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
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Segment;
import org.jspecify.annotations.Nullable;

/**
 * The rows that one part of a recording gives to an input's table, or a user's whole feature table.
 *
 * @param families what described the segments of that shape; both are null where the columns have only names
 * @param columns those names, in a user's table and in the features of older stores
 * @param values columns by rows
 * @param segmentation null only in older stores
 */
@StoredAs("TableBlock")
public record TableBlock(
        @Nullable List<FeatureFamily> families,
        @Nullable SegmentShape shape,
        @Nullable List<String> columns,
        Matrix values,
        @Nullable Segmentation segmentation)
        implements Bulky {
    public List<Column> meanings() {
        return families == null || shape == null
                ? NamedColumns.recognise(Objects.requireNonNull(columns))
                : new FeatureExtraction(families, shape).columns();
    }

    /** Whether single precision holds every value. */
    public boolean isRounded() {
        return families != null && families.stream().allMatch(FeatureFamily::isRounded);
    }

    /** A column's name or meaning takes about as much as 16 values. */
    @Override
    public long bytes() {
        return values.bytes() + 16L * Double.BYTES * values.rows();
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
