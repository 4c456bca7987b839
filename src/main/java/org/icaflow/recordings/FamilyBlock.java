package org.icaflow.recordings;

import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.features.Column;
import org.icaflow.features.FeatureExtraction;
import org.icaflow.features.FeatureFamily;
import org.icaflow.features.SegmentShape;
import org.icaflow.numeric.Matrix;

/**
 * What some feature families made of one part of a recording.
 *
 * @param values columns by rows
 */
@StoredAs("FamilyBlock")
public record FamilyBlock(List<FeatureFamily> families, SegmentShape shape, Matrix values) implements TableBlock {
    @Override
    public List<Column> meanings() {
        return new FeatureExtraction(families, shape).columns();
    }
}
