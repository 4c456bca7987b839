package org.icaflow.analysis.recording;

import java.util.List;
import org.icaflow.base.Bulky;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Matrix;

/** The rows that one part of a recording gives to an input's table. */
public interface TableBlock extends Bulky {
    List<Column> meanings();

    /** Columns by rows. */
    Matrix values();

    /** Whether single precision holds every value. */
    default boolean isRounded() {
        return false;
    }

    /** A column's name or meaning takes about as much as 16 values. */
    @Override
    default long bytes() {
        return values().bytes() + 16L * Double.BYTES * values().rows();
    }
}
