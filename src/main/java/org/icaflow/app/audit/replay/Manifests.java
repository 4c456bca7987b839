package org.icaflow.app.audit.replay;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.icaflow.data.formats.table.Circumstances;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.data.formats.table.Wanted;

/** What a recipe keeps of a manifest. */
public final class Manifests {

    private Manifests() {}

    /** Its recordings need not be there. */
    public static List<Manifest.Entry> read(Path manifest) {
        return Manifest.read(manifest, new Wanted(List.of(), false), entry -> true, warning -> {});
    }

    public static Map<String, String> cells(
            Manifest.Entry entry, Predicate<String> keepsColumn, UnaryOperator<String> withoutPaths) {
        Circumstances facts = entry.circumstances();
        Map<String, String> cells = new LinkedHashMap<>();
        cells.put(
                "subject",
                entry.subject().equals(entry.name()) && new File(entry.name()).isAbsolute() ? "" : entry.subject());
        cells.put("label", Objects.toString(entry.label(), ""));
        cells.put("session", Objects.toString(facts.session(), ""));
        cells.put("site", Objects.toString(facts.site(), ""));
        cells.put("bad_channels", String.join(";", entry.badChannels()));
        cells.values().removeIf(String::isEmpty);
        entry.columns().forEach((column, value) -> {
            if (keepsColumn.test(column) && !Set.of("file", "subject").contains(column)) {
                cells.putIfAbsent(column, value);
            }
        });
        cells.replaceAll((column, value) -> withoutPaths.apply(value));
        return cells;
    }
}
