package org.icaflow.study;

import java.nio.file.Path;
import org.icaflow.io.FeatureTable;

/** A feature table of the user's. */
public record TableSource(Path file) {
    /** Its warnings were given when the study was loaded. */
    public FeatureTable read() {
        return FeatureTable.read(file, warning -> {});
    }
}
