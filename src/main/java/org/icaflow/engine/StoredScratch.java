package org.icaflow.engine;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.icaflow.store.Ledger;

/** Saves a unit's state every few seconds of its work. */
final class StoredScratch implements Scratch {
    private static final long INTERVAL = TimeUnit.SECONDS.toNanos(2);

    private final Unit<?> unit;
    private final Ledger ledger;
    private final Listener listener;

    /** Counted from the first offer, since the unit may have waited long for a worker. */
    private volatile long lastSaved;

    private volatile boolean offered;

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
        return System.nanoTime() - lastSaved > INTERVAL;
    }

    @Override
    public void save(byte[] state, String progress) {
        lastSaved = System.nanoTime();
        ledger.saveCheckpoint(unit.key(), state);
        listener.advanced(unit, progress);
    }
}
