package org.icaflow.analysis.publish;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.icaflow.analysis.recording.TableBlock;
import org.icaflow.engine.Outputs;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.NamedColumns;

/** What the columns of a run's tables mean, by the names that its artifacts keep. */
public final class Meanings {
    private final Map<String, Column> byName = new HashMap<>();

    /** As the families declare them, since only they know the rate and what was logged. */
    public Meanings(Outputs outputs) {
        outputs.all(TableBlock.class).stream()
                .collect(Collectors.toMap(Outputs.Made::stage, block -> block, (first, later) -> first))
                .values()
                .forEach(block -> add(block.value().meanings()));
    }

    private void add(List<Column> columns) {
        columns.forEach(column -> byName.put(column.name(), column));
    }

    /** A column that a user's stage made has only its name. */
    public Column of(String name) {
        Column column = byName.get(name);
        return column != null ? column : NamedColumns.recognise(List.of(name)).get(0);
    }

    /** Such as "Pz, wavelet energy 8-16 Hz (Pz:d3-energy)". */
    public String explained(String name) {
        Column column = of(name);
        return column.description().equals(column.feature()) ? name : column.meaning() + " (" + name + ")";
    }
}
