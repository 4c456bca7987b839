package org.icaflow.recordings;

import java.util.List;
import org.icaflow.features.Column;
import org.icaflow.numeric.Matrix;

/** The rows that one part of a recording gives to an input's table. */
public interface TableBlock {
    List<Column> meanings();

    /** Columns by rows. */
    Matrix values();
}
