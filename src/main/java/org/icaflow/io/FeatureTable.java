package org.icaflow.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.icaflow.numeric.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Features that were computed elsewhere, a row for each observation.
 *
 * @param values columns by rows, all finite
 * @param recordings from a column named file
 * @param starts from a column named start, or NaN
 */
public record FeatureTable(
        List<String> columns,
        Matrix values,
        List<String> labels,
        @Nullable List<String> subjects,
        @Nullable List<String> recordings,
        double[] starts) {

    /** Reads CSV, ARFF or .xlsx. Every numeric column but start and identifiers is a feature. */
    public static FeatureTable read(Path file, Consumer<String> warn) {
        return read(file, true, warn);
    }

    /** As {@link #read}, for rows whose class is to be predicted: a label that is absent is an empty text. */
    public static FeatureTable readUnlabelled(Path file, Consumer<String> warn) {
        return read(file, false, warn);
    }

    private static FeatureTable read(Path file, boolean labelled, Consumer<String> warn) {
        try (Sheet sheet = Sheet.open(file, warn)) {
            return new FeatureTableReader(file, sheet, labelled, warn).read();
        } catch (IOException e) {
            throw Refusal.unreadable(file, e);
        }
    }
}
