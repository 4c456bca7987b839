package org.icaflow.data.inspect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.registry.Formats;
import org.icaflow.data.formats.table.FeatureTable;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.data.formats.table.Sheet;
import org.icaflow.data.formats.text.TextColumn;
import org.icaflow.data.study.SharedRows;
import org.icaflow.science.signal.Electrodes;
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
        return of(file, ReadHints.NONE);
    }

    /** With a rate among the hints, only a manifest counts as a table; the hints then apply to its recordings. */
    public static @Nullable TableInspection of(Path file, ReadHints hints) {
        Sheet.Heading heading =
                !Files.isRegularFile(file) || Formats.announcesItself(file) ? null : Sheet.Heading.of(file);
        if (heading == null && FileNames.extension(file).equals("xlsx")) {
            // A workbook is no recording, and reading it as a table gives the cause.
            FeatureTable.read(file, warning -> {});
        }
        if (heading == null) {
            return null;
        }
        List<String> header = heading.names();
        boolean signals = header.stream()
                        .anyMatch(name -> TextColumn.of(0, name, "", true).kind() == TextColumn.Kind.TIME)
                || header.stream().filter(Electrodes.TEN_TWENTY::contains).anyMatch(name -> !name.matches("F\\d"));
        List<String> warnings = new ArrayList<>();
        if (Manifest.isOne(file) && (hints.rate() == null || !signals)) {
            List<Manifest.Entry> entries = Manifest.read(file, warnings::add);
            warnings.addAll(new Survey().faults(entries, hints));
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
        } else if (!heading.has(Sheet.Role.LABEL) || signals || hints.rate() != null) {
            return null;
        }
        FeatureTable table = FeatureTable.read(file, warnings::add);
        SharedRows.problem(table).ifPresent(warnings::add);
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
