package org.icaflow.app.ui;

import java.util.Collection;
import java.util.Map;
import org.icaflow.app.audit.Folded;
import org.icaflow.app.audit.Lineage;
import org.icaflow.app.audit.Recorded;
import org.icaflow.engine.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * The way from a result down to the files.
 *
 * @param subject what was asked about
 * @param steps the latest first
 */
public record LineagePage(String name, String subject, Lineage lineage, Collection<Folded> steps) {
    public static final int MOST_UNITS = 60;

    /** @param row of results.csv, counting from 1; 0 for none */
    static LineagePage of(Store store, String reference, @Nullable String stage, int row) {
        Recorded recorded = Recorded.of(store, reference);
        Lineage lineage = row > 0 ? Lineage.ofRow(recorded, store, row, stage) : Lineage.of(recorded, stage, Map.of());

        String subject =
                row > 0 ? "row " + row + " of results.csv" : stage == null ? "all results" : "the stage " + stage;
        return new LineagePage(
                recorded.run().name(), subject, lineage, Folded.of(lineage).values());
    }
}
