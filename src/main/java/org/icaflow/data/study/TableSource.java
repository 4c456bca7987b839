package org.icaflow.data.study;

import java.nio.file.Path;
import java.util.List;
import org.icaflow.data.formats.table.FeatureTable;
import org.icaflow.data.formats.table.Wanted;

/**
 * A feature table of the user's.
 *
 * @param described the columns that the pipeline names, which are no features
 * @param unused the rows that the section data leaves out
 */
public record TableSource(Path file, List<String> described, List<Integer> unused) {
    /** Its warnings were given when the study was loaded. */
    public FeatureTable read() {
        return FeatureTable.read(file, new Wanted(described, false), warning -> {})
                .without(unused);
    }
}
