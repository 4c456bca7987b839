package org.icaflow.engine.walk;

import java.util.Optional;
import java.util.Set;
import org.icaflow.engine.Unit;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.Ledger;

/**
 * The one decision that {@code plan} and {@code run} share.
 *
 * @param rerun the stages to compute again whatever is stored
 * @param resumed the unfinished runs that this one goes on with; what they reran is not rerun once more
 */
public record Reuse(Ledger ledger, Set<String> rerun, Set<String> resumed) {
    Optional<Execution> of(Unit<?> unit) {
        return ledger.find(unit.key()).filter(found -> !isForced(unit) || resumed.contains(found.run()));
    }

    boolean isForced(Unit<?> unit) {
        return rerun.contains(unit.stage().name());
    }
}
