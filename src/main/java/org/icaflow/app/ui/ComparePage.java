package org.icaflow.app.ui;

import java.util.Comparator;
import java.util.List;
import org.icaflow.app.audit.Difference;
import org.icaflow.app.audit.Recorded;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;

/** Two runs side by side, the earlier one first. */
public record ComparePage(RunRecord before, RunRecord after, Difference difference) {
    public static final int MOST_CELLS = 100;

    static ComparePage of(Store store, List<String> references) {
        BadInputException.require(references.size() == 2, "Tick exactly two runs in the list to compare them.");
        List<Recorded> both = references.stream()
                .map(reference -> Recorded.of(store, reference))
                .sorted(Comparator.comparing(recorded -> recorded.run().started()))
                .toList();
        return new ComparePage(
                both.get(0).run(), both.get(1).run(), Difference.between(both.get(0), both.get(1), store));
    }
}
