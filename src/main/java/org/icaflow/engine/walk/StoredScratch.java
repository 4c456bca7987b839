package org.icaflow.engine.walk;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.icaflow.engine.Scratch;
import org.icaflow.engine.Unit;
import org.icaflow.engine.store.Ledger;

/** Saves a unit's state every few seconds of its work, and less often where the state is so large that saving takes long. */
final class StoredScratch implements Scratch {
    private static final long INTERVAL = TimeUnit.SECONDS.toNanos(2);

    private static final int WORK_PER_SAVING = 20;

    private final Unit<?> unit;
    private final Ledger ledger;
    private final Listener listener;

    /** Counted from the first offer, since the unit may have waited long for a worker. */
    private volatile long lastSaved;

    private volatile boolean offered;
    private volatile long lastOffered;
    private volatile long interval = INTERVAL;

    StoredScratch(Unit<?> unit, Ledger ledger, Listener listener) {
        this.unit = unit;
        this.ledger = ledger;
        this.listener = listener;
    }

    @Override
    public Optional<byte[]> last() {
        return ledger.checkpoint(unit.key());
    }

    @Override
    public boolean isDue() {
        if (!offered) {
            lastSaved = System.nanoTime();
            offered = true;
        }
        lastOffered = System.nanoTime();
        return lastOffered - lastSaved > interval;
    }

    @Override
    public void save(byte[] state, String progress) {
        ledger.saveCheckpoint(unit.key(), state);
        lastSaved = System.nanoTime();
        interval = offered ? Math.max(INTERVAL, WORK_PER_SAVING * (lastSaved - lastOffered)) : INTERVAL;
        listener.advanced(unit, progress);
    }
}
