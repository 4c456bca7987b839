package org.icaflow.analysis.recording;

import java.util.List;
import java.util.Objects;
import org.icaflow.base.StoredAs;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.NamedColumns;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Segment;

/**
 * The features of one part of a recording, or of a whole feature table.
 *
 * @param values columns by rows
 */
@StoredAs("Extracted")
public record Extracted(List<String> columns, Matrix values, Segmentation segmentation) implements TableBlock {
    @Override
    public List<Column> meanings() {
        return NamedColumns.recognise(columns);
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
