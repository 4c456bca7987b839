package org.icaflow.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.icaflow.signal.Electrodes;
import org.jspecify.annotations.Nullable;

/**
 * What a manifest or a feature table holds.
 *
 * @param format "manifest" or "feature table"
 * @param labels how many rows each has
 */
public record TableInspection(
        Path file,
        String format,
        int rows,
        List<String> features,
        int subjects,
        Map<String, Long> labels,
        List<String> warnings) {

    /** Null if the file is rather a recording: signals may have a label column too, but they have electrodes or times. */
    public static @Nullable TableInspection of(Path file) {
        Sheet.Heading heading = Sheet.Heading.of(file);
        if (heading == null) {
            return null;
        }
        List<String> header = heading.names();
        boolean signals = header.stream()
                        .anyMatch(name -> TextColumn.of(0, name, "", true).kind() == TextColumn.Kind.TIME)
                || header.stream().filter(Electrodes.TEN_TWENTY::contains).anyMatch(name -> !name.matches("F\\d"));
        List<String> warnings = new ArrayList<>();
        if (Manifest.isOne(file)) {
            List<Manifest.Entry> entries = Manifest.read(file, warnings::add);
            List<String> labels = entries.stream()
                    .map(entry -> Objects.requireNonNullElse(entry.label(), ""))
                    .toList();
            return of(
                    file,
                    "manifest",
                    List.of(),
                    entries.stream().map(Manifest.Entry::subject).toList(),
                    labels,
                    warnings);
        } else if (!heading.has(Sheet.Role.LABEL) || signals) {
            return null;
        }
        FeatureTable table = FeatureTable.read(file, warnings::add);
        return of(
                file,
                "feature table",
                table.columns(),
                Objects.requireNonNullElse(table.subjects(), List.of()),
                table.labels(),
                warnings);
    }

    private static TableInspection of(
            Path file,
            String format,
            List<String> features,
            List<String> subjects,
            List<String> labels,
            List<String> warnings) {
        Map<String, Long> counts = labels.stream()
                .filter(label -> !label.isEmpty())
                .collect(Collectors.groupingBy(label -> label, TreeMap::new, Collectors.counting()));
        return new TableInspection(
                file, format, labels.size(), features, new HashSet<>(subjects).size(), counts, warnings);
    }
}
