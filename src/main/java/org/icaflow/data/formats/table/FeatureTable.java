package org.icaflow.data.formats.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.icaflow.data.formats.Refusal;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.numeric.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Features that were computed elsewhere, a row for each observation.
 *
 * @param values columns by rows, all finite
 * @param recordings from a column named file
 * @param starts from a column named start, or NaN
 * @param covariates the columns of text; an empty text is a missing value
 * @param described every column that holds no feature, by its name in the file and by its role, such as label
 * @param leftOut the rows that lack a value
 * @param missingValues the warning that was given about those rows
 */
public record FeatureTable(
        List<String> columns,
        Matrix values,
        List<String> labels,
        @Nullable List<String> subjects,
        @Nullable List<String> recordings,
        double[] starts,
        @Nullable List<String> sessions,
        @Nullable List<String> sites,
        Map<String, List<String>> covariates,
        Map<String, List<String>> described,
        List<UnusedRow> leftOut,
        @Nullable String missingValues) {

    /** Reads CSV, ARFF or .xlsx. Every numeric column but start and identifiers is a feature. */
    public static FeatureTable read(Path file, Consumer<String> warn) {
        return read(file, Wanted.LABELS, warn);
    }

    /** A label that is not wanted may be absent, and is then an empty text. */
    public static FeatureTable read(Path file, Wanted wanted, Consumer<String> warn) {
        try (Sheet sheet = Sheet.open(file, warn)) {
            return new FeatureTableReader(file, sheet, wanted, warn).read();
        } catch (IOException e) {
            throw Refusal.unreadable(file, e);
        }
    }

    /** @param unused rows, in rising order */
    public FeatureTable without(List<Integer> unused) {
        if (unused.isEmpty()) {
            return this;
        }
        int[] rows = Indices.where(labels.size(), row -> Collections.binarySearch(unused, row) < 0);
        UnaryOperator<List<String>> kept =
                cells -> Arrays.stream(rows).mapToObj(cells::get).toList();
        return new FeatureTable(
                columns,
                Matrix.of(Stream.of(values.values())
                        .map(column -> Indices.pick(column, rows))
                        .toArray(double[][]::new)),
                kept.apply(labels),
                subjects == null ? null : kept.apply(subjects),
                recordings == null ? null : kept.apply(recordings),
                Indices.pick(starts, rows),
                sessions == null ? null : kept.apply(sessions),
                sites == null ? null : kept.apply(sites),
                mapped(covariates, kept),
                mapped(described, kept),
                leftOut,
                missingValues);
    }

    private static Map<String, List<String>> mapped(
            Map<String, List<String>> columns, UnaryOperator<List<String>> change) {
        Map<String, List<String>> changed = new LinkedHashMap<>(columns);
        changed.replaceAll((name, cells) -> change.apply(cells));
        return Collections.unmodifiableMap(changed);
    }
}
