package org.icaflow.analysis.recording;

import java.util.List;
import org.icaflow.base.StoredAs;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.FeatureExtraction;
import org.icaflow.science.features.FeatureFamily;
import org.icaflow.science.features.SegmentShape;
import org.icaflow.science.numeric.Matrix;

/**
 * What some feature families made of one part of a recording.
 *
 * @param values columns by rows
 */
@StoredAs("FamilyBlock")
public record FamilyBlock(List<FeatureFamily> families, SegmentShape shape, Matrix values) implements TableBlock {
    @Override
    public boolean isRounded() {
        return families.stream().allMatch(FeatureFamily::isRounded);
    }

    @Override
    public List<Column> meanings() {
        return new FeatureExtraction(families, shape).columns();
    }
}
