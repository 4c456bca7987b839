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
import org.icaflow.science.numeric.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Features that were computed elsewhere, a row for each observation.
 *
 * @param values columns by rows, all finite
 * @param recordings from a column named file
 * @param starts from a column named start, or NaN
 * @param covariates the columns of text; an empty text is a missing value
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
        List<UnusedRow> leftOut,
        @Nullable String missingValues) {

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

    /** With only these rows. */
    public FeatureTable rowsAt(int[] rows) {
        UnaryOperator<List<String>> kept =
                cells -> Arrays.stream(rows).mapToObj(cells::get).toList();
        Map<String, List<String>> keptCovariates = new LinkedHashMap<>();
        covariates.forEach((name, cells) -> keptCovariates.put(name, kept.apply(cells)));
        return new FeatureTable(
                columns,
                Matrix.of(Stream.of(values.values())
                        .map(column -> at(column, rows))
                        .toArray(double[][]::new)),
                kept.apply(labels),
                subjects == null ? null : kept.apply(subjects),
                recordings == null ? null : kept.apply(recordings),
                at(starts, rows),
                sessions == null ? null : kept.apply(sessions),
                sites == null ? null : kept.apply(sites),
                Collections.unmodifiableMap(keptCovariates),
                leftOut,
                missingValues);
    }

    private static double[] at(double[] values, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }
}
