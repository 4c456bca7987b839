package org.icaflow.data.study;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.table.FeatureTable;
import org.jspecify.annotations.Nullable;

/**
 * A feature table of the user's.
 *
 * @param exclude the subjects and files whose rows are left out
 */
public record TableSource(Path file, @Nullable List<String> exclude) {
    public TableSource(Path file) {
        this(file, null);
    }

    /** Its warnings were given when the study was loaded. */
    public FeatureTable read() {
        return without(FeatureTable.read(file, warning -> {}), row -> {});
    }

    FeatureTable without(FeatureTable table, Consumer<Dropped> drop) {
        if (exclude == null) {
            return table;
        }
        List<String> unnamed = Collections.nCopies(table.labels().size(), "");
        List<String> subjects = Objects.requireNonNullElse(table.subjects(), unnamed);
        List<String> files = Objects.requireNonNullElse(table.recordings(), unnamed);
        Exclusions exclusions = new Exclusions(exclude);
        exclusions.requireMatches(subjects, files);
        IntStream.Builder kept = IntStream.builder();
        for (int row = 0; row < subjects.size(); row++) {
            if (exclusions.covers(subjects.get(row), files.get(row))) {
                String name =
                        table.recordings() == null ? FileNames.name(file) + ": " + subjects.get(row) : files.get(row);
                drop.accept(new Dropped(name, table.labels().get(row), table.starts()[row], Exclusions.REASON));
            } else {
                kept.add(row);
            }
        }
        return table.rowsAt(kept.build().toArray());
    }
}
